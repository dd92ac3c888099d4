import type { TextureRecipe } from '@common/scene/material';
import type { BlockFormat, Pixels, TextureFormat } from '@common/textures/image';
import type { Target } from '@common/textures/options';
import { hasFlatBlocks, isPalette } from './palette';

export const TINY_TEXELS = 64 * 64;
const PALETTE_TEXELS = { small: 256 * 256, large: 1024 * 1024 };

export function hasTransparency({ data }: Pixels): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return true;
  return false;
}

/** Tiny images and palettes stay uncompressed, apart from a model's large palette of flat colours, which loses nothing. */
export function wouldCompress(pixels: Pixels, { role, isFlipped }: TextureRecipe): boolean {
  const texels = pixels.width * pixels.height;
  if (texels <= TINY_TEXELS) return false;
  if (role === 'normal' || texels > PALETTE_TEXELS.large || !isPalette(pixels)) return true;
  return !isFlipped && texels > PALETTE_TEXELS.small && hasFlatBlocks(pixels);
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

/**
 * On a phone, jME up to 3.9.0 knows no block format but ETC1. That has neither alpha nor an sRGB form, and the engine
 * gives the driver a wrong size for each of its mipmaps, so it is of no use for data either.
 */
export const needsPlainTexels = ({ target, allowsEtc2 }: TextureRecipe): boolean => target === 'android' && !allowsEtc2;

export function chooseFormat(levels: Pixels[], recipe: TextureRecipe): TextureFormat {
  const { role, format, target = 'desktop', isFlipped } = recipe;
  const [pixels] = levels;
  const hasAlpha = (): boolean => role === 'color' && hasTransparency(pixels);
  if (format) return format === 'etc2' && hasTransparency(pixels) ? 'etc2a' : format;
  // The engine's occlusion slot takes every other format for sRGB.
  if (role === 'occlusion' && target !== 'android') return 'bc4';
  if (needsPlainTexels(recipe) || !wouldCompress(pixels, recipe)) return 'rgba8';
  const blocks = BLOCK_FORMATS[isFlipped && target === 'bc7' ? 'desktop' : target][Number(hasAlpha())];
  const heights = levels.map(({ height }) => height);
  return !isFlipped || engineCanFlip(blocks, heights) ? blocks : 'rgba8';
}
