import type { Pixels } from '@common/textures/image';

const MOST_COLORS = 4096;
const LEAST_SHARE_IN_RUNS = 0.9;
const LEAST_SHARE_OF_FLAT_BLOCKS = 0.8;
/** Swatches have few corners for the length of their borders. Drawn detail has many. */
const BORDER_BLOCKS_A_CORNER = 8;

export function texelsOf({ width, height, data }: Pixels): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, width * height);
}

/** Whether a row equals the one above it, which is found many times faster than a loop could. */
export function repeatsRow({ width, data }: Pixels, y: number): boolean {
  const rowAt = (row: number): Uint8Array => data.subarray(row * width * 4, (row + 1) * width * 4);
  return y > 0 && Buffer.compare(rowAt(y), rowAt(y - 1)) === 0;
}

/** Swatches or gradient strips. A model stretches a few of their texels over a whole face, so every error shows. */
export function isPalette(pixels: Pixels): boolean {
  const [texels, { width, height }] = [texelsOf(pixels), pixels];
  const colors = new Set([texels[0]]);
  const mostChanges = texels.length - texels.length * LEAST_SHARE_IN_RUNS;
  let [unlikeLeft, unlikeAbove, inRow] = [1, 1, 0];
  for (let y = 0; y < height; y++) {
    const start = y * width;
    if (y && texels[start] !== texels[start - 1]) unlikeLeft++;
    if (!repeatsRow(pixels, y)) {
      inRow = 0;
      for (let i = start || 1; i < start + width; i++) {
        const isNew = !y || texels[i] !== texels[i - width];
        if (isNew) unlikeAbove++;
        if (texels[i] === texels[i - 1]) continue;
        if (i > start) inRow++;
        if (isNew) colors.add(texels[i]);
      }
    }
    unlikeLeft += inRow;
    if (colors.size > MOST_COLORS || Math.min(unlikeLeft, unlikeAbove) > mostChanges) return false;
  }
  return true;
}

/** Counts no further than three. */
function colorsInBlock(texels: Int32Array, start: number, width: number): number {
  const first = texels[start];
  let second = first;
  for (let i = 1; i < 16; i++) {
    const texel = texels[start + (i >> 2) * width + (i & 3)];
    if (texel === first || texel === second) continue;
    if (second !== first) return 3;
    second = texel;
  }
  return second === first ? 1 : 2;
}

/** Block compression keeps a block of one colour all but exactly, and a border between two colours sharp. */
export function hasFlatBlocks(pixels: Pixels): boolean {
  const [texels, { width, height }] = [texelsOf(pixels), pixels];
  const counts = [0, 0, 0];
  for (let y = 0; y + 4 <= height; y += 4)
    for (let x = 0; x + 4 <= width; x += 4) counts[colorsInBlock(texels, y * width + x, width) - 1]++;
  const [flat, borders, corners] = counts;
  return flat * 16 >= texels.length * LEAST_SHARE_OF_FLAT_BLOCKS && corners * BORDER_BLOCKS_A_CORNER <= borders;
}
