import type { AssetReport, AssetState, Report } from '@common/assets';

/** Adds the warnings of both roots together, and the error of an asset that failed for Android alone. */
function withTrouble<Asset extends AssetState | AssetReport>(main: Asset, android: Asset): Asset {
  const warnings = [...new Set([...main.warnings, ...android.warnings])];
  const failsAlone = android.status === 'failed' && main.status !== 'failed';
  return { ...main, warnings, ...(failsAlone && { status: 'failed', error: android.error }) };
}

function mergeState(main: AssetState, android: AssetState): AssetState {
  const state = { ...main, androidRevision: android.outputs.length ? android.revision : undefined };
  if (main.due) return state;
  if (!android.due || android.status === 'failed')
    return { ...withTrouble<AssetState>(state, android), due: android.due };
  return { ...state, due: true, status: 'changed', reason: `for Android, ${android.reason}` };
}

function mergeReport(main: AssetReport, android: AssetReport): AssetReport {
  // Only a root that had work for the asset gives a reason.
  const isAndroidsAlone = android.reason && !main.reason;
  const status = main.status === 'unchanged' ? 'converted' : main.status;
  const worked = isAndroidsAlone
    ? { ...main, status, reason: `for Android, ${android.reason}`, log: android.log }
    : main;
  return { ...withTrouble(worked, android), androidOutputs: android.outputs };
}

function mergeAssets<Asset extends { source: string }>(
  [main, android = []]: Asset[][],
  merge: (main: Asset, android: Asset) => Asset,
): Asset[] {
  const twins = new Map(android.map((asset) => [asset.source, asset]));
  return main.map((asset) => {
    const twin = twins.get(asset.source);
    return twin ? merge(asset, twin) : asset;
  });
}

/** Takes a list for each root, and gives one in which each asset tells of them all. */
export function mergeStates(byRoot: AssetState[][]): AssetState[] {
  return mergeAssets(byRoot, mergeState);
}

export function mergeReports(reports: Report[]): Report {
  const byRoot = reports.map(({ assets }) => assets);
  const joined = (key: 'warnings' | 'leftovers' | 'pruned'): string[] | undefined => {
    const all = [...new Set(reports.flatMap((report) => report[key] ?? []))];
    return all.length ? all : undefined;
  };
  return {
    ...reports[0],
    ...{ assets: mergeAssets(byRoot, mergeReport), problem: reports.find(({ problem }) => problem)?.problem },
    ...{ warnings: joined('warnings'), leftovers: joined('leftovers'), pruned: joined('pruned') },
  };
}
