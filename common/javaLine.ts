import type { AssetState } from './assets';

/** The expression by which a game loads an asset that has been imported. */
export function javaThatLoads({ kind, outputs }: Pick<AssetState, 'kind' | 'outputs'>): string {
  return `assetManager.${kind === 'image' ? 'loadTexture' : 'loadModel'}(${JSON.stringify(outputs[0])})`;
}
