import type { Report } from '@common/assets';
import { restoreBackup } from '@main/store/backups/restore';
import { Blender } from '@main/blender/blender';
import type { WorkerPool } from '@main/workers/pool';
import { withLock } from '@main/store/lock';
import { iconPath } from '@main/store/outputNames';
import { OutputStore } from '@main/store/outputStore';
import type { PlannedAsset } from './assetState';
import { mergeReports } from './mergeRoots';
import { makePlan, needsCleanup, mayBeTexture, inListOrder, type Plan } from './plan';
import { clearInterruption } from '@main/store/repair';
import { forecastReport, untouchedReport } from './report';
import { Run, type RunOptions } from './run';
import { openRoots, type Overrides, type Root } from '@main/store/root';

export interface ReimportOptions extends RunOptions {
  dryRun?: boolean;
  /** Narrows the work down to some assets. */
  include?: (asset: PlannedAsset) => boolean;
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

  /** Puts a picture of a revision of the asset beside it, and gives its asset path. Do not call this during a reimport. */
  saveIcon(source: string, revision: string, png: Uint8Array): Promise<string> {
    return withLock(this.folder, () => {
      const [root] = this.roots();
      const record = root.ledger.assets.get(source);
      if (!record) throw new Error(`${source} has not been imported yet. Reimport it first.`);
      new OutputStore(root).commit([{ path: iconPath(record.stem), bytes: png }]);
      root.ledger.append([{ asset: source, record: { ...record, iconRevision: revision } }]);
      return iconPath(record.stem);
    });
  }

  /** Do not call this during a reimport. */
  restore(backup: string): Promise<string[]> {
    return withLock(this.folder, () => restoreBackup(this.roots()[0], backup));
  }

  /** Only the models' imports tell which images are their textures, so the other images follow in a second run. */
  private async reimportRoot(plan: Plan, options: ReimportOptions): Promise<Report> {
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
    return { assets: assets.sort((a, b) => inListOrder(a.source, b.source)), problem: first.problem ?? second.problem };
  }

  private async runOnce(plan: Plan, options: ReimportOptions): Promise<Report> {
    const { force, afterBake, dryRun, include, signal } = options;
    const isWork = (asset: PlannedAsset): boolean =>
      Boolean(asset.state.due || force || (afterBake && asset.state.awaitsBake)) && (include?.(asset) ?? true);
    if (dryRun)
      return { assets: plan.assets.flatMap((asset) => (isWork(asset) ? forecastReport : untouchedReport)(asset)) };
    if (!plan.assets.some((asset) => isWork(asset) || asset.restamped) && !needsCleanup(plan))
      return { assets: plan.assets.flatMap(untouchedReport) };

    const carryOut = (): Promise<Report> => {
      // A drive that failed in mid-write may have refused the cleaning up too.
      if (plan.needsRepair || plan.assets.some(({ record }) => record?.retry)) clearInterruption(plan.root);
      // Another studio may have worked while this one waited for the lock.
      const current = plan.root.ledger.refresh() ? makePlan(plan.root) : plan;
      const tools = { pool: this.pool, blender: this.blender, runsScripts: this.runsScripts };
      return new Run(current, tools, options).carryOut(current.assets.filter(isWork));
    };
    const stopWorkers = (): void => void this.stop();
    signal?.addEventListener('abort', stopWorkers);
    return withLock(this.folder, carryOut, signal).finally(() => signal?.removeEventListener('abort', stopWorkers));
  }
}
