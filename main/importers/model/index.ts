import type { ImportSettings } from '@common/settings/table';
import { READERS } from '@main/formats/registry';
import type { Draft, ImportContext, Importer } from '../importer';
import type { Models } from './draft';
import { sharesIn } from './edits/shareMaterials';
import { finish, texturesIn } from './finish';

function modelImporter(
  extensions: string[],
  makeModels: (context: ImportContext) => Promise<Models>,
): Importer<Models & Draft> {
  const convert = async (context: ImportContext): Promise<Models & Draft> => {
    const asset = await makeModels(context);
    const shares = sharesIn(asset.models);
    if (context.scripts.length) (await import('./scripts/runScripts')).runScripts(asset.models, context);
    const [main] = asset.models;
    if (context.scripts.length || !main.load) main.load = (await import('./readLoad')).readLoad(main);
    return { ...asset, shares, ...texturesIn(asset) };
  };
  return { kind: 'model', extensions, runsScripts: true, mainOutput: (stem) => `${stem}.j3o`, convert, finish };
}

/** A change of any of these sends the file through Blender again. */
function exportOptions({ bakeSize, world, bakeLight, lightQuality, lod, physics }: ImportSettings): object {
  return { bakeSize, world, ...(bakeLight && { bakeLight, lightQuality, lod, physics }) };
}

export const sceneImporter: Importer<Models & Draft> = {
  ...modelImporter(Object.keys(READERS), async (context) => (await import('./convertScenes')).convertScenes(context)),
  alsoWrites: ['.f3b'],
  blenderJob: (source, settings) =>
    /\.blend$/i.test(source) ? { task: 'export', options: exportOptions(settings) } : undefined,
};

export const j3oImporter = modelImporter(['.j3o'], async (context) => (await import('./copyJ3o')).copyJ3o(context));
