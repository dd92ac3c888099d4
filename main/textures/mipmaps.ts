import type { TextureRecipe } from '@common/scene/material';
import { levelSize, type Pixels } from '@common/textures/image';
import { linearToSrgb, srgbToLinear } from '@common/textures/srgb';
import { kernels, scratch } from './kernels';

type MipOptions = Pick<TextureRecipe, 'role' | 'alphaCutoff' | 'alphaIsData'>;

/** The forms in which texels are averaged. Weighting by opacity keeps the colour of clear texels out of visible ones. */
const SPACES = { weightedColor: 0, color: 1, data: 2, normal: 3, occlusion: 2 };
const SRGB_STEPS = 16383;

new Float32Array(kernels.memory.buffer, kernels.toLinear.value, 256).forEach((_, byte, table) => {
  table[byte] = srgbToLinear(byte / 255);
});
new Uint8ClampedArray(kernels.memory.buffer, kernels.toSrgb.value, SRGB_STEPS + 1).forEach((_, step, table) => {
  table[step] = linearToSrgb(step / SRGB_STEPS) * 255;
});

/** The weight of each source row from `2 * index` on. An odd height spreads three rows over each new one. */
function boxWeights(size: number, index: number): number[] {
  if (size === 1) return [1];
  const half = size >> 1;
  return size % 2 ? [(half - index) / size, half / size, (index + 1) / size] : [0.5, 0.5];
}

/** Each row comes from the unrounded rows above it, and only the latest of each level is held in that form. */
function fillLevels(levels: Pixels[], space: number): void {
  const {
    addresses: [bytes, ...rows],
    memory,
  } = scratch([levels[0].width * 4, ...levels.map(({ width }) => width * 16)]);
  const held = levels.map(() => -1);
  const makeRow = (level: number, y: number): void => {
    if (held[level] === y) return;
    held[level] = y;
    const { width, data } = levels[level];
    if (!level) {
      memory.set(data.subarray(y * width * 4, (y + 1) * width * 4), bytes);
      return kernels.enterSpace(bytes, rows[0], width, space);
    }
    const above = levels[level - 1];
    memory.fill(0, rows[level], rows[level] + width * 16);
    boxWeights(above.height, y).forEach((weight, tap) => {
      makeRow(level - 1, 2 * y + tap);
      kernels.addHalved(rows[level - 1], above.width, rows[level], weight);
    });
    kernels.leaveSpace(rows[level], bytes, width, space);
    data.set(memory.subarray(bytes, bytes + width * 4), y * width * 4);
  };
  makeRow(levels.length - 1, 0);
}

/** For each alpha from 0 to 255, the share of texels that have at least that. */
function coverageByThreshold(data: Uint8Array): Float64Array {
  const shares = new Float64Array(257);
  for (let i = 3; i < data.length; i += 4) shares[data[i]] += 4 / data.length;
  for (let alpha = 255; alpha >= 0; alpha--) shares[alpha] += shares[alpha + 1];
  return shares;
}

/** Averaging wears thin shapes down below the cutoff; scaling alpha gives them their area back. */
function restoreCoverage(data: Uint8Array, cutoff: number, wanted: number): void {
  const shares = coverageByThreshold(data);
  let best = cutoff;
  for (let threshold = 1; threshold < 256; threshold++) {
    if (Math.abs(shares[threshold] - wanted) < Math.abs(shares[best] - wanted) - 1e-9) best = threshold;
  }
  for (let i = 3; i < data.length; i += 4) data[i] = Math.min(255, Math.floor((data[i] * cutoff) / best));
}

/** Clear texels are often black, and filtering would draw that round each edge. They get the colour of what is near. */
export function colorClearTexels(levels: Pixels[]): void {
  for (let level = levels.length - 2; level >= 0; level--) {
    const [{ width, height, data }, coarse] = [levels[level], levels[level + 1]];
    for (let y = 0; y < height; y++) {
      const row = Math.min(y >> 1, coarse.height - 1) * coarse.width;
      for (let x = 0, at = y * width * 4; x < width; x++, at += 4) {
        if (data[at + 3]) continue;
        const from = (row + Math.min(x >> 1, coarse.width - 1)) * 4;
        for (let channel = 0; channel < 3; channel++) data[at + channel] = coarse.data[from + channel];
      }
    }
  }
}

/** The image and all its mipmaps down to 1 x 1. */
export function buildMipmaps(image: Pixels, { role, alphaCutoff, alphaIsData }: MipOptions): Pixels[] {
  const levels = [image];
  while (Math.max(image.width, image.height) >> levels.length) {
    const [width, height] = [levelSize(image.width, levels.length), levelSize(image.height, levels.length)];
    levels.push({ width, height, data: new Uint8Array(width * height * 4) });
  }
  fillLevels(levels, SPACES[role === 'color' && !alphaIsData ? 'weightedColor' : role]);
  const cutoff = Math.min(255, Math.ceil((alphaCutoff ?? 0) * 255));
  const coverage = cutoff ? coverageByThreshold(image.data)[cutoff] : 0;
  if (cutoff) for (const { data } of levels.slice(1)) restoreCoverage(data, cutoff, coverage);
  return levels;
}
