import type { PreviewImage } from '@common/preview';
import { levelBytes } from '@common/textures/image';
import * as jme from './classes';
import { valuesOf, type Savable } from './savable';

/** For each of the engine's formats, the byte of a texel that has red, green, blue and alpha. */
const LAYOUTS = new Map([
  ['RGBA8', [0, 1, 2, 3]],
  ['ABGR8', [3, 2, 1, 0]],
  ['BGRA8', [2, 1, 0, 3]],
  ['ARGB8', [1, 2, 3, 0]],
  ['RGB8', [0, 1, 2]],
  ['BGR8', [2, 1, 0]],
  ['Luminance8', [0, 0, 0]],
  ['Luminance8Alpha8', [0, 0, 0, 1]],
]);

/** The largest level of an image that lies in a j3o. Undefined for a format that is seldom there. */
export function loadImage(saved: Savable): PreviewImage | undefined {
  const { format = '', width = 0, height = 0, data: [bytes = new Uint8Array()] = [] } = valuesOf(saved, jme.Image);
  const blocks = format === 'DXT1' ? 'bc1' : format === 'DXT5' ? 'bc3' : undefined;
  const layout = LAYOUTS.get(format);
  const size = layout ? Math.max(...layout) + 1 : 0;
  const needed = blocks ? levelBytes(blocks, width, height) : width * height * size;
  if (!(needed > 0 && needed <= bytes.length)) return undefined;
  if (blocks) return { format: blocks, width, height, levels: [bytes.slice(0, needed)] };
  const texels = new Uint8Array(width * height * 4).fill(255);
  layout?.forEach((from, to) => {
    for (let i = 0; i < width * height; i++) texels[i * 4 + to] = bytes[i * size + from];
  });
  return { format: 'rgba8', width, height, levels: [texels], wantsMipmaps: true };
}
