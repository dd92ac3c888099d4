import type { BakeProgress } from '@common/assets';
import { required } from '@common/collections';
import { explain } from '@main/base/errors';
import { Blender, type BlenderJob } from '@main/blender/blender';
import { fillBakeCache } from '@main/importers/blenderJobs';
import { requestOf } from '@main/importers/request';
import type { Root } from '@main/store/root';
import type { PlannedAsset } from './assetState';
import type { Plan } from './plan';

interface BakeListener {
  onProgress(progress: BakeProgress | null): void;
  /** The bake is in the cache, and a reimport has to take it into the game. */
  onBaked(source: string): Promise<void>;
  onFailure(message: string): void;
}

interface Bake {
  root: Root;
  source: string;
  job: BlenderJob;
  /** Edits in the studio leave this as it is, unless they change what Blender is asked to do. */
  key: string;
}

function bakeOf(root: Root, { state: { source }, record }: PlannedAsset): Bake {
  const job = required(requestOf(root, source, '').blenderJob);
  const files = record?.inputs.filter(({ kind }) => ['source', 'standalone', 'panorama'].includes(kind));
  return { root, source, job, key: JSON.stringify([files?.map(({ hash }) => hash), job]) };
}

/** Bakes light for the models that are in the game without it, in a second Blender, so that no reimport waits. */
export class BackgroundBakes {
  readonly blender = new Blender();
  private waiting: Bake[] = [];
  private running?: Bake;
  private isClosed = false;
  /** By source, the key of the bake that has ended last. One that was cancelled or has failed does not begin again by itself. */
  private readonly ended = new Map<string, string>();

  constructor(private readonly listener: BakeListener) {}

  follow({ root, assets }: Plan): void {
    const unbaked = assets.filter(({ state }) => state.awaitsBake);
    const isUnbaked = (source: string): boolean => unbaked.some(({ state }) => state.source === source);
    for (const source of this.ended.keys()) if (!isUnbaked(source)) this.ended.delete(source);
    this.waiting = unbaked.flatMap((asset) => (asset.state.status === 'current' ? bakeOf(root, asset) : []));
    const { running } = this;
    const isReplaced = this.waiting.some(({ source, key }) => source === running?.source && key !== running.key);
    if (running && (isReplaced || !isUnbaked(running.source))) this.end();
    this.beginNext();
  }

  /** Ends the running bake, and holds back those that wait. */
  cancel(): void {
    for (const { source, key } of [this.running ?? [], this.waiting].flat()) this.ended.set(source, key);
    this.end();
  }

  retry(source: string): void {
    this.ended.delete(source);
    this.beginNext();
  }

  close(): void {
    this.isClosed = true;
    this.end();
  }

  private end(): void {
    this.running = undefined;
    this.blender.stop();
    this.listener.onProgress(null);
  }

  private beginNext(): void {
    const next = this.waiting.find(({ source, key }) => this.ended.get(source) !== key);
    if (next && !this.running && !this.isClosed) void this.run({ ...next });
  }

  private async run(bake: Bake): Promise<void> {
    const { root, source, job, key } = (this.running = bake);
    const onStep = (step: string): void => this.listener.onProgress({ source, step });
    try {
      onStep('Preparing to bake light');
      await fillBakeCache(root, source, job, { blender: this.blender, onStep });
      if (this.running === bake) await this.listener.onBaked(source);
    } catch (error) {
      if (this.running === bake) this.listener.onFailure(`${source}: Its light was not baked. ${explain(error)}`);
    }
    if (this.running !== bake) return;
    this.ended.set(source, key);
    this.end();
    this.beginNext();
  }
}
