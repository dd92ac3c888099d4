import { counted } from '@common/text';
import { InputError, type Warn } from '@main/base/errors';
import { DEEPEST_NESTING, MOST_OBJECTS } from '@main/base/limits';
import type { Material } from '@common/scene/material';
import { createGeometry, createNode } from '@common/scene/tree';
import type { Geometry, Mesh, SceneNode, Spatial } from '@common/scene/types';
import type { Quat } from '@common/math/transform';

export interface Part {
  mesh: Mesh;
  material: Material;
  /** The artist's name for the material, which the engine's may have a suffix on. */
  materialName: string;
}

/** Unreal's names for a convex, box, sphere and capsule collider, which are never meant to be seen. */
const COLLIDER_NAME = /^U(CX|BX|SP|CP)_/;

export function hide(spatials: Spatial[]): void {
  for (const spatial of spatials) spatial.isHidden = true;
}

/** An object is a geometry if it has one part and nothing else. Otherwise its parts are `<object>_<material>`. */
export function objectOf(name: string, parts: Part[], isAlone: boolean): { spatial: Spatial; geometries: Geometry[] } {
  const isGeometry = parts.length === 1 && isAlone;
  const geometries = parts.map(({ mesh, material, materialName }): Geometry =>
    isGeometry
      ? createGeometry(name, mesh, material)
      : { ...createGeometry(`${name}_${materialName}`, mesh, material), derivedName: true },
  );
  const spatial = isGeometry ? geometries[0] : createNode(name, [...geometries]);
  if (COLLIDER_NAME.test(name)) hide([spatial, ...geometries]);
  return { spatial, geometries };
}

/** A child for a light or camera that does not face the way in which the engine's do. */
export function addHolder(node: SceneNode, suffix: string, rotation: Quat): SceneNode {
  const holder = { ...createNode(`${node.name}_${suffix}`), derivedName: true };
  holder.transform.rotation = rotation;
  node.children.push(holder);
  return holder;
}

export function markOrthographic(camera: SceneNode, warn: Warn): void {
  camera.userData.parallelProjection = { type: 'boolean', value: true };
  warn(
    `The engine does not save that the camera "${camera.name}" is orthographic. ` +
      'Call setParallelProjection(true) where its user data has "parallelProjection".',
  );
}

export function checkDepth(depth: number): void {
  if (depth > DEEPEST_NESTING)
    throw new InputError(
      `Its objects are nested over ${DEEPEST_NESTING} deep, or in a circle.`,
      'Flatten them and export again.',
    );
}

/** Instances of instances multiply, so a small file can ask for any number. */
export function checkCount(objects: number): void {
  if (objects > MOST_OBJECTS)
    throw new InputError(`It has over ${counted(MOST_OBJECTS, 'object')}.`, 'Split it into several files.');
}
