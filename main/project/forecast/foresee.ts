import { join } from 'node:path';
import { compareVersions } from '@common/changes/compare';
import type { Comparison } from '@common/changes/difference';
import type { Inventory, ModelInventory } from '@common/changes/inventory';
import { statIfPresent } from '@main/base/files';
import { NoBlender, type Blender } from '@main/blender/blender';
import { scriptsOf } from '@main/importers';
import { ImportFailure } from '@main/importers/failure';
import type { Dependency } from '@main/store/dependencies';
import type { ForecastCache } from '@main/store/forecastCache';
import type { WorkerPool } from '@main/workers/pool';
import type { PlannedAsset } from '../assetState';
import { UNTRUSTED } from '../importAsset';
import type { Plan } from '../plan';
import { detailsOf } from '../renewDetails';
import { Sharing } from '../sharing';
import { convertAhead, type Coming } from './convertAhead';

export interface ForecastTools {
  pool: WorkerPool;
  blender: Blender;
  cache: ForecastCache;
  runsScripts: boolean;
  signal?: AbortSignal;
  onStep?: (step: string) => void;
}

/** What a reimport would do to an asset. It has neither a comparison nor an error if its files would stay as they are. */
export interface Outlook {
  coming?: Coming;
  comparison?: Comparison;
  error?: string;
  needsTrust?: boolean;
  dependencies: Dependency[];
}

const NOTHING: Inventory = { files: [], models: [] };

/** Gives a copy of the plan's, which may be told of what is not in the game yet. */
export function sharingOf({ root, assets, otherFiles }: Plan): Sharing {
  const sources = assets.flatMap(({ state }) => (state.status === 'removed' ? [] : state.source));
  return new Sharing(root, sources, otherFiles);
}

/** The outputs of the other assets that stay in the game. */
function outputsOfOthers({ assets }: Plan, source: string): Set<string> {
  return new Set(
    assets.flatMap(({ state }) => (state.source === source || state.status === 'removed' ? [] : state.outputs)),
  );
}

async function modelsOfGame(plan: Plan, asset: PlannedAsset, pool: WorkerPool): Promise<ModelInventory[] | undefined> {
  const { source, outputs } = asset.state;
  if (!outputs.length) return [];
  const details = await detailsOf(plan, source);
  // An outline of a split scene knows only its first part.
  if (!details || (details.isOutline && outputs[0].startsWith(`${asset.record?.stem}.parts/`))) return undefined;
  // A file that is missing or damaged is why it is due, and leaves only the paths to compare.
  return pool.run('readInventory', { source, details, assetsRoot: plan.root.assetsRoot }).catch(() => undefined);
}

async function compare(plan: Plan, asset: PlannedAsset, pool: WorkerPool, coming?: Coming): Promise<Comparison> {
  const [{ assetsRoot, ledger }, { source, outputs }] = [plan.root, asset.state];
  const others = outputsOfOthers(plan, source);
  const details = coming?.details;
  const [modelsBefore, modelsAfter] = await Promise.all([
    modelsOfGame(plan, asset, pool),
    details && pool.run('readInventory', { source, details, assetsRoot, coming: coming.outputs }),
  ]);
  const before = outputs.map((path) => ({
    ...{ path, hash: ledger.files.get(path)?.hash, isShared: others.has(path) },
    bytes: statIfPresent(join(assetsRoot, path))?.size ?? 0,
  }));
  const after = [...(coming?.outputs ?? [])].map(([path, file]) => ({ ...file, path, isShared: others.has(path) }));
  return compareVersions(
    { files: before, models: modelsBefore },
    coming ? { files: after, models: modelsAfter } : NOTHING,
    { awaitsBake: coming?.awaitsBake },
  );
}

/** Converts a due asset into the cache, and compares it with the game's. Only a cancellation makes it throw. */
export async function foresee(
  plan: Plan,
  asset: PlannedAsset,
  tools: ForecastTools,
  sharing: Sharing,
): Promise<Outlook> {
  const [{ root }, { source, status }] = [plan, asset.state];
  if (status === 'removed') return { comparison: await compare(plan, asset, tools.pool), dependencies: [] };
  if (scriptsOf(root, source).length && !tools.runsScripts)
    return { error: `${source}: ${UNTRUSTED}`, needsTrust: true, dependencies: [] };
  try {
    const coming = await convertAhead(asset, { ...tools, root: { ...root, defersBakes: true }, sharing });
    return { coming, comparison: await compare(plan, asset, tools.pool, coming), dependencies: coming.dependencies };
  } catch (error) {
    tools.signal?.throwIfAborted();
    const { message, cause, dependencies } = error instanceof ImportFailure ? error : new ImportFailure(error, []);
    const keepsFiles = cause instanceof NoBlender && asset.record && !asset.record.error && !asset.hasOwnChange;
    return { error: keepsFiles ? undefined : `${source}: ${message}`, dependencies };
  }
}
