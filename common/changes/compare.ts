import { sumOf } from '../collections';
import { ROOT_ID } from '../scene/ids';
import { CHANGES, NOUNS, type Comparison, type Difference, type Figure, type Kind } from './difference';
import type { Inventory, ModelInventory, ObjectThing, OutputFacts, Thing } from './inventory';
import { pairUp, type Pairing, type Trait } from './pairUp';

const KINDS = Object.keys(NOUNS);
/** The changes of other files are told by what is in them. */
const OPAQUE_FILE = /\.(dds|png|jpg|wav|ogg)$/;

const NO_MODEL: ModelInventory = { path: '', triangles: 0, objects: [], clips: [], materials: [], looks: [] };

const nameOf = ({ name }: Thing): string => name;
const byContent = ({ content }: Thing): string => content;

/** The surest comes first. A mesh is not known by its parent alone, or any mesh that replaces another would be it. */
const OBJECT_TRAITS: Trait<ObjectThing>[] = [
  ({ content, place, parent = '' }, newId) => content && [content, place, newId(parent)].join('\n'),
  ({ content, place }) => content && `${content} ${place}`,
  byContent,
  ({ isBone, children }, newId) =>
    children
      .map((id) => `${isBone} ${newId(id)}`)
      .sort()
      .join('\n'),
  ({ isBone, content, place, parent = '' }, newId) =>
    place || isBone ? [isBone, Boolean(content), place, newId(parent)].join('\n') : undefined,
  ({ isBone, parent = '' }, newId) => (isBone ? newId(parent) : undefined),
];

function differencesOf<Item extends Thing>(
  { pairs, gone, added }: Pairing<Item>,
  kindOf: (item: Item) => Kind,
  isChanged = (old: Item, next: Item): boolean => old.content !== next.content,
): Difference[] {
  const tell = (item: Item, change: Difference['change'], to?: string): Difference => {
    const kind = kindOf(item);
    // A cast of user data fails once it has another type.
    const breaks = change === 'changed' ? kind === 'userData' : change !== 'added';
    return { kind, change, name: item.name, ...(to !== undefined && { to }), breaks };
  };
  return [
    ...gone.map((item) => tell(item, 'gone')),
    ...added.map((item) => tell(item, 'added')),
    ...[...pairs].flatMap(([old, next]) => {
      if (old.name !== next.name) return tell(old, 'renamed', next.name);
      return isChanged(old, next) ? tell(old, 'changed') : [];
    }),
  ];
}

function compareNamed<Item extends Thing>(
  kind: Kind,
  before: Item[],
  after: Item[],
  traits: Trait<Item>[] = [byContent],
): Difference[] {
  return differencesOf(pairUp(before, after, nameOf, traits), () => kind);
}

/** What an object holds is told only while the object stays, since it comes and goes with that. */
function compareObjects(before: ObjectThing[], after: ObjectThing[]): Difference[] {
  const pairing = pairUp(before, after, ({ id }) => id, OBJECT_TRAITS);
  const held = [...pairing.pairs].flatMap(([old, next]) =>
    [
      ...compareNamed('userData', old.userData, next.userData, [({ value }) => value]),
      ...compareNamed('shapeKey', old.shapeKeys, next.shapeKeys),
    ].map((difference) => ({ ...difference, of: old.name })),
  );
  const objects = differencesOf(
    { ...pairing, added: pairing.added.filter(({ id }) => id !== ROOT_ID) },
    ({ isBone }) => (isBone ? 'bone' : 'object'),
    (old, next) => old.content !== next.content || old.place !== next.place,
  );
  return [...objects, ...held];
}

function compareModels(before: ModelInventory, after: ModelInventory): Difference[] {
  return [
    ...compareObjects(before.objects, after.objects),
    ...compareNamed('clip', before.clips, after.clips),
    ...compareNamed('material', before.materials, after.materials, [
      ({ content, users }) => `${content} ${users}`,
      byContent,
      ({ users }) => users,
    ]),
    ...(before.looks && after.looks ? compareNamed('look', before.looks, after.looks) : []),
  ];
}

/** A scene that comes or goes is told as a file. */
function compareScenes([main = NO_MODEL, ...others]: ModelInventory[], after: ModelInventory[]): Difference[] {
  if (!after.length) return [];
  const further = others.flatMap((old) => {
    const next = after.find(({ path }, i) => i && path === old.path);
    return next ? compareModels(old, next).map((difference) => ({ ...difference, model: old.path })) : [];
  });
  return [...compareModels(main, after[0]), ...further];
}

function compareFiles(before: OutputFacts[], after: OutputFacts[]): Difference[] {
  const [old, next] = [before, after].map((files) =>
    files.map(({ path, hash = '', isShared }) => ({ name: path, content: hash, isShared })),
  );
  const { pairs, gone, added } = pairUp(old, next, nameOf, []);
  return differencesOf(
    { pairs, gone: gone.filter(({ isShared }) => !isShared), added: added.filter(({ isShared }) => !isShared) },
    () => 'file',
    (a, b) => OPAQUE_FILE.test(a.name) && a.content !== b.content,
  );
}

function inOrder(a: Difference, b: Difference): number {
  return (
    Number(b.breaks) - Number(a.breaks) ||
    KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
    CHANGES.indexOf(a.change) - CHANGES.indexOf(b.change)
  );
}

/** A bake would bring its files back, and change the materials and the meshes again. */
function holdsAfterBake({ kind, change, name }: Difference): boolean {
  return change !== 'changed' && !(kind === 'file' && change === 'gone' && /\.(dds|png|j3md|frag)$/.test(name));
}

/**
 * Compares the game's version of an asset with the coming one. A new asset has an empty inventory before, and a removed
 * one after. With `awaitsBake`, the coming one lacks its baked light, and only what does not depend on that is told.
 */
export function compareVersions(before: Inventory, after: Inventory, { awaitsBake = false } = {}): Comparison {
  const figure = (amountOf: (version: Inventory) => number): Figure => ({
    before: amountOf(before),
    after: amountOf(after),
  });
  const differences = [
    ...(before.models && after.models ? compareScenes(before.models, after.models) : []),
    ...compareFiles(before.files, after.files),
  ];
  const hasTriangles = before.models && after.models && before.models.length + after.models.length > 0;
  return {
    differences: differences.filter((difference) => !awaitsBake || holdsAfterBake(difference)).sort(inOrder),
    triangles: hasTriangles ? figure(({ models }) => models?.at(0)?.triangles ?? 0) : undefined,
    diskBytes: awaitsBake ? undefined : figure(({ files }) => sumOf(files, ({ bytes }) => bytes)),
  };
}
