import { required } from '@common/collections';
import type { Cost } from '@common/cost/cost';
import { InputError } from '@main/base/errors';
import type { Blender } from '@main/blender/blender';
import { importerOf } from '@main/importers';
import { resultOf } from '@main/importers/blenderJobs';
import type { Conversion } from '@main/importers/convert';
import { dependingOn, ImportFailure } from '@main/importers/failure';
import type { Outputs } from '@main/importers/importer';
import type { ImportRequest } from '@main/importers/request';
import type { ForecastCache } from '@main/store/forecastCache';
import type { Share } from '@main/store/ledger';
import type { Root } from '@main/store/root';
import type { WorkerPool } from '@main/workers/pool';
import { measureCost, readTextureFile } from './measureCost';
import { placeTextures, type PlacingTools } from './placeTextures';
import type { TextureOrder, TextureStore } from './textureStore';

export interface ConvertTools {
  root: Root;
  pool: WorkerPool;
  blender: Blender;
  /** Runs Blender's job even if its last result still holds. */
  force?: boolean;
  /** Blender's result goes here, since it is not yet for the game. */
  forecasts?: ForecastCache;
  /** Called as Blender begins each step of a long job. */
  onStep?: (step: string) => void;
}

/** An asset that is ready to be committed. Its textures are already in the assets root. */
export interface Product extends Conversion, Outputs {
  /** The paths of its files and textures, the main output first. */
  outputs: string[];
  shares?: Share[];
  cost?: Cost;
}

/** Runs the source's Blender job, if it has one, and then converts it. */
export async function convertSource(request: ImportRequest, tools: ConvertTools): Promise<Conversion> {
  const { root, pool } = tools;
  const { source, blenderJob: job } = request;
  const exported = job && (await resultOf(root, source, job, tools));
  const result = await pool.run('convert', { ...request, exported });
  if ('error' in result) throw new ImportFailure(new InputError(result.error, ''), result.dependencies, result.stack);
  return { ...result, awaitsBake: exported?.awaitsBake || undefined };
}

/** Has the importer finish its files. `paths` are those of the orders, and the first of each recipe counts. */
export async function finishDraft(
  source: string,
  conversion: Conversion,
  orders: TextureOrder[],
  paths: string[],
): Promise<Product> {
  const byRecipe = new Map(orders.map(({ recipe }, i) => [recipe, paths[i]] as const).reverse());
  const finished = await required(importerOf(source)).finish(conversion.draft, (recipe) => byRecipe.get(recipe) ?? '');
  const outputs = new Set([...(finished.mainPaths ?? []), ...finished.files.map(({ path }) => path), ...paths]);
  return { ...conversion, ...finished, outputs: [...outputs] };
}

function packagerWarnings({ outputs }: Product, { settings }: ImportRequest): string[] {
  const dropped = settings.target === 'android' && outputs.find((path) => /(^|\/)_[^/]*\//.test(path));
  const remedy = 'Rename what that folder is named after.';
  return dropped
    ? [`Android's packager drops folders that start with "_", so an APK would lack ${dropped}. ${remedy}`]
    : [];
}

export async function produce(
  request: ImportRequest,
  tools: ConvertTools & PlacingTools & { textures: TextureStore },
): Promise<Product> {
  const conversion = await convertSource(request, tools);
  return dependingOn(conversion.dependencies, async () => {
    const { orders, shares } = placeTextures(request, conversion.draft, tools);
    const paths = await tools.textures.provideAll(orders, request.settings);
    const product = await finishDraft(request.source, conversion, orders, paths);
    const made = new Map(paths.map((path) => [path, readTextureFile(tools.root.assetsRoot, path)]));
    return {
      ...product,
      warnings: [...product.warnings, ...packagerWarnings(product, request)],
      cost: measureCost(product, made, request.settings),
      shares: shares.length ? shares : undefined,
    };
  });
}
