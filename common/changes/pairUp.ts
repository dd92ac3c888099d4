import { groupBy } from '../collections';

/**
 * Gives what a thing has in common with its other version, or nothing if it has no such trait. `newKeyOf` gives the
 * key that a thing of this one's version has in the later one, as far as that is known yet.
 */
export type Trait<Item> = (item: Item, newKeyOf: (key: string) => string) => string | undefined;

export interface Pairing<Item> {
  /** Each earlier thing that is still there, with what it has become. */
  pairs: Map<Item, Item>;
  gone: Item[];
  added: Item[];
}

/**
 * Finds each thing again by its key or else, as a rename, by the first trait that it shares with one new thing alone.
 * Each rename that is found may tell further ones, as a renamed bone does for its children.
 */
export function pairUp<Item>(
  before: Item[],
  after: Item[],
  keyOf: (item: Item) => string,
  traits: Trait<Item>[],
): Pairing<Item> {
  const [gone, added] = [before, after].map((items) => new Map(items.map((item) => [keyOf(item), item])));
  const [pairs, newKeys] = [new Map<Item, Item>(), new Map<string, string>()];
  const pair = (old: Item, next: Item): void => {
    pairs.set(old, next);
    newKeys.set(keyOf(old), keyOf(next));
    gone.delete(keyOf(old));
    added.delete(keyOf(next));
  };
  const pairBy = (trait: Trait<Item>): boolean => {
    const count = pairs.size;
    const candidates = groupBy(added.values(), (item) => trait(item, (key) => key));
    for (const [value, olds] of groupBy(gone.values(), (item) => trait(item, (key) => newKeys.get(key) ?? key))) {
      const nexts = candidates.get(value);
      if (value && olds.length === 1 && nexts?.length === 1) pair(olds[0], nexts[0]);
    }
    return pairs.size > count;
  };

  for (const [key, old] of gone) {
    const next = added.get(key);
    if (next) pair(old, next);
  }
  while (traits.some(pairBy));
  return { pairs, gone: [...gone.values()], added: [...added.values()] };
}
