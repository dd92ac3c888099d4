import type { AssetState } from '@common/assets';
import type { StudioEvent } from '@common/ipc/contract';
import type { PipelineState } from '@common/ipc/state';

const INTERVAL_MS = 60;

/** Tells the window only what changed, and no more often than it can draw. */
export class StatePublisher {
  private readonly told = new Map<string, string>();
  private patch: Partial<PipelineState> = {};
  private changedAssets: AssetState[] = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly tell: (event: StudioEvent) => void) {}

  set(patch: Partial<PipelineState>): void {
    Object.assign(this.patch, patch);
    if (patch.assets) this.changedAssets = [];
    this.timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
  }

  setAsset(asset: AssetState): void {
    this.changedAssets.push(asset);
    this.set({});
  }

  private flush(): void {
    const news = Object.entries(this.patch).filter(([key, value]) => {
      const [before, now] = [this.told.get(key), JSON.stringify(value)];
      this.told.set(key, now);
      return now !== before;
    });
    if (news.length) this.tell({ name: 'state', payload: Object.fromEntries(news) });
    if (this.changedAssets.length) {
      this.tell({ name: 'assetsChanged', payload: this.changedAssets });
      this.told.delete('assets');
    }
    [this.patch, this.changedAssets, this.timer] = [{}, [], undefined];
  }
}
