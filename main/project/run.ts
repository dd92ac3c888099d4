import type { AssetReport, AssetState, Progress, Report } from '@common/assets';
import { followMovedFiles } from './followMovedFiles';
import { explain } from '@main/base/errors';
import { Semaphore } from '@main/base/semaphore';
import { forgetAsset } from '@main/store/cache';
import { importAsset, type ImportTools } from './importAsset';
import type { AssetRecord } from '@main/store/ledger';
import { OutputStore } from '@main/store/outputStore';
import { stateOf, type PlannedAsset } from './assetState';
import type { Plan } from './plan';
import { reportOf, untouchedReport } from './report';
import { TextureStore } from './textureStore';

export interface RunOptions {
  /** Converts the assets whether they are stale or not, and makes their textures anew. */
  force?: boolean;
  /** Converts the assets that await a bake, and sends them through Blender again, which now finds it in its cache. */
  afterBake?: boolean;
  /** A source to convert before the others. */
  first?: string;
  /** Before this moment the files may still be being written, so the failure is neither recorded nor reported. */
  failureFinalAt?: (source: string, failure: AssetRecord) => number;
  onPostponed?: (until: number) => void;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Called as each asset is finished. */
  onAsset?: (state: AssetState) => void;
}

/** One pass over the assets that have work, under the project's lock. */
export class Run {
  private readonly reports = new Map<PlannedAsset, AssetReport>();
  private readonly tools: ImportTools;
  /** The sources that are being converted, each with the step that Blender is at. */
  private readonly active = new Map<string, string | undefined>();
  private done = 0;
  private total = 0;

  constructor(
    private readonly plan: Plan,
    { pool, blender, runsScripts }: Pick<ImportTools, 'pool' | 'blender' | 'runsScripts'>,
    private readonly options: RunOptions,
  ) {
    const { root } = plan;
    const outputs = new OutputStore(root);
    this.tools = {
      root,
      pool,
      blender,
      runsScripts,
      force: options.force ?? options.afterBake,
      // With no history, as in a fresh clone, nothing counts as new, or the edits of a deleted model would go to its twin.
      firstSeen: root.ledger.assets.size ? Date.now() : 0,
      outputs,
      textures: new TextureStore(root, outputs, pool, !options.force),
      signal: options.signal,
    };
  }

  async carryOut(work: PlannedAsset[]): Promise<Report> {
    const { root, assets, orphanedEdits } = this.plan;
    const { first, signal } = this.options;
    root.ledger.append(
      assets.flatMap(({ state, restamped }) => (restamped ? { asset: state.source, record: restamped } : [])),
    );
    // A worker that has no model to convert gets ready for the textures meanwhile.
    if (work.length && work.length < this.tools.pool.size)
      this.tools.pool.run('loadTextureCode', undefined).catch(() => undefined);
    await this.handleAll([...work].sort((a, b) => Number(b.state.source === first) - Number(a.state.source === first)));
    // After a cancellation, a moved model may not have been made at its new place yet.
    if (signal?.aborted) return this.report();

    // Only now is it known what the new files hold. A source that is merely being saved is still in the ledger.
    const moves = followMovedFiles(
      root,
      orphanedEdits.filter((source) => !root.ledger.assets.has(source)),
    );
    const renamed = assets.filter(({ state }) => moves.has(state.source));
    await this.handleAll(renamed, (source) => [`It was ${moves.get(source)} before, and its edits have followed.`]);
    try {
      this.tools.outputs.sweep();
    } catch (error) {
      return this.report(`A file that is no longer needed could not be removed. ${explain(error)}`);
    } finally {
      root.ledger.compact();
    }
    return this.report();
  }

  private report(problem?: string): Report {
    return { assets: this.plan.assets.flatMap((asset) => this.reports.get(asset) ?? untouchedReport(asset)), problem };
  }

  private async handleAll(work: PlannedAsset[], notesOn: (source: string) => string[] = () => []): Promise<void> {
    this.total += work.length;
    // More assets than workers are let in, so that the workers have something to do while an asset waits for its textures.
    const semaphore = new Semaphore(this.tools.pool.size * 2);
    const tasks = work.map((asset) =>
      semaphore.run(async () => {
        if (this.options.signal?.aborted) return;
        const { source } = asset.state;
        this.active.set(source, undefined);
        this.tellProgress();
        await this.handle(asset, notesOn(source));
        this.active.delete(source);
        this.done++;
        this.tellProgress();
      }),
    );
    await Promise.allSettled(tasks);
    await Promise.all(tasks);
  }

  private tellProgress(): void {
    // An asset that Blender is busy with comes first, since it is the one that the others wait for.
    const active = [...this.active].sort(([, a], [, b]) => Number(!a) - Number(!b));
    const { done, total } = this;
    this.options.onProgress?.({ done, total, active: active.map(([source]) => source), step: active.at(0)?.[1] });
  }

  private async handle(asset: PlannedAsset, notes: string[]): Promise<void> {
    const { root } = this.plan;
    const { signal, failureFinalAt, onPostponed, onAsset } = this.options;
    const { source, status, reason = 'asked for' } = asset.state;
    if (status === 'removed' || asset.keepsOutputs) {
      forgetAsset(root, source);
      this.reports.set(asset, reportOf(asset.state, 'removed', reason));
      return;
    }
    const onStep = (step: string): void => {
      this.active.set(source, step);
      this.tellProgress();
    };
    const { log, ...record } = await importAsset(asset, { ...this.tools, onStep });
    if (record.error && signal?.aborted) return;
    const finalAt = (record.error && failureFinalAt?.(source, record)) || 0;
    if (finalAt > Date.now()) return onPostponed?.(finalAt);
    record.warnings.push(...notes);
    root.ledger.append([{ asset: source, record }]);
    const state = stateOf(root, source, record);
    this.reports.set(asset, { ...reportOf(state, record.error ? 'failed' : 'converted', reason), log });
    onAsset?.(state);
  }
}
