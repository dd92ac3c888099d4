/**
 * All the models of a pack share one palette, so its size is decided by its texels alone, and has to suit any UVs and
 * either filter. Borders therefore stay where they are, and only the seam that filtering draws along them gets wider.
 */
import type { TextureRecipe } from '@common/scene/material';
import type { Pixels } from '@common/textures/image';
import { hasTransparency, TINY_TEXELS, wouldCompress } from './chooseFormat';
import { isPalette, repeatsRow, texelsOf } from './palette';

type Axis = 'width' | 'height';

/** No texel may be further than this, of 255, from the one that replaces it. */
const MOST_ERROR = 4;
/** A larger step between neighbours is a border, and a smaller one is part of a gradient. */
const BORDER_STEP = 8;
/** Artists keep UVs two texels clear of a border or, in a large palette, 1/512 of its side. Four is too much to expect. */
const SEAM = { texels: 4, shareOfSide: 1 / 256 };
/** The strips between borders keep this many texels, so that thin lines and enlarged pixel art stay crisp. */
const FEWEST_TEXELS = { inNarrowestStrip: 4, inMeanStrip: 8, onSide: 4 };
/** An uncompressed texel takes the memory of eight compressed ones. */
const COMPRESSION = 8;

function difference(a: number, b: number): number {
  let most = 0;
  for (let shift = 0; shift < 32; shift += 8)
    most = Math.max(most, Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)));
  return most;
}

/** For each column or row, the largest step from the one before it. */
function stepsAlong(pixels: Pixels, axis: Axis): Uint8Array {
  const [texels, { width, height }, steps] = [texelsOf(pixels), pixels, new Uint8Array(pixels[axis])];
  const isAcross = axis === 'width';
  const stride = isAcross ? 1 : width;
  for (let y = isAcross ? 0 : 1; y < height; y++) {
    if (repeatsRow(pixels, y)) continue;
    for (let x = isAcross ? 1 : 0, at = y * width + x; x < width; x++, at++) {
      if (texels[at] === texels[at - stride]) continue;
      const line = isAcross ? x : y;
      steps[line] = Math.max(steps[line], difference(texels[at], texels[at - stride]));
    }
  }
  return steps;
}

/** The most columns or rows that may become one, as far as the borders between them go. */
function largestFactor(steps: Uint8Array): number {
  const side = steps.length;
  const ends = [...[...steps.keys()].filter((line) => steps[line] > BORDER_STEP), side];
  const narrowest = Math.min(...ends.map((end, i) => end - (i ? ends[i - 1] : 0)));
  const limit = steps.some(Boolean)
    ? Math.min(
        Math.max(SEAM.texels, side * SEAM.shareOfSide),
        narrowest / FEWEST_TEXELS.inNarrowestStrip,
        side / ends.length / FEWEST_TEXELS.inMeanStrip,
      )
    : side / FEWEST_TEXELS.onSide;
  const fits = (factor: number): boolean => factor <= limit && ends.every((end) => end % factor === 0);
  let factor = 1;
  while (fits(factor * 2)) factor *= 2;
  return factor;
}

/** The mean of some texels, or undefined if one of them is too far from it. */
function meanOf(texels: Int32Array, start: number, stride: number, count: number): number | undefined {
  let alike = 1;
  while (alike < count && texels[start + alike * stride] === texels[start]) alike++;
  if (alike === count) return texels[start];
  let mean = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += (texels[start + i * stride] >> shift) & 255;
    mean |= Math.round(sum / count) << shift;
  }
  for (let i = 0; i < count; i++) if (difference(texels[start + i * stride], mean) > MOST_ERROR) return undefined;
  return mean;
}

function shrinkBy(pixels: Pixels, axis: Axis, factor: number): Pixels | undefined {
  const [across, down, stride] = axis === 'width' ? [factor, 1, 1] : [1, factor, pixels.width];
  const [width, height] = [pixels.width / across, pixels.height / down];
  const [texels, means] = [texelsOf(pixels), new Int32Array(width * height)];
  for (let y = 0; y < height; y++) {
    if (axis === 'width' && repeatsRow(pixels, y)) means.copyWithin(y * width, (y - 1) * width, y * width);
    else
      for (let x = 0; x < width; x++) {
        const mean = meanOf(texels, y * down * pixels.width + x * across, stride, factor);
        if (mean === undefined) return undefined;
        means[y * width + x] = mean;
      }
  }
  return { width, height, data: new Uint8Array(means.buffer) };
}

function shrinkAlong(pixels: Pixels, axis: Axis): Pixels {
  for (let factor = largestFactor(stepsAlong(pixels, axis)); factor > 1; factor /= 2) {
    const shrunk = shrinkBy(pixels, axis, factor);
    if (shrunk) return shrunk;
  }
  return pixels;
}

/** A game may rely on the size of a loose image, and on a size or format that the user has chosen. */
function keepsSize({ width, height }: Pixels, { isFlipped, format, maxSize = Infinity }: TextureRecipe): boolean {
  return Boolean(isFlipped) || format !== undefined || maxSize <= Math.max(width, height);
}

/** Gives a smaller image with the same look, if this is a palette and that is its cheapest form. It must not be compressed. */
export function shrinkPalette(pixels: Pixels, recipe: TextureRecipe): Pixels | undefined {
  if (!['color', 'data'].includes(recipe.role) || keepsSize(pixels, recipe)) return undefined;
  if (pixels.width * pixels.height <= TINY_TEXELS || !isPalette(pixels)) return undefined;
  // A wider seam would move the outline of a cut-out.
  if (recipe.alphaCutoff && hasTransparency(pixels)) return undefined;
  const shrunk = shrinkAlong(shrinkAlong(pixels, 'width'), 'height');
  const gain = pixels.data.length / shrunk.data.length;
  return gain > COMPRESSION || (gain > 1 && !wouldCompress(pixels, recipe)) ? shrunk : undefined;
}
