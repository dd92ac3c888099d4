export type NumberArray = Float64Array | Float32Array | Int32Array;
export type FbxValue = number | string | Uint8Array | NumberArray;

/** The one shape of both the binary and the text form. Integers too large for a number are text. */
export interface FbxRecord {
  name: string;
  values: FbxValue[];
  children: FbxRecord[];
}

export const DEEPEST_RECORD = 64;

export function childOf(record: FbxRecord | undefined, name: string): FbxRecord | undefined {
  return record?.children.find((child) => child.name === name);
}

export function childrenOf(record: FbxRecord | undefined, name: string): FbxRecord[] {
  return record?.children.filter((child) => child.name === name) ?? [];
}

export function asText(value: FbxValue | undefined): string {
  return typeof value === 'object' || value === undefined ? '' : String(value);
}

/** The binary form stores a bare letter as its code. */
export function letterOf(value: FbxValue | undefined): string {
  return typeof value === 'number' && value >= 65 && value < 123 ? String.fromCharCode(value) : asText(value);
}

export function textOf(record: FbxRecord | undefined, name: string): string {
  return asText(childOf(record, name)?.values.at(0));
}

/** FBX 7 has arrays, in text as a child `a`. FBX 6 lists the numbers one by one. */
export function numbersOf(record: FbxRecord | undefined, name: string): NumberArray {
  const child = childOf(record, name);
  const { values = [] } = childOf(child, 'a') ?? child ?? {};
  const first = values.at(0);
  if (typeof first === 'object') return first instanceof Uint8Array ? Int32Array.from(first) : first;
  return Float64Array.from(asText(first).startsWith('*') ? [] : values, Number);
}
