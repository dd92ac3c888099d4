import type { Report } from '@common/assets';
import { cached } from '@common/collections';
import { explain } from '@main/base/errors';
import { needsBlender } from '@main/formats/registry';
import { FolderEvents } from './folderEvents';
import { changedAt, type Dependency } from '@main/store/dependencies';
import type { PlannedAsset } from '../assetState';
import type { Plan } from '../plan';
import { needsCleanup, type Project, type ReimportOptions } from '../project';
import { failureFinalAt, QUIET_MS, REMOVAL_GRACE_MS, settledAt, type FileActivity } from './settle';

/** Catches what raises no event: files outside the folder, deleted outputs, network drives. */
const POLL_MS = 5000;

export interface WatchListener extends Pick<ReimportOptions, 'onProgress' | 'onAsset'> {
  onPlan?: (plan: Plan) => void;
  /** After each reimport that was asked for, and each automatic one that did something. */
  onReport?: (report: Report) => void;
  /** Trouble with the project as a whole, told once. Watching goes on. */
  onProblem: (message: string) => void;
  onRecovery?: () => void;
}

/** Keeps a project's plan fresh and, if `automatic`, reimports each asset as soon as its files have settled. */
export class ProjectWatch {
  automatic = false;
  /** Applied to every reimport. */
  options: Pick<ReimportOptions, 'dryRun' | 'first'> = {};

  private readonly events: FolderEvents;
  private readonly missingSince = new Map<string, number>();
  private queue = Promise.resolve();
  private running = new AbortController();
  private timer?: NodeJS.Timeout;
  private wakeAt = Infinity;
  private lastProblem = '';
  private isClosed = false;

  constructor(
    private readonly project: Project,
    private readonly listener: WatchListener,
  ) {
    this.events = new FolderEvents(project.folder, () => this.wake(Date.now() + QUIET_MS));
  }

  /** Looks at the folder now, and from then on whenever it changes. */
  refresh(): Promise<void> {
    return this.enqueue(async () => {
      const plan = await this.replan();
      if (this.automatic) await this.reimportSettled(plan);
    });
  }

  /** Reimports what is due, settled or not. */
  reimport(options: Pick<ReimportOptions, 'force' | 'include'> = {}): Promise<void> {
    return this.enqueue(async () => {
      const report = await this.run(await this.replan(), options);
      this.listener.onReport?.(report);
      if (report.problem) throw new Error(report.problem);
    });
  }

  /** Does other work on the project between reimports. */
  async inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  cancel(): void {
    this.running.abort();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.cancel();
    await this.queue;
    clearTimeout(this.timer);
    await Promise.all([this.events.close(), this.project.stop()]);
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(async () => {
      if (this.isClosed) return;
      this.running = new AbortController();
      try {
        await task();
        if (this.lastProblem) this.listener.onRecovery?.();
        this.lastProblem = '';
      } catch (error) {
        if (!this.running.signal.aborted) this.tellProblem(explain(error));
      }
      this.wake(Date.now() + POLL_MS);
    }));
  }

  private tellProblem(message: string): void {
    if (message !== this.lastProblem) this.listener.onProblem(message);
    this.lastProblem = message;
  }

  private wake(time: number): void {
    if (this.isClosed || time >= this.wakeAt) return;
    clearTimeout(this.timer);
    this.wakeAt = time;
    // `wakeAt` stays set until the look begins, so that events during a long reimport queue only one.
    const begin = (): void => {
      this.wakeAt = Infinity;
      void this.refresh();
    };
    this.timer = setTimeout(() => void this.queue.then(begin), time - Date.now() + 1);
  }

  private async replan(): Promise<Plan> {
    let plan = this.project.plan();
    // Where the system refuses to watch, the poll still notices changes.
    if (await this.events.cover(plan.folders).catch(() => false)) plan = this.project.plan();
    if (!this.options.dryRun && plan.assets.some(({ state }) => needsBlender(state.source)))
      this.project.blender.warmUp();
    this.listener.onPlan?.(plan);
    return plan;
  }

  private async run(plan: Plan, options: ReimportOptions): Promise<Report> {
    const { onProgress, onAsset, onPlan } = this.listener;
    const { signal } = this.running;
    try {
      return await this.project.reimport({ ...this.options, ...options, signal, onProgress, onAsset }, plan);
    } finally {
      onPlan?.(this.project.plan());
    }
  }

  private activityOf(source: string, inputs: Dependency[] = []): FileActivity[] {
    const files = [{ path: source, kind: 'source' } as const, ...inputs.filter(({ kind }) => kind !== 'source')];
    return files.map(({ path, kind }) => ({ kind, changedAt: changedAt(this.project.folder, path) }));
  }

  private async reimportSettled(plan: Plan): Promise<void> {
    const now = Date.now();
    const removed = new Set(
      plan.assets.filter(({ state }) => state.status === 'removed').map(({ state }) => state.source),
    );
    for (const source of this.missingSince.keys()) if (!removed.has(source)) this.missingSince.delete(source);

    const isReady = ({ state: { source }, record }: PlannedAsset): boolean => {
      const readyAt = removed.has(source)
        ? cached(this.missingSince, source, () => now) + REMOVAL_GRACE_MS
        : settledAt(this.activityOf(source, record?.inputs), now);
      if (readyAt > now) this.wake(readyAt);
      return readyAt <= now;
    };
    const ready = plan.assets.filter((asset) => asset.state.due && isReady(asset));
    // A failure that is worth another try gets it along with other work, not at every look.
    const isIdle = plan.assets.every(({ state }) => !state.due || state.status === 'failed');
    const isIdleWithChores = isIdle && !this.options.dryRun && needsCleanup(plan);
    if (ready.every(({ state }) => state.status === 'failed') && !isIdleWithChores) return;

    const sources = new Set((isIdle ? [] : ready).map(({ state }) => state.source));
    const report = await this.run(plan, {
      include: ({ state }) => sources.has(state.source),
      isPremature: (source, failure) => {
        const moment = failureFinalAt(this.activityOf(source, failure.inputs), Date.now());
        if (moment > Date.now()) this.wake(moment);
        return moment > Date.now();
      },
    });
    if (report.assets.some(({ reason }) => reason)) this.listener.onReport?.(report);
    if (report.problem) throw new Error(report.problem);
  }
}
