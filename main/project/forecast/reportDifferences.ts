import type { AssetReport, Progress, Report } from '@common/assets';
import { required } from '@common/collections';
import { ForecastCache } from '@main/store/forecastCache';
import type { Plan } from '../plan';
import { foresee, sharingOf, type ForecastTools, type Outlook } from './foresee';

/** Trimming looks at every file of the cache, which is too slow to follow each of thousands of assets. */
const ASSETS_BETWEEN_TRIMS = 20;

function withOutlook(report: AssetReport, { coming, comparison, error }: Outlook): AssetReport {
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
  const due = new Map(
    report.assets
      .filter(({ status }) => status === 'converted' || status === 'removed')
      .map((each) => [each.source, each]),
  );
  const work = plan.assets.filter(({ state }) => due.has(state.source));
  const outlooks = new Map<string, AssetReport>();
  for (const [done, asset] of work.entries()) {
    const { source } = asset.state;
    const onStep = (step?: string): void => onProgress?.({ done, total: work.length, active: [source], step });
    onStep();
    const outlook = await foresee(plan, asset, { ...tools, cache, onStep }, sharing);
    outlooks.set(source, withOutlook(required(due.get(source)), outlook));
    if ((work.length - 1 - done) % ASSETS_BETWEEN_TRIMS === 0) cache.trim();
  }
  onProgress?.({ done: work.length, total: work.length, active: [] });
  return { ...report, assets: report.assets.map((asset) => outlooks.get(asset.source) ?? asset) };
}
