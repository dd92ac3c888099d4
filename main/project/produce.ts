import { required } from '@common/collections';
import { InputError } from '@main/base/errors';
import type { Blender } from '@main/blender/blender';
import { importerOf } from '@main/importers';
import { cachedResult, runBlenderJob } from '@main/importers/blenderJobs';
import type { Conversion } from '@main/importers/convert';
import { dependingOn, ImportFailure } from '@main/importers/failure';
import type { Outputs } from '@main/importers/importer';
import type { ImportRequest } from '@main/importers/request';
import type { Root } from '@main/store/root';
import type { WorkerPool } from '@main/workers/pool';
import type { TextureStore } from './textureStore';

export interface ConvertTools {
  root: Root;
  pool: WorkerPool;
  blender: Blender;
  /** Runs Blender's job even if its last result still holds. */
  force?: boolean;
  /** Called as Blender begins each step of a long job. */
  onStep?: (step: string) => void;
}

/** An asset that is ready to be committed. Its textures are already in the assets root. */
export interface Product extends Conversion, Outputs {
  /** The paths of its files and textures, the main output first. */
  outputs: string[];
  /** The path of each texture, by the key of its recipe. */
  textures: Record<string, string>;
}

/** Runs the source's Blender job, if it has one, and then converts it. */
export async function convertSource(request: ImportRequest, tools: ConvertTools): Promise<Conversion> {
  const { root, pool, force } = tools;
  const { source, blenderJob: job } = request;
  const exported =
    job && ((force ? undefined : cachedResult(root, source, job)) ?? (await runBlenderJob(root, source, job, tools)));
  const result = await pool.run('convert', { ...request, exported });
  if ('error' in result) throw new ImportFailure(new InputError(result.error, ''), result.dependencies, result.stack);
  return { ...result, awaitsBake: exported?.awaitsBake || undefined };
}

/** Makes the textures of a conversion, and has the importer finish its files. */
export function finishConversion(
  { source, settings }: ImportRequest,
  conversion: Conversion,
  store: TextureStore,
): Promise<Product> {
  return dependingOn(conversion.dependencies, async () => {
    const paths = await store.provideAll(conversion.draft.textures, settings);
    const finished = await required(importerOf(source)).finish(conversion.draft, (recipe) => paths.get(recipe) ?? '');
    const outputs = new Set([
      ...(finished.mainPaths ?? []),
      ...finished.files.map(({ path }) => path),
      ...paths.values(),
    ]);
    const textures = Object.fromEntries([...paths].map(([recipe, path]) => [store.keyOf(recipe, settings), path]));
    return { ...conversion, ...finished, outputs: [...outputs], textures };
  });
}

export async function produce(
  request: ImportRequest,
  tools: ConvertTools & { textures: TextureStore },
): Promise<Product> {
  return finishConversion(request, await convertSource(request, tools), tools.textures);
}
