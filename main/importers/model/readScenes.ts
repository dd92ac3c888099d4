import { posix } from 'node:path';
import type { ImageChoice } from '@common/edits/details';
import type { Scene } from '@common/scene/types';
import { resolveLayers } from '@common/settings/resolve';
import { READERS } from '@main/formats/registry';
import type { ImportContext } from '../importer';
import { createDraft, type Models, type PassContext } from './draft';
import { editClips } from './edits/editClips';
import { editColliders } from './edits/editColliders';
import { editMaterials, variantsOf } from './edits/editMaterials';
import { editDrawing, leaveOutObjects } from './edits/editObjects';
import { editUserData } from './edits/editUserData';
import { Fingerprints } from './edits/fingerprints';
import { followRenames } from './edits/followRenames';
import { markEdited } from './edits/markEdited';
import { BEFORE_EDITS, runPasses } from './passes';
import { readContextOf } from './readContext';

interface EditedScenes extends Omit<Models, 'models'> {
  scenes: [Scene, PassContext][];
}

/** Reads the source, runs the passes that come before the edits, and applies the edits. */
export async function readScenes(given: ImportContext): Promise<EditedScenes> {
  const read = await READERS[posix.extname(given.source).toLowerCase()]();
  const imageChoices = new Map<string, ImageChoice>();
  const scenes = await read(readContextOf(given, imageChoices));
  const withContext = (context: ImportContext): [Scene, PassContext][] =>
    scenes.map((scene, i) => [scene, { ...context, draft: createDraft(), isMainScene: i === 0 }]);
  const unedited = withContext(given);
  await runPasses(BEFORE_EDITS, unedited);
  const borrowed = given.settings.clipsFrom.length
    ? await (await import('./clips/borrowClips')).borrowClips(...unedited[0])
    : undefined;

  const fingerprints = new Fingerprints(scenes);
  const fingerprint = fingerprints.ofFile();
  const { edits, identities, orphans } = followRenames(given, fingerprints, [...imageChoices.keys()]);
  // The settings of clips and images go by name, so they may just have followed a rename.
  const settings = resolveLayers(given.layers, edits.settings);
  const edited = withContext({ ...given, edits, settings });
  const variants = variantsOf(scenes[0]);
  await runPasses([leaveOutObjects, editDrawing, editMaterials, markEdited], edited);
  const userData = Object.fromEntries(scenes.flatMap((scene) => editUserData(scene, edits)).reverse());
  const colliders = Object.fromEntries(scenes.flatMap((scene) => editColliders(scene, edits)).reverse());
  const [animation] = edited.map(([scene, context]) => editClips(scene, context, borrowed?.files));
  const ofBlender = { isFromBlender: Boolean(scenes[0].layout), hasOwnWorld: scenes[0].surroundings?.hasOwnWorld };
  const ofImages = imageChoices.size ? { imageChoices: [...imageChoices.values()] } : {};
  return {
    scenes: edited,
    edits,
    fingerprint,
    details: {
      edits: { ...edits, identities },
      orphans,
      variants,
      userData,
      colliders,
      ...ofBlender,
      ...animation,
      boneMaps: borrowed?.boneMaps,
      ...ofImages,
    },
  };
}
