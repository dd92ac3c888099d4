import type { AssetReport, AssetState, Progress, Report } from '@common/assets';
import type { WorkerPool } from '@main/workers/pool';
import { Turnstile } from '@main/workers/turnstile';
import { importAsset, type ImportTools } from './importAsset';
import type { AssetRecord } from './ledger';
import { lockProject } from './lock';
import { OutputStore, unusedOutputs } from './outputStore';
import { makePlan, stateOf, type Plan, type PlannedAsset } from './plan';
import { forecastReport, reportOf, untouchedReport } from './report';
import { TextureStore } from './textureStore';
import { openWorkspace, type Overrides, type Workspace } from './workspace';

export interface ReimportOptions {
  /** Convert whether stale or not, and make the textures anew. */
  force?: boolean;
  dryRun?: boolean;
  /** Narrows the work down to some assets. */
  include?: (asset: PlannedAsset) => boolean;
  /** A source to convert before the others. */
  first?: string;
  /** Says of a failure that its files are still being written, so that it is neither recorded nor reported. */
  isPremature?: (source: string, failure: AssetRecord) => boolean;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Called as each asset is finished. */
  onAsset?: (state: AssetState) => void;
}

/** An export folder and its way into the game: the one entry point for the app and the command line. */
export class Project {
  private workspace?: Workspace;

  constructor(
    readonly folder: string,
    private readonly pool: WorkerPool,
    private readonly overrides: Overrides = {},
  ) {}

  plan(): Plan {
    this.workspace = openWorkspace(this.folder, this.overrides, this.workspace);
    return makePlan(this.workspace);
  }

  /** Gets a worker ready, so that the first conversion is as quick as the later ones. */
  async warmUp(): Promise<void> {
    await this.pool.run('warmUp', undefined);
  }

  /** One at a time. After a cancellation, the report covers what was finished until then. */
  async reimport(options: ReimportOptions = {}, freshPlan = this.plan()): Promise<Report> {
    let plan = freshPlan;
    const isWork = (asset: PlannedAsset): boolean =>
      (asset.state.due || options.force === true) && (options.include?.(asset) ?? true);
    const results = new Map<PlannedAsset, AssetReport>();

    if (options.dryRun) {
      for (const asset of plan.assets.filter(isWork)) results.set(asset, forecastReport(asset));
    } else if (plan.assets.some((asset) => isWork(asset) || asset.restamped) || unusedOutputs(plan.workspace).length) {
      const unlock = await lockProject(this.folder, options.signal);
      const stopWorkers = (): void => void this.pool.stop();
      options.signal?.addEventListener('abort', stopWorkers);
      try {
        if (plan.workspace.ledger.refresh()) plan = this.plan();
        await this.carryOut(plan, plan.assets.filter(isWork), options, results);
      } finally {
        options.signal?.removeEventListener('abort', stopWorkers);
        unlock();
      }
    }
    return { assets: plan.assets.flatMap((asset) => results.get(asset) ?? untouchedReport(asset)) };
  }

  private async carryOut(
    { workspace, assets }: Plan,
    work: PlannedAsset[],
    { force, first, isPremature, signal, onProgress, onAsset }: ReimportOptions,
    results: Map<PlannedAsset, AssetReport>,
  ): Promise<void> {
    const { ledger } = workspace;
    const outputs = new OutputStore(workspace);
    const textures = new TextureStore(workspace, outputs, this.pool, !force);
    const tools: ImportTools = { workspace, pool: this.pool, outputs, textures, signal };
    ledger.append(
      assets.flatMap(({ state, restamped }) => (restamped ? { asset: state.source, record: restamped } : [])),
    );

    const active = new Set<string>();
    let done = 0;
    const tellProgress = (): void => onProgress?.({ done, total: work.length, active: [...active] });
    const handle = async (asset: PlannedAsset): Promise<void> => {
      const { source, status, reason } = asset.state;
      if (status === 'removed') {
        ledger.append([{ asset: source }]);
        results.set(asset, reportOf(asset.state, 'removed', reason));
        return;
      }
      const record = await importAsset(asset, tools);
      if (record.error && (signal?.aborted || isPremature?.(source, record))) return;
      ledger.append([{ asset: source, record }]);
      const state = stateOf(workspace, source, record);
      results.set(asset, reportOf(state, record.error ? 'failed' : 'converted', reason ?? 'asked for'));
      onAsset?.(state);
    };

    // More than there are workers, so that these have something to do while an asset waits for its textures.
    const turnstile = new Turnstile(this.pool.size * 2);
    const ordered = [...work].sort((a, b) => Number(b.state.source === first) - Number(a.state.source === first));
    const tasks = ordered.map((asset) =>
      turnstile.pass(async () => {
        if (signal?.aborted) return;
        active.add(asset.state.source);
        tellProgress();
        await handle(asset);
        active.delete(asset.state.source);
        done++;
        tellProgress();
      }),
    );
    await Promise.allSettled(tasks);
    await Promise.all(tasks);
    // After a cancellation, a moved model may not have been made at its new place yet.
    if (!signal?.aborted) outputs.sweep();
    ledger.compact();
  }
}
