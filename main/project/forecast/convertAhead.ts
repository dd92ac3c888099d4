import { join, posix } from 'node:path';
import { cached, required } from '@common/collections';
import { isSilenced } from '@common/problems';
import { readIfPresent } from '@main/base/files';
import { contentHash } from '@main/base/hash';
import { Spellings } from '@main/base/locate';
import { dependingOn } from '@main/importers/failure';
import { requestOf, type ImportRequest } from '@main/importers/request';
import { loadDetails } from '@main/store/cache';
import type { CachedOutput, ForecastCache } from '@main/store/forecastCache';
import type { OutputFile } from '@main/store/outputStore';
import type { Root } from '@main/store/root';
import { textWithHandEdits } from '../adoptHandEdits';
import type { PlannedAsset } from '../assetState';
import { placeTextures } from '../placeTextures';
import { convertSource, finishDraft, type ConvertTools, type Product } from '../produce';
import type { Sharing } from '../sharing';
import { recipeKeyOf, TextureEncoder, type Encoded } from '../textureEncoder';
import type { TextureOrder } from '../textureStore';

export interface AheadTools extends ConvertTools {
  cache: ForecastCache;
  /** This is told what the asset has now, so it must not be the plan's own. */
  sharing: Sharing;
  signal?: AbortSignal;
}

/** An asset whose outputs are in the cache alone. */
export interface Coming extends Pick<
  Product,
  'details' | 'dependencies' | 'warnings' | 'notes' | 'shares' | 'awaitsBake'
> {
  /** The edits after they have followed renames. */
  edits: Product['draft']['edits'];
  /** By asset path, the main output first. */
  outputs: Map<string, CachedOutput>;
}

function textureOfGame({ ledger, assetsRoot }: Root, recipe: string): Encoded | undefined {
  const [path, record] = [...ledger.files].find(([, file]) => file.recipe === recipe) ?? [];
  const bytes = path === undefined ? undefined : readIfPresent(join(assetsRoot, path));
  return path && bytes && contentHash(bytes) === record?.hash
    ? { extension: posix.extname(path).slice(1), bytes }
    : undefined;
}

/** Gives the path of each order. A texture is kept as soon as it is made, so a cancellation does not lose it. */
function makeTextures(
  orders: TextureOrder[],
  { settings }: ImportRequest,
  { root, pool, cache, signal }: AheadTools,
  keep: (file: OutputFile) => void,
): Promise<string[]> {
  const [encoder, made] = [new TextureEncoder(pool, signal), new Map<string, Promise<Encoded>>()];
  return Promise.all(
    orders.map(async (order) => {
      const recipe = recipeKeyOf(order.recipe, settings);
      const { extension, bytes } = await cached(
        made,
        recipe,
        async () => cache.readTexture(recipe) ?? textureOfGame(root, recipe) ?? encoder.encode(order.recipe, settings),
      );
      signal?.throwIfAborted();
      const path = order.pathOf(extension, contentHash(bytes));
      keep({ path, bytes, recipe });
      return path;
    }),
  );
}

/** Converts an asset as a reimport would, but into the cache. It changes no file of the game's or of the project's. */
export async function convertAhead({ state: { source }, name }: PlannedAsset, tools: AheadTools): Promise<Coming> {
  const { root, cache, sharing, signal } = tools;
  const last = root.ledger.assets.has(source) ? loadDetails(root, source) : undefined;
  const attempt = async (lastMemo = last?.memo) => {
    const request = {
      ...requestOf(root, source, name.stem),
      ...{ sharedMaterials: sharing.materials, lastMemo, lastIdentities: last?.details?.edits.identities },
    };
    const conversion = await convertSource(request, { ...tools, forecasts: cache });
    signal?.throwIfAborted();
    const placed = placeTextures(request, conversion.draft, { root, sharing, spellings: new Spellings(root.folder) });
    return { request, conversion, ...placed };
  };
  const first = await attempt();
  // Only the first conversion tells which of its materials other models have too.
  const { request, conversion, orders, shares } = sharing.findMisplaced(first.shares)
    ? await attempt(first.conversion.memo)
    : first;

  return dependingOn(conversion.dependencies, async () => {
    const kept: Coming['outputs'] = new Map();
    const keep = (output: OutputFile): void => void kept.set(output.path, cache.put(output));
    const product = await finishDraft(source, conversion, orders, await makeTextures(orders, request, tools, keep));
    signal?.throwIfAborted();
    const texts = new Map(product.materialFiles?.map((file) => [file.path, textWithHandEdits(root, file)]));
    for (const { path, bytes } of product.files) {
      const text = texts.get(path);
      keep({ path, bytes: text === undefined ? bytes : Buffer.from(text) });
    }
    const { details, dependencies, notes, awaitsBake, draft } = product;
    const warnings = product.warnings.filter((warning) => !isSilenced(warning, details?.edits.silenced));
    const outputs = new Map(product.outputs.map((path) => [path, required(kept.get(path))]));
    return { details, dependencies, warnings, notes, awaitsBake, shares, edits: draft.edits, outputs };
  });
}
