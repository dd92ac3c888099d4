import type { Report, AssetState } from '@common/assets';
import { explain } from '@main/base/errors';
import { needsBlender } from '@main/importers';
import { FolderEvents } from './folderEvents';
import { changedAt, type Dependency } from '@main/store/dependencies';
import { needsCleanup, statesOf, type Plan } from '../plan';
import type { Project, ReimportOptions } from '../project';
import { failureFinalAt, QUIET_MS, REMOVAL_GRACE_MS, settledAt, type FileActivity } from './settle';

/** Polling catches what raises no event: files outside the folder, deleted outputs, network drives. */
const POLL_MS = 5000;

export interface WatchListener extends Pick<ReimportOptions, 'onProgress' | 'onAsset'> {
  onPlan?: (plans: Plan[]) => void;
  /** Called after each reimport that was asked for, and each automatic one that did something. */
  onReport?: (report: Report) => void;
  /** Called once for each error that concerns the whole project. Watching goes on. */
  onProblem: (message: string) => void;
  onRecovery?: () => void;
}

/** Keeps a project's plan fresh and, if `automatic`, reimports each asset as soon as its files have settled. */
export class ProjectWatch {
  automatic = false;
  /** These options apply to every reimport. */
  options: Pick<ReimportOptions, 'dryRun' | 'first'> = {};

  private readonly events: FolderEvents;
  /** When each missing source will count as removed. */
  private removalTimes = new Map<string, number>();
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

  /** Plans now, and from then on whenever the folder changes. */
  refresh(): Promise<void> {
    return this.enqueue(async () => {
      const plans = await this.replan();
      if (this.automatic) await this.reimportSettled(plans);
    });
  }

  /** Reimports what is due, settled or not. */
  reimport(options: Pick<ReimportOptions, 'force' | 'afterBake' | 'include'> = {}): Promise<void> {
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
    // `wakeAt` stays set until the refresh begins, so that events during a long reimport queue only one.
    const begin = (): void => {
      this.wakeAt = Infinity;
      void this.refresh();
    };
    this.timer = setTimeout(() => void this.queue.then(begin), time - Date.now() + 1);
  }

  private async replan(): Promise<Plan[]> {
    let plans = this.project.plan();
    // Where the system refuses to watch, the poll still notices changes.
    if (await this.events.cover(plans[0].folders).catch(() => false)) plans = this.project.plan();
    if (!this.options.dryRun && plans[0].assets.some(({ state }) => needsBlender(state.source)))
      this.project.blender.warmUp();
    this.listener.onPlan?.(plans);
    return plans;
  }

  private async run(plans: Plan[], options: ReimportOptions): Promise<Report> {
    const { onProgress, onAsset, onPlan } = this.listener;
    const { signal } = this.running;
    try {
      return await this.project.reimport({ ...this.options, ...options, signal, onProgress, onAsset }, plans);
    } finally {
      onPlan?.(this.project.plan());
    }
  }

  private activityOf(source: string, dependencies: Dependency[] = []): FileActivity[] {
    const files = [{ path: source, kind: 'source' } as const, ...dependencies.filter(({ kind }) => kind !== 'source')];
    return files.map(({ path, kind }) => ({ kind, changedAt: changedAt(this.project.folder, path) }));
  }

  /** Gives each asset that is due the moment from which it may be reimported. */
  private dueTimes(plans: Plan[], now: number): { state: AssetState; readyAt: number }[] {
    const due = statesOf(plans).filter((state) => state.due);
    const removed = due.flatMap(({ source, status }) => (status === 'removed' ? source : []));
    this.removalTimes = new Map(
      removed.map((source) => [source, this.removalTimes.get(source) ?? now + REMOVAL_GRACE_MS]),
    );
    const { assets: records } = plans[0].root.ledger;
    return due.map((state) => ({
      state,
      readyAt:
        this.removalTimes.get(state.source) ??
        settledAt(this.activityOf(state.source, records.get(state.source)?.inputs), now),
    }));
  }

  private async reimportSettled(plans: Plan[]): Promise<void> {
    const now = Date.now();
    const due = this.dueTimes(plans, now);
    for (const { readyAt } of due) if (readyAt > now) this.wake(readyAt);
    const ready = due.flatMap(({ state, readyAt }) => (readyAt <= now ? state : []));

    // A failure that is worth another try gets it along with other work, and not at every refresh.
    if (ready.some(({ status }) => status !== 'failed')) return this.reimportUnasked(plans, ready);
    const isIdle = due.every(({ state }) => state.status === 'failed');
    if (isIdle && !this.options.dryRun && plans.some(needsCleanup)) return this.reimportUnasked(plans, []);
  }

  /** A file that fails just after it changed may be half written. That failure is dropped, and it is tried again later. */
  private async reimportUnasked(plans: Plan[], assets: AssetState[]): Promise<void> {
    const sources = new Set(assets.map(({ source }) => source));
    const report = await this.run(plans, {
      include: ({ state }) => sources.has(state.source),
      failureFinalAt: (source, { inputs }) => failureFinalAt(this.activityOf(source, inputs), Date.now()),
      onPostponed: (until) => this.wake(until),
    });
    if (report.assets.some(({ reason }) => reason)) this.listener.onReport?.(report);
    if (report.problem) throw new Error(report.problem);
  }
}
