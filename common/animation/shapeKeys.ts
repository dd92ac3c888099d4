import { groupBy } from '../collections';
import { own } from '../edits/patch';
import { idsIn, ownersIn } from '../scene/ids';
import { geometriesOf } from '../scene/tree';
import type { Geometry, Scene } from '../scene/types';
import type { Pose } from './pose';

/** A key that can go below its rest has a twin with this suffix, which points the other way. */
export const TWIN_SUFFIX = '_negative';
/** The user data that holds the resting values which were baked into a mesh. */
export const REST_KEY = 'shapeKeyRest';

/** A shape key as the artist knows it: one for the whole object, with Blender's values. */
export interface ShapeKey {
  objectId: string;
  name: string;
  rest: number;
  canGoBelowRest: boolean;
  geometries: Geometry[];
}

export function restingValueOf({ userData }: Geometry, key: string): number {
  const rests = own(userData, REST_KEY);
  return Number(rests?.type === 'map' ? (own(rests.value, key)?.value ?? 0) : 0);
}

export function shapeKeysOf(scene: Scene): ShapeKey[] {
  const [ids, ownerOf] = [idsIn(scene), ownersIn(scene)];
  const morphed = geometriesOf(scene.root).filter(({ mesh }) => mesh.morphTargets.length);
  return [...groupBy(morphed, ownerOf)].flatMap(([owner, geometries]) => {
    const names = geometries[0].mesh.morphTargets.map(({ name }) => name);
    return names
      .filter((name) => !names.some((other) => other + TWIN_SUFFIX === name))
      .map((name) => ({
        objectId: ids.get(owner) ?? owner.name,
        name,
        rest: restingValueOf(geometries[0], name),
        canGoBelowRest: names.includes(name + TWIN_SUFFIX),
        geometries,
      }));
  });
}

export function setShapeKey(pose: Pose, { name, rest, geometries }: ShapeKey, value: number): void {
  for (const geometry of geometries) {
    geometry.mesh.morphTargets.forEach((target, i) => {
      if (target.name === name) pose.morphWeights(geometry)[i] = Math.max(0, value - rest);
      if (target.name === name + TWIN_SUFFIX) pose.morphWeights(geometry)[i] = Math.max(0, rest - value);
    });
  }
}
