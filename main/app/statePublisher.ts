import { withUpdates, type AssetState } from '@common/assets';
import type { StudioEvent } from '@common/ipc/contract';
import type { PipelineState } from '@common/ipc/state';

const INTERVAL_MS = 60;

/** Tells the window only what changed, and no more often than it can draw. */
export class StatePublisher {
  private readonly sent = new Map<string, string>();
  private sentAssets?: Map<string, string>;
  private patch: Partial<PipelineState> = {};
  private changedAssets: AssetState[] = [];
  private timer?: NodeJS.Timeout;

  constructor(private readonly tell: (event: StudioEvent) => void) {}

  set(values: Partial<Omit<PipelineState, 'assets'>>): void {
    const news = Object.entries(values).filter(([key, value]) => remember(this.sent, key, value));
    Object.assign(this.patch, Object.fromEntries(news));
    this.timer ??= setTimeout(() => this.flush(), INTERVAL_MS);
  }

  setAsset(asset: AssetState): void {
    if (this.sentAssets && remember(this.sentAssets, asset.source, asset)) this.changedAssets.push(asset);
    this.set({});
  }

  /** The whole list travels only when sources have come or gone. */
  setAssets(assets: AssetState[]): void {
    const known = this.sentAssets;
    if (known?.size === assets.length && assets.every(({ source }) => known.has(source))) {
      for (const asset of assets) this.setAsset(asset);
      return;
    }
    this.sentAssets = new Map(assets.map((asset) => [asset.source, JSON.stringify(asset)]));
    [this.patch.assets, this.changedAssets] = [assets, []];
    this.set({});
  }

  private flush(): void {
    if (this.patch.assets) this.patch.assets = withUpdates(this.patch.assets, this.changedAssets.splice(0));
    // Assets first, so that the window never shows those of a finished reimport as still due.
    if (this.changedAssets.length) this.tell({ name: 'assetsChanged', payload: this.changedAssets });
    if (Object.keys(this.patch).length) this.tell({ name: 'state', payload: this.patch });
    [this.patch, this.changedAssets, this.timer] = [{}, [], undefined];
  }
}

/** Says whether the value is news. */
function remember(sent: Map<string, string>, key: string, value: unknown): boolean {
  const [before, now] = [sent.get(key), JSON.stringify(value)];
  sent.set(key, now);
  return now !== before;
}
