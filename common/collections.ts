type Lookup<Key, Value> = {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
};

/** The map's value for the key, made and stored on first use. */
export function cached<Key, Value>(map: Lookup<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** For lookups that cannot fail unless the program is wrong. */
export function required<Value>(value: Value | undefined | null): Value {
  if (value === undefined || value === null) throw new Error('A value that must exist is missing');
  return value;
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function sumOf<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  return [...items].reduce((sum, item) => sum + amountOf(item), 0);
}
