import { pathsFor } from '@main/store/outputNames';
import type { ImportContext } from '../importer';
import type { Models } from './draft';
import { AFTER_EDITS, runPasses, WRITING } from './passes';
import { readScenes } from './readScenes';

export async function convertScenes(context: ImportContext): Promise<Models> {
  const { scenes, ...asset } = await readScenes(context);
  const furtherNames = scenes.slice(1).map(([{ root }]) => root.name);
  pathsFor(`${context.stem}.scenes`, furtherNames).forEach((stem, i) => (scenes[i + 1][1].stem = stem));
  await runPasses(AFTER_EDITS, scenes);
  await runPasses(WRITING, scenes);
  return { ...asset, models: scenes.map(([, { draft }]) => draft) };
}
