import type { AssetReport, AssetState, Progress, Report } from '@common/assets';
import { followMovedFiles } from './followMovedFiles';
import { explain } from '@main/base/errors';
import { Semaphore } from '@main/base/semaphore';
import { forgetAsset } from '@main/store/cache';
import { importAsset, type ImportTools } from './importAsset';
import { cached } from '@common/collections';
import { Spellings } from '@main/base/locate';
import { readDependency, type Dependency } from '@main/store/dependencies';
import { revisionOf, type AssetRecord, type Entry } from '@main/store/ledger';
import { claimReleasedTextures } from '@main/store/leftovers';
import { publishManifest } from '@main/store/manifest/publish';
import { describeChanged } from './adoptHandEdits';
import { changeByOthers } from './staleness';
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

/** Converting an asset again does not change what it shares, so one round is the rule. */
const MOST_ROUNDS = 3;

/** One pass over the assets that have work, under the project's lock. */
export class Run {
  private readonly reports = new Map<PlannedAsset, AssetReport>();
  private readonly tools: ImportTools;
  /** The sources that are being converted, each with the step that Blender is at. */
  private readonly active = new Map<string, string | undefined>();
  /** What has happened to each source during this run, which may convert it more than once. */
  private readonly notes = new Map<string, Set<string>>();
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
      sharing: plan.sharing,
      spellings: new Spellings(root.folder),
      textures: new TextureStore(root, outputs, pool, !options.force),
      signal: options.signal,
    };
  }

  async carryOut(work: PlannedAsset[]): Promise<Report> {
    const { root, assets } = this.plan;
    const { first, signal } = this.options;
    root.ledger.append(
      assets.flatMap(({ state, restamped }) => (restamped ? { asset: state.source, record: restamped } : [])),
    );
    // A worker that has no model to convert gets ready for the textures meanwhile.
    if (work.length && work.length < this.tools.pool.size) this.tools.pool.prepareFor('prepareTexture');
    const isRemoval = ({ state, keepsOutputs }: PlannedAsset): boolean =>
      state.status === 'removed' || Boolean(keepsOutputs);
    await this.handleAll(work.filter(isRemoval));
    // Edits follow first where that is already clear, or they would be adopted from a merged material a second time.
    const imports = new Set([...work.filter((asset) => !isRemoval(asset)), ...this.followMoves()]);
    await this.handleAll(
      [...imports].sort((a, b) => Number(b.state.source === first) - Number(a.state.source === first)),
    );
    // After a cancellation, a moved model may not have been made at its new place yet.
    if (signal?.aborted) return this.report();

    // Only now is it known what the new files hold, and what the assets have in common.
    await this.handleAll(this.followMoves());
    for (let round = 0; round < MOST_ROUNDS; round++) await this.handleAll(this.unsettled());
    if (signal?.aborted) return this.report();
    return this.report(this.cleanUp());
  }

  private followMoves(): PlannedAsset[] {
    const { root, assets, orphanedEdits } = this.plan;
    // A source that has not been read yet may be the better match.
    if (assets.some(({ state }) => state.status === 'new' && !root.ledger.assets.has(state.source))) return [];
    const moves = followMovedFiles(root, orphanedEdits);
    for (const [source, old] of moves) this.notesOn(source).add(`It was ${old} before, and its edits have followed.`);
    return assets
      .filter(({ state }) => moves.has(state.source))
      .map((asset) => Object.assign(asset, { hasOwnChange: true }));
  }

  /** Gives the assets that were up to date until others were imported. */
  private unsettled(): PlannedAsset[] {
    const { root, assets, sharing } = this.plan;
    const hasAppeared = ({ path, kind, hash }: Dependency): boolean =>
      kind === 'named' && !hash && Boolean(readDependency(root.folder, path, kind).dependency.hash);
    return assets.filter((asset) => {
      const record = root.ledger.assets.get(asset.state.source);
      if (!record || record.error || !this.done || (asset.state.status !== 'current' && !this.reports.has(asset)))
        return false;
      const reason = changeByOthers(record, revisionOf(root.ledger, record), sharing);
      asset.state.reason ??= reason;
      return reason !== undefined || record.inputs.some(hasAppeared);
    });
  }

  /** Gives what went wrong, if anything did. */
  private cleanUp(): string | undefined {
    const { root } = this.plan;
    let problem: string | undefined;
    try {
      if (!root.ledger.manifest?.hash) claimReleasedTextures(root);
      this.tools.outputs.sweep();
    } catch (error) {
      problem = `A file that is no longer needed could not be removed. ${explain(error)}`;
    }
    try {
      publishManifest(root);
    } catch (error) {
      problem ??= `The list of the game's files could not be written. ${explain(error)}`;
    }
    root.ledger.compact();
    return problem;
  }

  private notesOn(source: string): Set<string> {
    return cached(this.notes, source, () => new Set());
  }

  private report(problem?: string): Report {
    return { assets: this.plan.assets.flatMap((asset) => this.reports.get(asset) ?? untouchedReport(asset)), problem };
  }

  private async handleAll(work: PlannedAsset[]): Promise<void> {
    this.total += work.length;
    // More assets than workers are let in, so that the workers have something to do while an asset waits for its textures.
    const semaphore = new Semaphore(this.tools.pool.size * 2);
    const tasks = work.map((asset) =>
      semaphore.run(async () => {
        if (this.options.signal?.aborted) return;
        const { source } = asset.state;
        this.active.set(source, undefined);
        this.tellProgress();
        await this.handle(asset);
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

  private async handle(asset: PlannedAsset): Promise<void> {
    const { root } = this.plan;
    const { signal, failureFinalAt, onPostponed, onAsset } = this.options;
    const { source, status, reason = 'asked for' } = asset.state;
    if (status === 'removed' || asset.keepsOutputs) {
      return this.remove(asset, reason);
    }
    const onStep = (step: string): void => {
      this.active.set(source, step);
      this.tellProgress();
    };
    const { log, ...record } = await importAsset(asset, { ...this.tools, onStep });
    if (record.error && signal?.aborted) return;
    const finalAt = (record.error && failureFinalAt?.(source, record)) || 0;
    if (finalAt > Date.now()) return onPostponed?.(finalAt);
    const notes = this.notesOn(source);
    for (const note of record.notes ?? []) notes.add(note);
    const entries: Entry[] = [
      { asset: source, record: Object.assign(record, notes.size ? { notes: [...notes] } : {}) },
    ];
    root.ledger.append(root.ledger.traces.has(source) ? [...entries, { gone: source }] : entries);
    const state = stateOf(root, source, record);
    this.reports.set(asset, {
      ...reportOf(state, record.error ? 'failed' : record.lacksBlender ? 'unchanged' : 'converted', reason),
      log,
    });
    onAsset?.({ ...state, modified: asset.state.modified });
  }

  private remove(asset: PlannedAsset, reason: string): void {
    const [{ root, outputs, firstSeen }, { state, record }] = [this.tools, asset];
    const materials = state.outputs.filter((path) => path.endsWith('.j3m') && path.startsWith(`${record?.stem}.`));
    outputs.keepChanged(materials);
    const warnings = describeChanged(outputs.takeKept(materials));
    const trace = root.ledger.traces.get(state.source) ?? { fingerprint: record?.fingerprint ?? [], time: firstSeen };
    root.ledger.append([{ gone: state.source, trace }]);
    forgetAsset(root, state.source);
    this.reports.set(asset, reportOf({ ...state, warnings }, 'removed', reason));
  }
}
