// The best colour block so far, as its two 32-bit words, and the judging of texels against four colours.

import { add, all, choose, get, least, set, storeBlocks, toFloat, toPair, within } from '../lanes';
import { BLUE, GREEN, pair, PAIRS, RED } from '../texels';

export let bestError = all(0);
let bestUpper = all(0), bestLower = all(0);

/** Red, green and blue of each of four colours. */
const palette: usize = memory.data(12 * 16, 16);
const indices: usize = memory.data(8 * 16, 16);

export function forgetBest(): void { bestError = all(f32.MAX_VALUE); }

export function keepIfBest(error: v128, upper: v128, lower: v128): void {
  const isBetter = f32x4.lt(error, bestError);
  bestError = least(bestError, error);
  bestUpper = choose(isBetter, upper, bestUpper);
  bestLower = choose(isBetter, lower, bestLower);
}

@inline export function bigEndian(words: v128): v128 {
  return i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
}

export function storeBest(out: usize, stride: usize): void { storeBlocks(out, stride, bigEndian(bestUpper), bigEndian(bestLower)); }

/** The colour, by channel, made brighter by `step`. */
@inline export function setColor(index: usize, color: usize, step: v128): void {
  for (let channel = RED; channel <= BLUE; channel++) set(palette, index * 3 + channel, toPair(within(add(get(color, channel), step), all(255))));
}

/** Saturates, which only blurs choices that are all very bad. */
@inline function distance(index: usize, r: v128, g: v128, b: v128): v128 {
  const dr = i16x8.sub(r, get(palette, index * 3)), dg = i16x8.sub(g, get(palette, index * 3 + 1)), db = i16x8.sub(b, get(palette, index * 3 + 2));
  return i16x8.add_sat_u(i16x8.add_sat_u(i16x8.mul(dr, dr), i16x8.mul(dg, dg)), i16x8.mul(db, db));
}

/** The pairs of the left half are 0, 1, 4 and 5. */
@inline export function pairOfHalf(half: usize, i: usize): usize { return half * 2 + (i & 1) + (i & 2) * 2; }

/** Gives each texel of the left or right half its nearest colour, and gives their squared error. */
export function matchHalf(half: usize): v128 {
  let error = i32x4.splat(0);
  for (let n: usize = 0; n < 4; n++) {
    const i = pairOfHalf(half, n), r = pair(RED, i), g = pair(GREEN, i), b = pair(BLUE, i);
    const d1 = distance(1, r, g, b), d3 = distance(3, r, g, b);
    const first = i16x8.min_u(distance(0, r, g, b), d1), second = i16x8.min_u(distance(2, r, g, b), d3);
    const nearest = i16x8.min_u(first, second), isSecond = i16x8.eq(nearest, second);
    const isOdd = i16x8.eq(nearest, choose(isSecond, d3, d1));
    set(indices, i, v128.or(i16x8.shl(i16x8.shr_u(isSecond, 15), 8), i16x8.shr_u(isOdd, 15)));
    error = i32x4.add(error, i32x4.extadd_pairwise_i16x8_u(nearest));
  }
  return toFloat(error);
}

/** All low bits, column by column, and above them all high bits. */
export function packIndices(isTransposed: bool): v128 {
  const one = i16x8.splat(1);
  let low = i32x4.splat(0), high = low;
  for (let i = 0; i < <i32>PAIRS; i++) {
    const index = get(indices, i), bit = isTransposed ? i : (i & 3) * 4 + (i >> 2);
    low = v128.or(low, i16x8.shl(v128.and(index, one), bit));
    high = v128.or(high, i16x8.shl(i16x8.shr_u(index, 8), bit));
  }
  // The second texel of a pair lies two rows below the first.
  const below = isTransposed ? 8 : 2;
  low = v128.or(low, i32x4.shl(i32x4.shr_u(low, 16), below));
  high = v128.or(high, i32x4.shl(i32x4.shr_u(high, 16), below));
  return choose(i32x4.splat(0xffff), low, i32x4.shl(high, 16));
}
