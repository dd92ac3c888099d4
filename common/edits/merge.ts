import { isObject, own, sameJson } from './patch';

/**
 * Merges two changed copies of a JSON document, value by value. Where both have changed one value in different
 * ways, ours stays, and that value is named.
 */
export function mergeJson(base: unknown, ours: unknown, theirs: unknown): { merged: unknown; conflicts: string[] } {
  const conflicts: string[] = [];
  const merge = (path: string[], before: unknown, a: unknown, b: unknown): unknown => {
    if (sameJson(a, b) || sameJson(before, b)) return a;
    if (sameJson(before, a)) return b;
    const [from, left, right] = [before, a, b].map((side) => (side === undefined ? {} : side));
    if (isObject(left) && isObject(right)) {
      const entries = Object.keys({ ...left, ...right }).map((key) => {
        return [
          key,
          merge([...path, key], isObject(from) ? own(from, key) : undefined, own(left, key), own(right, key)),
        ];
      });
      const present = entries.filter(([, value]) => value !== undefined);
      return present.length ? Object.fromEntries(present) : undefined;
    }
    // These only help to find things again, so either side's will do.
    if (path.length === 1 && path[0] === 'models') return [...new Set([a, b].flat())].filter(Boolean).sort();
    if (!['identities', 'key'].includes(path[0])) conflicts.push(path.join('.'));
    return a ?? b;
  };
  return { merged: merge([], base, ours, theirs), conflicts };
}
