import type { AssetReport, Progress, Report } from '@common/assets';
import { ForecastCache } from '@main/store/forecastCache';
import type { PlannedAsset } from '../assetState';
import type { Plan } from '../plan';
import { foresee, sharingOf, type ForecastTools, type Outlook } from './foresee';

/** Trimming looks at every file of the cache, which is too slow to follow each of thousands of assets. */
const ASSETS_BETWEEN_TRIMS = 20;

function withOutlook(report: AssetReport, { coming, comparison, error }: Partial<Outlook> = {}): AssetReport {
  if (error) return { ...report, status: 'failed', error };
  const made = coming && { outputs: [...coming.outputs.keys()], warnings: [...coming.warnings, ...coming.notes] };
  return { ...report, ...made, ...comparison };
}

/** Adds to the report of a dry run what would differ in each asset. They are converted into the cache for that. */
export async function reportDifferences(
  plan: Plan,
  report: Report,
  tools: Omit<ForecastTools, 'cache'>,
  onProgress?: (progress: Progress) => void,
): Promise<Report> {
  const [cache, sharing] = [new ForecastCache(plan.root.home), sharingOf(plan)];
  const due = new Set(
    report.assets.flatMap(({ source, status }) => (status === 'converted' || status === 'removed' ? source : [])),
  );
  const outlooks = new Map<string, Outlook>();
  const foreseeAll = async (work: PlannedAsset[]): Promise<void> => {
    for (const [done, asset] of work.entries()) {
      const { source } = asset.state;
      const onStep = (step?: string): void => onProgress?.({ done, total: work.length, active: [source], step });
      onStep();
      outlooks.set(source, await foresee(plan, asset, { ...tools, cache, onStep }, sharing));
      if ((work.length - 1 - done) % ASSETS_BETWEEN_TRIMS === 0) cache.trim();
    }
    onProgress?.({ done: work.length, total: work.length, active: [] });
  };
  await foreseeAll(plan.assets.filter(({ state }) => due.has(state.source)));
  // Only now is it known what the due assets have in common.
  await foreseeAll(
    plan.assets.filter(({ state }) => sharing.findMisplaced(outlooks.get(state.source)?.coming?.shares)),
  );
  return { ...report, assets: report.assets.map((asset) => withOutlook(asset, outlooks.get(asset.source))) };
}
