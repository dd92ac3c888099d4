import type { AssetReport, Report } from '@common/assets';
import { Blender } from '@main/formats/blend/blender';
import type { WorkerPool } from '@main/workers/pool';
import { lockProject } from './lock';
import { iconPath } from './outputNames';
import { OutputStore, unusedOutputs } from './outputStore';
import { makePlan, type Plan, type PlannedAsset } from './plan';
import { forecastReport, untouchedReport } from './report';
import { Run, type RunOptions } from './run';
import { openWorkspace, type Overrides, type Workspace } from './workspace';

export interface ReimportOptions extends RunOptions {
  dryRun?: boolean;
  /** Narrows the work down to some assets. */
  include?: (asset: PlannedAsset) => boolean;
}

/** An export folder and its way into the game: the one entry point for the app and the command line. */
export class Project {
  runsScripts = true;
  private lastWorkspace?: Workspace;

  constructor(
    readonly folder: string,
    protected readonly pool: WorkerPool,
    protected readonly overrides: Overrides = {},
    readonly blender = new Blender(),
  ) {}

  workspace(): Workspace {
    return (this.lastWorkspace = openWorkspace(this.folder, this.overrides, this.lastWorkspace));
  }

  plan(): Plan {
    return makePlan(this.workspace());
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
    let reports = new Map<PlannedAsset, AssetReport>();

    if (options.dryRun) {
      for (const asset of plan.assets.filter(isWork)) reports.set(asset, forecastReport(asset));
    } else if (plan.assets.some((asset) => isWork(asset) || asset.restamped) || unusedOutputs(plan.workspace).length) {
      const unlock = await lockProject(this.folder, options.signal);
      const stopWorkers = (): void => void this.stop();
      options.signal?.addEventListener('abort', stopWorkers);
      try {
        if (plan.workspace.ledger.refresh()) plan = this.plan();
        const run = new Run(plan, { pool: this.pool, blender: this.blender, runsScripts: this.runsScripts }, options);
        await run.carryOut(plan.assets.filter(isWork));
        reports = run.reports;
      } finally {
        options.signal?.removeEventListener('abort', stopWorkers);
        unlock();
      }
    }
    return { assets: plan.assets.flatMap((asset) => reports.get(asset) ?? untouchedReport(asset)) };
  }

  /** Puts a picture of a revision of the model beside it, and gives its asset path. Not during a reimport. */
  async saveIcon(source: string, revision: string, png: Uint8Array): Promise<string> {
    const unlock = await lockProject(this.folder);
    try {
      const workspace = this.workspace();
      const record = workspace.ledger.assets.get(source);
      if (!record) throw new Error(`${source} has not been imported yet. Reimport it first.`);
      new OutputStore(workspace).commit([{ path: iconPath(record.stem), bytes: png }]);
      workspace.ledger.append([{ asset: source, record: { ...record, iconRevision: revision } }]);
      return iconPath(record.stem);
    } finally {
      unlock();
    }
  }
}
