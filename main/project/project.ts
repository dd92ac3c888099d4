import type { Report } from '@common/assets';
import { restoreBackup } from '@main/store/backups/restore';
import { Blender } from '@main/blender/blender';
import type { WorkerPool } from '@main/workers/pool';
import { withLock } from '@main/store/lock';
import { iconPath } from '@main/store/outputNames';
import { OutputStore, unusedOutputs } from '@main/store/outputStore';
import type { PlannedAsset } from './assetState';
import { makePlan, type Plan } from './plan';
import { clearInterruption } from '@main/store/repair';
import { forecastReport, untouchedReport } from './report';
import { Run, type RunOptions } from './run';
import { openRoot, type Overrides, type Root } from '@main/store/root';

export interface ReimportOptions extends RunOptions {
  dryRun?: boolean;
  /** Narrows the work down to some assets. */
  include?: (asset: PlannedAsset) => boolean;
}

/** An export folder and its way into the game: the one entry point for the app and the command line. */
export class Project {
  runsScripts = true;
  private lastWorkspace?: Root;

  constructor(
    readonly folder: string,
    protected readonly pool: WorkerPool,
    protected readonly overrides: Overrides = {},
    readonly blender = new Blender(),
  ) {}

  root(): Root {
    return (this.lastWorkspace = openRoot(this.folder, this.overrides, this.lastWorkspace));
  }

  plan(): Plan {
    return makePlan(this.root());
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

  /** One at a time. After a cancellation, the report covers what was finished until then. */
  async reimport(options: ReimportOptions = {}, freshPlan = this.plan()): Promise<Report> {
    let plan = freshPlan;
    const isWork = (asset: PlannedAsset): boolean =>
      (asset.state.due || options.force === true) && (options.include?.(asset) ?? true);
    let outcome: Pick<Run, 'reports' | 'problem'> = { reports: new Map() };

    const carryOut = async (): Promise<Run> => {
      // A drive that failed in mid-write may have refused the cleaning up too.
      if (plan.needsRepair || plan.assets.some(({ record }) => record?.retry)) clearInterruption(plan.root);
      if (plan.root.ledger.refresh()) plan = this.plan();
      const run = new Run(plan, { pool: this.pool, blender: this.blender, runsScripts: this.runsScripts }, options);
      await run.carryOut(plan.assets.filter(isWork));
      return run;
    };

    if (options.dryRun) {
      for (const asset of plan.assets.filter(isWork)) outcome.reports.set(asset, forecastReport(asset));
    } else if (plan.assets.some((asset) => isWork(asset) || asset.restamped) || needsCleanup(plan)) {
      const stopWorkers = (): void => void this.stop();
      options.signal?.addEventListener('abort', stopWorkers);
      outcome = await withLock(this.folder, carryOut, options.signal).finally(() =>
        options.signal?.removeEventListener('abort', stopWorkers),
      );
    }
    const { reports, problem } = outcome;
    return { assets: plan.assets.flatMap((asset) => reports.get(asset) ?? untouchedReport(asset)), problem };
  }

  /** Puts a picture of a revision of the model beside it, and gives its asset path. Not during a reimport. */
  saveIcon(source: string, revision: string, png: Uint8Array): Promise<string> {
    return withLock(this.folder, () => {
      const root = this.root();
      const record = root.ledger.assets.get(source);
      if (!record) throw new Error(`${source} has not been imported yet. Reimport it first.`);
      new OutputStore(root).commit([{ path: iconPath(record.stem), bytes: png }]);
      root.ledger.append([{ asset: source, record: { ...record, iconRevision: revision } }]);
      return iconPath(record.stem);
    });
  }

  /** Not during a reimport. */
  restore(backup: string): Promise<string[]> {
    return withLock(this.folder, () => restoreBackup(this.root(), backup));
  }
}

/** Work that is no one asset's. */
export function needsCleanup(plan: Plan): boolean {
  return plan.needsRepair || unusedOutputs(plan.root).length > 0;
}
