import { join } from 'node:path';
import { statIfPresent } from '@main/base/files';
import type { Report } from '@common/assets';
import { restoreBackup } from '@main/store/backups/restore';
import { Blender } from '@main/blender/blender';
import type { WorkerPool } from '@main/workers/pool';
import { withLock } from '@main/store/lock';
import { iconPath } from '@main/store/outputNames';
import { OutputStore, unusedOutputs } from '@main/store/outputStore';
import type { PlannedAsset } from './assetState';
import { mergeReports } from './mergeRoots';
import { makePlan, needsCleanup, inListOrder, type Plan } from './plan';
import { clearInterruption } from '@main/store/repair';
import { forecastReport, projectFactsOf, untouchedReport } from './report';
import { mayBeTexture } from './sources';
import { findLeftovers } from '@main/store/leftovers';
import { publishManifest, removeManifest } from '@main/store/manifest/publish';
import { takeInManifest } from '@main/store/manifest/takeIn';
import { Run, type RunOptions } from './run';
import { openRoots, type Overrides, type Root } from '@main/store/root';

export interface ReimportOptions extends RunOptions {
  dryRun?: boolean;
  /** Looks through the whole assets root for files of the studio's that nothing needs. */
  leftovers?: 'report' | 'prune';
  /** Narrows the work down to some assets. */
  include?: (asset: PlannedAsset) => boolean;
}

function prune(root: Root): string[] {
  root.ledger.refresh();
  takeInManifest(root);
  const [store, leftovers] = [new OutputStore(root), findLeftovers(root)];
  for (const path of leftovers) store.remove(path);
  for (const path of leftovers.filter((each) => each.endsWith('.jsonl'))) removeManifest(root, path);
  publishManifest(root);
  return leftovers;
}

/** An export folder and its way into the game: the one entry point for the app and the command line. */
export class Project {
  runsScripts = true;
  readonly blender = new Blender();
  private lastRoots?: Root[];

  constructor(
    readonly folder: string,
    private readonly pool: WorkerPool,
    private readonly overrides: Overrides = {},
  ) {}

  roots(): Root[] {
    return (this.lastRoots = openRoots(this.folder, this.overrides, this.lastRoots));
  }

  /** Gives a plan for each root, the main one first. */
  plan(): Plan[] {
    return this.roots().map(makePlan);
  }

  /** Gets a worker ready, so that the first conversion is as quick as the later ones. */
  async warmUp(): Promise<void> {
    // Whatever stops it will stop the first conversion too, which reports it.
    await this.pool.run('warmUp', undefined).catch(() => undefined);
  }

  /** Ends all conversions, and the threads and the Blender that they ran in. The project can be used again. */
  async stop(): Promise<void> {
    this.blender.stop();
    await this.pool.stop();
  }

  /** Only one reimport may run at a time. After a cancellation, the report covers what was finished until then. */
  async reimport(options: ReimportOptions = {}, [main, ...others] = this.plan()): Promise<Report> {
    const reports = [await this.reimportRoot(main, options)];
    const worked = new Set(reports[0].assets.flatMap(({ source, reason }) => (reason ? source : [])));
    const listed = new Set(main.assets.map(({ state }) => state.source));
    // A further root also catches up on edits that have just followed a rename, and on removals that it missed.
    const include = (asset: PlannedAsset): boolean =>
      worked.has(asset.state.source) || !listed.has(asset.state.source) || (options.include?.(asset) ?? true);
    for (const plan of options.signal?.aborted ? [] : others) {
      // Work for the main root may have changed sidecars, by adopting hand edits or following renames.
      const current = worked.size && !options.dryRun ? makePlan(plan.root) : plan;
      reports.push(await this.reimportRoot(current, { ...options, include, onAsset: undefined }));
    }
    return mergeReports(reports);
  }

  /** A dry run that also converts the due assets into the cache, and says what would differ in the main root. */
  async differences(options: ReimportOptions): Promise<Report> {
    const plans = this.plan();
    const report = await this.reimport({ ...options, dryRun: true }, plans);
    const tools = { pool: this.pool, blender: this.blender, runsScripts: this.runsScripts };
    const { reportDifferences } = await import('./forecast/reportDifferences');
    return reportDifferences(plans[0], report, tools, options.onProgress);
  }

  /** Puts a picture of a revision of the asset beside it, and gives its asset path. Do not call this during a reimport. */
  saveIcon(source: string, revision: string, png: Uint8Array): Promise<string> {
    return withLock(this.folder, () => {
      const [root] = this.roots();
      takeInManifest(root);
      const record = root.ledger.assets.get(source);
      if (!record) throw new Error(`${source} has not been imported yet. Reimport it first.`);
      new OutputStore(root).commit([{ path: iconPath(record.stem), bytes: png }]);
      root.ledger.append([{ asset: source, record: { ...record, iconRevision: revision } }]);
      publishManifest(root);
      return iconPath(record.stem);
    });
  }

  /** Do not call this during a reimport. */
  restore(backup: string): Promise<string[]> {
    return withLock(this.folder, () => restoreBackup(this.roots()[0], backup));
  }

  private async reimportRoot(plan: Plan, options: ReimportOptions): Promise<Report> {
    const { root } = plan;
    // A clone's first build may find the outputs of a release that kept no manifest.
    const isFirst = !root.ledger.assets.size && !options.dryRun;
    const wanted = options.leftovers ?? (isFirst && statIfPresent(join(root.assetsRoot, root.targetPath)) && 'report');
    const report = await this.runAll(plan, options);
    if (!wanted || options.signal?.aborted) return report;
    if (wanted === 'report' || options.dryRun)
      return { ...report, leftovers: [...unusedOutputs(root), ...findLeftovers(root)] };
    return withLock(this.folder, () => ({ ...report, pruned: prune(root) }), options.signal);
  }

  /** Only the models' imports tell which images are their textures, so the other images follow in a second run. */
  private async runAll(plan: Plan, options: ReimportOptions): Promise<Report> {
    if (!plan.hasImages || options.dryRun) return this.runOnce(plan, options);
    const only = (images: boolean): ReimportOptions => ({
      ...options,
      include: (asset) => mayBeTexture(asset.state.source) === images && (options.include?.(asset) ?? true),
    });
    const first = await this.runOnce(plan, only(false));
    if (options.signal?.aborted) return first;
    const second = await this.runOnce(makePlan(plan.root), only(true));
    const assets = [
      ...first.assets.filter(({ source }) => !mayBeTexture(source)),
      ...second.assets.filter(({ source }) => mayBeTexture(source)),
    ];
    return {
      ...second,
      assets: assets.sort((a, b) => inListOrder(a.source, b.source)),
      problem: first.problem ?? second.problem,
    };
  }

  private async runOnce(plan: Plan, options: ReimportOptions): Promise<Report> {
    const { force, afterBake, dryRun, include, signal } = options;
    const isWork = (asset: PlannedAsset): boolean =>
      Boolean(asset.state.due || force || (afterBake && asset.state.awaitsBake)) && (include?.(asset) ?? true);
    if (dryRun)
      return {
        assets: plan.assets.flatMap((asset) => (isWork(asset) ? forecastReport : untouchedReport)(asset)),
        ...projectFactsOf(plan),
      };
    if (!plan.assets.some((asset) => isWork(asset) || asset.restamped) && !needsCleanup(plan))
      return { assets: plan.assets.flatMap(untouchedReport), ...projectFactsOf(plan) };

    const carryOut = async (): Promise<Report> => {
      // A drive that failed in mid-write may have refused the cleaning up too.
      if (plan.needsRepair || plan.assets.some(({ record }) => record?.retry)) clearInterruption(plan.root);
      // Another studio may have worked while this one waited for the lock.
      const current = plan.root.ledger.refresh() ? makePlan(plan.root) : plan;
      const tools = { pool: this.pool, blender: this.blender, runsScripts: this.runsScripts };
      const report = await new Run(current, tools, options).carryOut(current.assets.filter(isWork));
      return { ...report, ...projectFactsOf(current) };
    };
    const stopWorkers = (): void => void this.stop();
    signal?.addEventListener('abort', stopWorkers);
    return withLock(this.folder, carryOut, signal).finally(() => signal?.removeEventListener('abort', stopWorkers));
  }
}
