import type { TextureRecipe } from '@common/scene/material';
import type { BlockFormat, Pixels, TextureFormat } from '@common/textures/image';
import type { Target } from '@common/textures/options';

const TINY_TEXELS = 64 * 64;
const PALETTE = { mostTexels: 1024 * 1024, mostColors: 4096, leastShareInRuns: 0.9 };

export function hasTransparency({ data }: Pixels): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return true;
  return false;
}

/** Swatches or gradient strips. A model stretches a few of their texels over a whole face, so every error shows. */
function isPalette({ width, height, data }: Pixels): boolean {
  if (width * height > PALETTE.mostTexels) return false;
  const texels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const colors = new Set([texels[0]]);
  let likeLeft = 0;
  let likeAbove = 0;
  for (let i = 1; i < texels.length && colors.size <= PALETTE.mostColors; i++) {
    if (texels[i] === texels[i - 1]) likeLeft++;
    else colors.add(texels[i]);
    if (i >= width && texels[i] === texels[i - width]) likeAbove++;
  }
  return colors.size <= PALETTE.mostColors && Math.max(likeLeft, likeAbove) >= texels.length * PALETTE.leastShareInRuns;
}

const BLOCK_FORMATS: Record<Target, [opaque: BlockFormat, withAlpha: BlockFormat]> = {
  desktop: ['bc1', 'bc3'],
  bc7: ['bc7', 'bc7'],
  android: ['etc2', 'etc2a'],
};

/** The engine flips whole blocks of BC1 to BC5. It throws on BC7 and on three rows, and shifts a half-filled block. */
export function engineCanFlip(format: TextureFormat, heights: number[]): boolean {
  return format === 'rgba8' || (/^bc[1345]$/.test(format) && heights.every((rows) => rows < 3 || rows % 4 === 0));
}

export function chooseFormat(
  levels: Pixels[],
  { role, format, target = 'desktop', isFlipped }: TextureRecipe,
): TextureFormat {
  const [pixels] = levels;
  const hasAlpha = (): boolean => role === 'color' && hasTransparency(pixels);
  if (format) return format === 'etc2' && hasTransparency(pixels) ? 'etc2a' : format;
  // The engine's occlusion slot takes every other format for sRGB.
  if (role === 'occlusion' && target !== 'android') return 'bc4';
  if (pixels.width * pixels.height <= TINY_TEXELS || (role !== 'normal' && isPalette(pixels))) return 'rgba8';
  const blocks = BLOCK_FORMATS[isFlipped && target === 'bc7' ? 'desktop' : target][Number(hasAlpha())];
  const heights = levels.map(({ height }) => height);
  return !isFlipped || engineCanFlip(blocks, heights) ? blocks : 'rgba8';
}
