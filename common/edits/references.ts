import { ROOT_ID } from '../scene/ids';
import type { Edits } from './schema';

export const THING_KINDS = ['materials', 'objects', 'clips', 'images'] as const;
export type ThingKind = (typeof THING_KINDS)[number];

/** Gives a reference's new name, or undefined to drop what refers to it. */
type Rename = (name: string) => string | undefined;

function withKeys<Value>(record: Record<string, Value> | undefined, rename: Rename): Record<string, Value> | undefined {
  const entries = Object.entries(record ?? {}).flatMap(([name, value]) => {
    const renamed = rename(name);
    return renamed === undefined ? [] : [{ renamed, value, isMoved: renamed !== name }];
  });
  // What is moved onto a name that has edits already takes their place.
  entries.sort((a, b) => Number(a.isMoved) - Number(b.isMoved));
  return entries.length ? Object.fromEntries(entries.map(({ renamed, value }) => [renamed, value])) : undefined;
}

function renameObjects(edits: Edits, renameAny: Rename): void {
  const rename: Rename = (id) => (id === ROOT_ID ? id : renameAny(id));
  const withNode = <Item extends { node: string }>(item: Item): Item[] => {
    const node = rename(item.node);
    return node === undefined ? [] : [{ ...item, node }];
  };
  const { animation } = edits;
  edits.objects = withKeys(edits.objects, rename);
  for (const look of Object.values(edits.looks ?? {})) look.controls &&= look.controls.flatMap(withNode);
  const effects = Object.entries(edits.effects ?? {}).flatMap(([name, effect]) =>
    withNode(effect).map((kept) => [name, kept] as const),
  );
  for (const [, { geometry }] of effects) geometry.mesh &&= rename(geometry.mesh);
  edits.effects = effects.length ? Object.fromEntries(effects) : undefined;
  if (!animation) return;
  animation.shapeKeys = withKeys(animation.shapeKeys, rename);
  animation.groups &&= animation.groups.flatMap(withNode);
  for (const channel of animation.groups?.flatMap(({ channels }) => channels) ?? []) {
    channel.mask &&= channel.mask.flatMap((id) => rename(id) ?? []);
  }
}

/** The one place that knows everywhere an edit can name a thing of the source. */
export function renameReferences(original: Edits, kind: ThingKind, rename: Rename): Edits {
  const edits = JSON.parse(JSON.stringify(original)) as Edits;
  const { settings, animation } = edits;
  if (kind === 'objects') renameObjects(edits, rename);
  if (kind === 'materials') {
    for (const holder of [edits, ...Object.values(edits.looks ?? {})])
      holder.materials = withKeys(holder.materials, rename);
  }
  if (kind === 'images' && settings) settings.images = withKeys(settings.images, rename);
  if (kind === 'clips') {
    if (settings) settings.clips = withKeys(settings.clips, rename);
    for (const channel of animation?.groups?.flatMap(({ channels }) => channels) ?? []) {
      channel.clip &&= rename(channel.clip) ?? null;
    }
  }
  for (const key of ['settings', 'animation'] as const) if (JSON.stringify(edits[key]) === '{}') edits[key] = undefined;
  return JSON.parse(JSON.stringify(edits)) as Edits;
}

export function referencesIn(edits: Edits, kind: ThingKind): Set<string> {
  const names = new Set<string>();
  renameReferences(edits, kind, (name) => (names.add(name), name));
  return names;
}

export function traitsInCommon(remembered: string[], traits: string[]): number {
  return remembered.filter((trait, i) => trait && trait === traits[i]).length;
}

/** Gives the one candidate that has more of the remembered traits than any other. */
export function clearMatch(remembered: string[], candidates: [name: string, traits: string[]][]): string | undefined {
  const ranked = candidates
    .map(([name, traits]) => ({ name, score: traitsInCommon(remembered, traits) }))
    .sort((a, b) => b.score - a.score);
  return (ranked.at(0)?.score ?? 0) > (ranked.at(1)?.score ?? 0) ? ranked[0].name : undefined;
}
