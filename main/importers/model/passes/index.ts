import type { ImportSettings } from '@common/settings/table';
import type { Scene } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { warnForPhones } from './warnForPhones';
import { bakeMirrors } from './bakeMirrors';
import { bakeShapeKeys } from './bakeShapeKeys';
import { buildArmatures } from './buildArmatures';
import { computeBounds } from './computeBounds';
import { fitUserData } from './fitUserData';
import { generateLevels } from './generateLevels';
import { generateNormals } from './generateNormals';
import { generateTangents } from './generateTangents';
import { groupParts } from './groupParts';
import { limitInfluences } from './limitInfluences';
import { makeNamesUnique } from './makeNamesUnique';
import { mergeNamedLevels } from './mergeNamedLevels';
import { addSuffixColliders, dropUnwanted } from './nameSuffixes';
import { placeModel } from './placeModel';
import { reduceKeys } from './reduceKeys';
import { removeShear } from './removeShear';
import { unifyTexCoords } from './unifyTexCoords';
import { validate } from './validate';

type Pass = (scene: Scene, warn: Warn, settings: ImportSettings) => void | Promise<void>;

/** From a scene as it was read to one that the engine can hold, with the names that edits refer to. */
export const BEFORE_EDITS: Pass[] = [
  dropUnwanted,
  validate,

  // Surfaces. Tangents follow the normal map's own coordinates, so they come before those are unified.
  bakeShapeKeys,
  generateNormals,
  generateTangents,
  unifyTexCoords,
  mergeNamedLevels,

  // Hierarchy. Removing shear may add skins, which then become armatures like the rest.
  groupParts,
  placeModel,
  bakeMirrors,
  removeShear,
  buildArmatures,
  limitInfluences,

  reduceKeys,
  addSuffixColliders,
  makeNamesUnique,
];

/** Edits may add a normal map, trim a clip or lengthen a list. */
export const AFTER_EDITS: Pass[] = [generateTangents, generateLevels, computeBounds, fitUserData, warnForPhones];

export async function runPasses(passes: Pass[], scenes: Scene[], warn: Warn, settings: ImportSettings): Promise<void> {
  for (const scene of scenes) for (const pass of passes) await pass(scene, warn, settings);
}
