import type { Scene } from '@common/scene/types';
import type { Pass, PassContext } from '../draft';
import { addPhysics } from '../physics';
import { addSurroundings } from './addSurroundings';
import { applyLightMap, writeLightMapShader } from './applyLightMap';
import { bakeMirrors } from './bakeMirrors';
import { bakeShapeKeys } from './bakeShapeKeys';
import { batch } from './batch';
import { buildArmatures } from './buildArmatures';
import { computeBounds } from './computeBounds';
import { extractSounds } from './extractSounds';
import { fitUserData } from './fitUserData';
import { generateLevels } from './generateLevels';
import { generateNormals } from './generateNormals';
import { generateTangents } from './generateTangents';
import { groupParts } from './groupParts';
import { leaveOutHidden } from './hiddenObjects';
import { keepDeformingBones } from './keepDeformingBones';
import { limitInfluences } from './limitInfluences';
import { makeNamesUnique } from './makeNamesUnique';
import { mergeLodGroups } from './mergeLodGroups';
import { mergeNamedLevels } from './mergeNamedLevels';
import { addSuffixColliders, dropUnwanted } from './nameSuffixes';
import { noteLoad } from './noteLoad';
import { orderMeshes, slimMeshes } from './optimizeMeshes';
import { addEffects, writeContrastFile, writeF3bFile } from './optionalFiles';
import { noteSlots, placeMaterials } from './placeMaterials';
import { placeModel } from './placeModel';
import { reduceKeys } from './reduceKeys';
import { removeShear } from './removeShear';
import { roundHeldValues } from './roundHeldValues';
import { unifyTexCoords } from './unifyTexCoords';
import { validate } from './validate';
import { warnForPhones } from './warnForPhones';
import { warnOfHighRange } from './warnOfHighRange';
import { writeJ3oFiles } from './writeJ3oFiles';
import { writeLookIndex } from './writeLookIndex';

/** These turn a scene as it was read into one that the engine can hold, with the names that edits refer to. */
export const BEFORE_EDITS: Pass[] = [
  dropUnwanted,
  validate,
  leaveOutHidden,
  keepDeformingBones,

  // Surfaces. Tangents follow the normal map's own coordinates, so they come before those are unified.
  bakeShapeKeys,
  generateNormals,
  generateTangents,
  unifyTexCoords,
  applyLightMap,
  mergeLodGroups,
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
export const AFTER_EDITS: Pass[] = [
  generateTangents,
  roundHeldValues,
  slimMeshes,
  generateLevels,
  orderMeshes,
  computeBounds,
  fitUserData,
  warnForPhones,
  warnOfHighRange,
  addPhysics,
  batch,
];

/** These fill the draft with the model's files. */
export const WRITING: Pass[] = [
  placeMaterials,
  extractSounds,
  writeF3bFile,
  addEffects,
  addSurroundings,
  noteSlots,
  noteLoad,
  writeLightMapShader,
  writeLookIndex,
  writeJ3oFiles,
  writeContrastFile,
];

export async function runPasses(passes: Pass[], scenes: [Scene, PassContext][]): Promise<void> {
  for (const [scene, context] of scenes) for (const pass of passes) await pass(scene, context);
}
