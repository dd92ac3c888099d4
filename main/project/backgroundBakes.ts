import type { BakeProgress } from '@common/assets';
import { required } from '@common/collections';
import { explain } from '@main/base/errors';
import { Blender } from '@main/blender/blender';
import { fillBakeCache } from '@main/importers/blenderJobs';
import { requestOf } from '@main/importers/request';
import type { PlannedAsset } from './assetState';
import type { Plan } from './plan';

interface BakeListener {
  onProgress(progress: BakeProgress | null): void;
  /** The bake is in the cache, and a reimport has to take it into the game. */
  onBaked(source: string): Promise<void>;
  onFailure(message: string): void;
}

/** Edits in the studio leave this as it is, unless they change what Blender is asked to do. */
function keyOf({ root }: Plan, { state: { source }, record }: PlannedAsset): string {
  const files = record?.inputs.filter(({ kind }) => ['source', 'standalone', 'panorama'].includes(kind));
  return JSON.stringify([source, files?.map(({ hash }) => hash), requestOf(root, source, '').blenderJob]);
}

/** Bakes light for the models that are in the game without it, in a second Blender, so that no reimport waits. */
export class BackgroundBakes {
  readonly blender = new Blender();
  private plan?: Plan;
  private running?: { source: string; key: string };
  /** By source, the bake that has ended last. One that was cancelled or has failed does not begin again by itself. */
  private readonly ended = new Map<string, string>();

  constructor(private readonly listener: BakeListener) {}

  follow(plan: Plan): void {
    this.plan = plan;
    for (const { state } of plan.assets) if (!state.awaitsBake) this.ended.delete(state.source);
    const waiting = plan.assets.filter(({ state }) => state.awaitsBake && state.status === 'current');
    const { running } = this;
    if (running) {
      const asset = plan.assets.find(({ state }) => state.source === running.source);
      const isOutdated = !asset?.state.awaitsBake || (waiting.includes(asset) && keyOf(plan, asset) !== running.key);
      if (!isOutdated) return;
      this.end();
    }
    const next = waiting.find((asset) => this.ended.get(asset.state.source) !== keyOf(plan, asset));
    if (next) void this.bake(plan, next);
  }

  /** Ends the running bake, and holds back those that wait. */
  cancel(): void {
    const { plan } = this;
    for (const asset of plan?.assets ?? [])
      if (plan && asset.state.awaitsBake && asset.state.status === 'current')
        this.ended.set(asset.state.source, keyOf(plan, asset));
    this.end();
  }

  retry(source: string): void {
    this.ended.delete(source);
    if (this.plan) this.follow(this.plan);
  }

  close(): void {
    this.plan = undefined;
    this.end();
  }

  private end(): void {
    this.running = undefined;
    this.blender.stop();
    this.listener.onProgress(null);
  }

  private async bake(plan: Plan, asset: PlannedAsset): Promise<void> {
    const { source } = asset.state;
    const own = (this.running = { source, key: keyOf(plan, asset) });
    const onStep = (step: string): void => this.listener.onProgress({ source, step });
    try {
      onStep('Preparing to bake light');
      const job = required(requestOf(plan.root, source, '').blenderJob);
      await fillBakeCache(plan.root, source, job, { blender: this.blender, onStep });
      if (this.running === own) await this.listener.onBaked(source);
    } catch (error) {
      if (this.running === own) this.listener.onFailure(`${source}: Its light was not baked. ${explain(error)}`);
    }
    if (this.running !== own) return;
    this.ended.set(source, own.key);
    this.end();
    if (this.plan) this.follow(this.plan);
  }
}
