import { join } from 'node:path';
import type { Forecast } from '@common/changes/forecast';
import { explain } from '@main/base/errors';
import { stampOf, statIfPresent } from '@main/base/files';
import { hashOf } from '@main/base/hash';
import { Blender } from '@main/blender/blender';
import { fileOf, readDependency, type Dependency } from '@main/store/dependencies';
import { ForecastCache } from '@main/store/forecastCache';
import { sidecarOf } from '@main/store/sidecar';
import type { WorkerPool } from '@main/workers/pool';
import { buildKeyOf, type PlannedAsset } from '../assetState';
import type { Plan } from '../plan';
import type { Sharing } from '../sharing';
import type { Coming } from './convertAhead';
import { foresee, sharingOf, type Outlook } from './foresee';

/** No work begins for an asset that the arrow keys pass, or whose reimport is about to begin. */
const DELAY_MS = 120;
const MOST_REMEMBERED = 8;

interface Known extends Outlook {
  key: string;
  /** What is shared once the asset is in the game. */
  sharing: Sharing;
}

export type ComingVersion = Coming & Pick<Known, 'sharing'>;

interface Work {
  key: string;
  stop: AbortController;
  timer: NodeJS.Timeout;
  hasBegun?: boolean;
  step?: string;
}

/** Covers what a forecast depends on, apart from the files that its conversion turns out to read. */
function keyOf({ root }: Plan, { state: { source, status, revision, outputs }, name }: PlannedAsset): string {
  const files = [
    ...[source, sidecarOf(source)].map((path) => join(root.folder, path)),
    ...outputs.map((path) => join(root.assetsRoot, path)),
  ];
  const stamps = files.map((file) => stampOf(statIfPresent(file)));
  return JSON.stringify([source, status, revision, root.assetsRoot, buildKeyOf(root, source, name), stamps]);
}

function isUnchanged(folder: string, dependency: Dependency): boolean {
  if (stampOf(statIfPresent(fileOf(folder, dependency))) === dependency.stamp) return true;
  const { hash, stamp } = readDependency(folder, dependency.path, dependency.kind).dependency;
  if (hash === dependency.hash) dependency.stamp = stamp;
  return hash === dependency.hash;
}

function stillHolds(plan: Plan, source: string, { dependencies, coming }: Known): boolean {
  if (!dependencies.every((dependency) => isUnchanged(plan.root.folder, dependency))) return false;
  if (!coming) return true;
  const sharing = sharingOf(plan);
  sharing.note(source, coming.shares);
  return !sharing.findMisplaced(coming.shares) && [...coming.outputs.values()].every(({ file }) => statIfPresent(file));
}

function forecastOf(source: string, known: Known | undefined, work: Work | undefined): Forecast {
  const { coming, comparison, error, needsTrust } = known ?? {};
  const hashes = [...(coming?.outputs ?? [])].map(([path, { hash }]) => path + hash);
  return {
    ...{ source, isWorking: Boolean(work?.hasBegun), step: work?.step, comparison, error, needsTrust },
    revision: coming && hashOf(...hashes, JSON.stringify(coming.details ?? {})),
    warnings: coming ? [...coming.warnings, ...coming.notes] : [],
    awaitsBake: coming?.awaitsBake,
  };
}

/**
 * Keeps a forecast of the asset on screen, while a reimport has work for that. It has threads and a Blender of its own,
 * so that it can be ended at any moment without a reimport having to wait for new ones.
 */
export class Forecasts {
  readonly blender = new Blender();
  private options = { isWanted: false, runsScripts: false };
  private readonly known = new Map<string, Known>();
  private plan?: Plan;
  private source = '';
  private work?: Work;
  private isPaused = false;
  /** The key of the work that the user has cancelled. */
  private declined?: string;

  constructor(
    private readonly pool: WorkerPool,
    private readonly onChange: (forecast: Forecast | null) => void,
  ) {}

  /** Forgets all forecasts, since they were made under other conditions. */
  configure(options: typeof this.options): void {
    this.options = options;
    this.cancel();
    this.known.clear();
    this.update();
  }

  follow(plan: Plan): void {
    [this.plan, this.isPaused] = [plan, false];
    this.update();
  }

  focus(source: string): void {
    const isOther = source !== this.source;
    [this.source, this.declined] = [source, undefined];
    this.update(isOther);
  }

  /** Gives way to a reimport, until the next plan. A forecast that is finished stays. */
  pause(): void {
    if (this.isPaused) return;
    this.isPaused = true;
    this.cancel();
    this.tell();
  }

  /** After a cancelled reimport, the same work does not begin again here, until the asset changes or is chosen anew. */
  decline(): void {
    const asset = this.plan?.assets.find(({ state }) => state.source === this.source);
    this.declined = this.plan && asset && keyOf(this.plan, asset);
  }

  /** Gives the version that the window shows as the coming one. */
  comingOf(source: string): ComingVersion | undefined {
    const known = source === this.source ? this.known.get(source) : undefined;
    return known?.coming && { ...known.coming, sharing: known.sharing };
  }

  async close(): Promise<void> {
    this.configure({ ...this.options, isWanted: false });
    this.blender.stop();
    await this.pool.stop();
  }

  /** An outdated forecast stays on screen while the next one is made, but is not brought there. */
  private update(isNewOnScreen = false): void {
    const { plan, source } = this;
    const asset = this.options.isWanted ? plan?.assets.find(({ state }) => state.source === source) : undefined;
    try {
      if (plan && asset?.state.due && asset.state.status !== 'failed') this.renew(plan, asset, isNewOnScreen);
      else this.drop();
    } catch {
      // A file that cannot be looked at fails the asset in the next plan, which says why.
      this.drop();
    }
    this.tell();
  }

  private drop(): void {
    this.cancel();
    this.known.delete(this.source);
  }

  private renew(plan: Plan, asset: PlannedAsset, isNewOnScreen: boolean): void {
    const [key, known] = [keyOf(plan, asset), this.known.get(this.source)];
    if (this.work?.key === key) return;
    this.cancel();
    if (known?.key === key && stillHolds(plan, this.source, known)) return;
    if (isNewOnScreen) this.known.delete(this.source);
    if (this.isPaused || key === this.declined) return;
    // A conversion's failure is in its forecast. What is left is a cache that cannot be trimmed this time.
    const timer = setTimeout(() => void this.run(plan, asset, work).catch(() => undefined), DELAY_MS);
    const work: Work = (this.work = { key, stop: new AbortController(), timer });
  }

  private async run(plan: Plan, asset: PlannedAsset, work: Work): Promise<void> {
    const [{ source }, { signal }] = [asset.state, work.stop];
    const [cache, sharing] = [new ForecastCache(plan.root.home), sharingOf(plan)];
    const onStep = (step?: string): void => {
      Object.assign(work, { hasBegun: true, step });
      this.tell();
    };
    onStep();
    const tools = { pool: this.pool, blender: this.blender, runsScripts: this.options.runsScripts };
    const outlook = await foresee(plan, asset, { ...tools, cache, signal, onStep }, sharing).catch(
      (error: unknown): Outlook => ({ error: `${source}: ${explain(error)}`, dependencies: [] }),
    );
    if (!signal.aborted) {
      this.work = undefined;
      this.known.delete(source);
      this.known.set(source, { ...outlook, key: work.key, sharing });
      for (const old of [...this.known.keys()].slice(0, -MOST_REMEMBERED)) this.known.delete(old);
      this.tell();
    }
    cache.trim([...(this.comingOf(this.source)?.outputs.values() ?? [])].map(({ file }) => file));
  }

  private cancel(): void {
    const { work } = this;
    this.work = undefined;
    clearTimeout(work?.timer);
    work?.stop.abort();
    if (!work?.hasBegun) return;
    this.blender.stop();
    void this.pool.stop();
  }

  private tell(): void {
    const known = this.known.get(this.source);
    this.onChange(known || this.work?.hasBegun ? forecastOf(this.source, known, this.work) : null);
  }
}
