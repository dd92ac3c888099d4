import type { Scene } from '@common/scene/types';
import type { Warn } from '@main/formats/reader';
import { bakeMirrors } from './bakeMirrors';
import { bakeShapeKeys } from './bakeShapeKeys';
import { buildArmatures } from './buildArmatures';
import { computeBounds } from './computeBounds';
import { fitUserData } from './fitUserData';
import { generateNormals } from './generateNormals';
import { generateTangents } from './generateTangents';
import { limitInfluences } from './limitInfluences';
import { makeNamesUnique } from './makeNamesUnique';
import { reduceKeys } from './reduceKeys';
import { removeShear } from './removeShear';
import { unifyTexCoords } from './unifyTexCoords';
import { validate } from './validate';

type Pass = (scene: Scene, warn: Warn) => void | Promise<void>;

/** From a scene as it was read to one that the engine can hold. */
const PASSES: Pass[] = [
  validate,

  // Surfaces. Tangents follow the normal map's own coordinates, so they come before those are unified.
  bakeShapeKeys,
  generateNormals,
  generateTangents,
  unifyTexCoords,

  // Hierarchy. Removing shear may add skins, which then become armatures like the rest.
  bakeMirrors,
  removeShear,
  buildArmatures,
  limitInfluences,

  reduceKeys,
  computeBounds,
  makeNamesUnique,
  fitUserData,
];

export async function runPasses(scene: Scene, warn: Warn): Promise<void> {
  for (const pass of PASSES) await pass(scene, warn);
}
