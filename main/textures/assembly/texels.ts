// The four blocks in hand. Pair i holds the texels i and i + 8, so two of one column.

import { get, set } from './lanes';

export const PAIRS: usize = 8;
export const RED: usize = 0, GREEN: usize = 1, BLUE: usize = 2, ALPHA: usize = 3;

const planes: usize = memory.data(4 * 8 * 16, 16);

@inline export function pair(channel: usize, index: usize): v128 { return get(planes + channel * PAIRS * 16, index); }
@inline export function setPair(channel: usize, index: usize, value: v128): void { set(planes + channel * PAIRS * 16, index, value); }

@inline function storeColumns(index: usize, left: v128, right: v128, lowBytes: v128): void {
  const redGreen = v128.shuffle<i64>(left, right, 0, 2), blueAlpha = v128.shuffle<i64>(left, right, 1, 3);
  setPair(RED, index, v128.and(redGreen, lowBytes));
  setPair(GREEN, index, i16x8.shr_u(redGreen, 8));
  setPair(BLUE, index, v128.and(blueAlpha, lowBytes));
  setPair(ALPHA, index, i16x8.shr_u(blueAlpha, 8));
}

@inline function lowWords(a: v128, b: v128): v128 { return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11); }
@inline function highWords(a: v128, b: v128): v128 { return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15); }
@inline function lowLanes(a: v128, b: v128): v128 { return v128.shuffle<i32>(a, b, 0, 4, 1, 5); }
@inline function highLanes(a: v128, b: v128): v128 { return v128.shuffle<i32>(a, b, 2, 6, 3, 7); }

@inline function storeTwo(index: usize, a: v128, b: v128, c: v128, d: v128, lowBytes: v128): void {
  storeColumns(index, lowLanes(a, b), lowLanes(c, d), lowBytes);
  storeColumns(index + 1, highLanes(a, b), highLanes(c, d), lowBytes);
}

/** Takes 16 x 4 RGBA pixels in hand. */
export function loadBlocks(pixels: usize, rowBytes: usize): void {
  const lowBytes = i16x8.splat(255);
  for (let y: usize = 0; y < 2; y++) {
    const upper = pixels + y * rowBytes, lower = upper + 2 * rowBytes;
    const a = get(upper, 0), b = get(upper, 1), c = get(upper, 2), d = get(upper, 3);
    const e = get(lower, 0), f = get(lower, 1), g = get(lower, 2), h = get(lower, 3);
    storeTwo(y * 4, lowWords(a, e), lowWords(b, f), lowWords(c, g), lowWords(d, h), lowBytes);
    storeTwo(y * 4 + 2, highWords(a, e), highWords(b, f), highWords(c, g), highWords(d, h), lowBytes);
  }
}

export function swapChannels(first: usize, second: usize): void {
  for (let i: usize = 0; i < PAIRS; i++) {
    const kept = pair(first, i);
    setPair(first, i, pair(second, i));
    setPair(second, i, kept);
  }
}

/** Mirrors each block's colours in its diagonal. */
export function transposeBlocks(): void {
  const lowHalves = i32x4.splat(0xffff);
  for (let channel = RED; channel <= BLUE; channel++) {
    for (let y: usize = 0; y < 2; y++) {
      for (let x = y; x < 2; x++) {
        const a = pair(channel, y * 4 + x), b = pair(channel, y * 4 + x + 2);
        const c = pair(channel, x * 4 + y), d = pair(channel, x * 4 + y + 2);
        setPair(channel, x * 4 + y, v128.bitselect(a, i32x4.shl(b, 16), lowHalves));
        setPair(channel, x * 4 + y + 2, v128.bitselect(i32x4.shr_u(a, 16), b, lowHalves));
        setPair(channel, y * 4 + x, v128.bitselect(c, i32x4.shl(d, 16), lowHalves));
        setPair(channel, y * 4 + x + 2, v128.bitselect(i32x4.shr_u(c, 16), d, lowHalves));
      }
    }
  }
}

/** A mask of the blocks that have no alpha below 255. */
export function opaqueBlocks(): v128 {
  let common = pair(ALPHA, 0);
  for (let i: usize = 1; i < PAIRS; i++) common = v128.and(common, pair(ALPHA, i));
  return i32x4.eq(common, i16x8.splat(255));
}
