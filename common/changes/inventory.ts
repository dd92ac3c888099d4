/** The names by which game code can find things in an asset, each with what tells it again under another name. */
import { channelsOf } from '../animation/tracks';
import { cached, groupBy } from '../collections';
import { stableJson } from '../edits/patch';
import { identityTransform, type Transform } from '../math/transform';
import type { Preview } from '../preview';
import { idsIn, labelOfId, ROOT_ID } from '../scene/ids';
import type { Material } from '../scene/material';
import { statisticsOf } from '../scene/statistics';
import { childrenOf, geometriesOf, jointsOf, parentsIn, subtree } from '../scene/tree';
import type { Clip, Geometry, Mesh, Spatial } from '../scene/types';

export interface Thing {
  name: string;
  /** Equal things have the same. It is empty if there is nothing to tell them by. */
  content: string;
}

export interface ObjectThing extends Thing {
  /** As `idsIn` gives it. */
  id: string;
  isBone: boolean;
  parent?: string;
  children: string[];
  /** Its transform. It is empty at the parent's origin, where too many things are. */
  place: string;
  /** The content of a key is its type. */
  userData: (Thing & { value: string })[];
  shapeKeys: Thing[];
}

export interface ModelInventory {
  path: string;
  triangles: number;
  objects: ObjectThing[];
  clips: Thing[];
  /** `users` stands for the shapes that have it. */
  materials: (Thing & { users: string })[];
  /** These are not known of files that another clone made. */
  looks?: Thing[];
}

export interface OutputFacts {
  path: string;
  hash?: string;
  bytes: number;
  /** Another asset has it too, so it stays in the game whatever becomes of this one. */
  isShared?: boolean;
}

/** One version of an asset. */
export interface Inventory {
  files: OutputFacts[];
  /** The main scene comes first. They are absent if the files cannot be read. */
  models?: ModelInventory[];
}

/** Two multiplicative hashes over 32-bit words. A collision would only mistake one change for another. */
function digest(arrays: (Float32Array | Uint32Array)[]): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (const { buffer, byteOffset, length } of arrays) {
    for (const word of new Uint32Array(buffer, byteOffset, length)) {
      low = Math.imul(low ^ word, 0x01000193) ^ (low >>> 15);
      high = Math.imul(high ^ word, 0x85ebca6b) ^ (high >>> 13);
    }
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

const inAnyOrder = (texts: string[]): string => [...texts].sort().join();

function numbersOf({ translation, rotation, scale }: Transform): string {
  return [...translation, ...rotation, ...scale].map((value) => Math.round(value * 1e4)).join();
}

const ORIGIN = numbersOf(identityTransform());

function motionOf({ tracks }: Clip): string {
  return inAnyOrder(tracks.map((track) => digest([track.times, ...channelsOf(track).map(({ values }) => values)])));
}

const valuesOf = (material: Material | undefined): string => stableJson({ ...material, name: '' });

export function inventoryOf({ scene, model, materials, details }: Preview): ModelInventory {
  const [ids, parents, joints] = [idsIn(scene), parentsIn(scene.root), jointsOf(scene)];
  const shapes = new Map<Mesh, string>();
  const shapeOf = ({ mesh }: Geometry): string => cached(shapes, mesh, () => digest([mesh.positions]));
  const idOf = (spatial: Spatial): string => ids.get(spatial) ?? '';
  // The studio makes these up, and a probe is not there until the light is baked.
  const isProbe = (spatial: Spatial): boolean =>
    spatial.kind === 'node' && (spatial.children.length ? spatial.children.every(isProbe) : Boolean(spatial.probe));
  const isListed = (spatial: Spatial): boolean =>
    !isProbe(spatial) && !Object.hasOwn(model.batches ?? {}, spatial.name);

  const objectOf = (spatial: Spatial): ObjectThing => {
    const [id, parent, place] = [idOf(spatial), parents.get(spatial), numbersOf(spatial.transform)];
    const targets = spatial.kind === 'geometry' ? spatial.mesh.morphTargets : [];
    return {
      id,
      name: id === ROOT_ID ? spatial.name : labelOfId(id),
      isBone: joints.has(spatial),
      parent: parent && idOf(parent),
      children: childrenOf(spatial).filter(isListed).map(idOf),
      content: spatial.kind === 'geometry' ? shapeOf(spatial) : '',
      place: place === ORIGIN ? '' : place,
      userData: Object.entries(spatial.userData).map(([name, { type, value }]) => ({
        ...{ name, content: type },
        value: stableJson([type, value]),
      })),
      shapeKeys: targets.map(({ name, positions }) => ({ name, content: digest([positions]) })),
    };
  };
  const looks = Object.entries(model.looks).map(([name, slots]) => ({
    name,
    content: inAnyOrder(Object.values(slots).map(({ path }) => valuesOf(materials[path]))),
  }));
  return {
    path: model.path,
    triangles: statisticsOf(scene).triangles,
    objects: subtree(scene.root).filter(isListed).map(objectOf),
    clips: scene.clips.map((clip) => ({ name: clip.name, content: motionOf(clip) })),
    materials: [...groupBy(geometriesOf(scene.root), ({ material }) => material.name)].map(([name, users]) => ({
      name,
      content: valuesOf(users[0].material),
      users: inAnyOrder([...new Set(users.map(shapeOf))]),
    })),
    looks: details.isOutline ? undefined : looks,
  };
}
