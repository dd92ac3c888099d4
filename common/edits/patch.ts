import { compareText } from '../collections';

/** Sets one value in a JSON document or, without a value, takes it out. */
export interface Patch {
  path: string[];
  value?: unknown;
}

type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Safe for keys such as "constructor", which artists are free to use as names. */
export function own<Value>(record: Record<string, Value> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function valueAt(document: unknown, path: string[]): unknown {
  return path.reduce((inner, key) => (isObject(inner) ? own(inner, key) : undefined), document);
}

function patched(document: unknown, [key, ...rest]: string[], value: unknown): Json | undefined {
  const entries = new Map(Object.entries(isObject(document) ? document : {}));
  const inner = rest.length ? patched(entries.get(key), rest, value) : value;
  if (inner === undefined) entries.delete(key);
  else entries.set(key, inner);
  return entries.size ? Object.fromEntries(entries) : undefined;
}

/** A changed copy. Objects that a removal leaves empty go too. */
export function applyPatches<Document>(document: Document, patches: Patch[]): Document {
  return patches.reduce((result, { path, value }) => (patched(result, path, value) ?? {}) as Document, document);
}

/** The patches that undo these. */
export function inverseOf(document: unknown, patches: Patch[]): Patch[] {
  return patches.map(({ path }) => ({ path, value: valueAt(document, path) }));
}

/** JSON whose key order depends on the content alone, with `version` first, so that diffs show only real changes. */
export function stableJson(value: unknown, indent?: number): string {
  const order = ([a]: [string, unknown], [b]: [string, unknown]): number =>
    Number(b === 'version') - Number(a === 'version') || compareText(a, b);
  return JSON.stringify(
    value,
    (_, item: unknown) => (isObject(item) ? Object.fromEntries(Object.entries(item).sort(order)) : item),
    indent,
  );
}

export function sameJson(a: unknown, b: unknown): boolean {
  return stableJson(a) === stableJson(b);
}
