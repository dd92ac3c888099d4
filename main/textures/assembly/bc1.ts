// BC1's colour block, which is also BC3's.

import { flatPairs } from './flatColor';
import { all, choose, dot, get, least, set, storeBlocks, toFloat, toInteger } from './lanes';
import { error, means, measure, place, places, scatter, solve, span, weigh } from './line';
import { endCodes, roundToNearest, roundTogether, setCodes, startCodes } from './rounding';
import { BLUE, GREEN, PAIRS, RED } from './texels';

/** Below these scatters, 5:6:5 steps are too coarse for a block, and the pair for a flat colour does or may do better. */
const FLAT: f32 = 30, NEARLY_FLAT: f32 = 400;

/** For the best quality: further shares of its length by which each end of the line is drawn in at first. */
const INSETS: usize = memory.data<f32>([-0.2, 0.07, 0.07, -0.2, 0, 0, 0.22, 0, 0, 0.22, 0.22, 0.22, -0.5, 0, 0, -0.5]);
const INSET_COUNT: usize = 8;

let bestError = all(0), bestStart = all(0), bestEnd = all(0), bestPlaces = all(0);

@inline function pack565(codes: usize): v128 {
  return toInteger(dot(get(codes, RED), get(codes, GREEN), get(codes, BLUE), all(2048), all(32), all(1)));
}

@inline function packPlaces(): v128 {
  let packed = i32x4.splat(0);
  for (let i = PAIRS; i-- > 0; ) packed = v128.or(i16x8.shl(packed, 2), get(places, i));
  return packed;
}

@inline function storeColors(out: usize, stride: usize, start: v128, end: v128, packed: v128): void {
  // The larger endpoint must come first, or BC1 takes the block for one with three colours and black.
  const ordered = v128.andnot(v128.xor(packed, i32x4.lt_s(start, end)), i32x4.eq(start, end));
  // Places 0, 1, 2, 3 are stored as 0, 2, 3, 1.
  const lowBits = i32x4.splat(0x55555555);
  const high = v128.and(i32x4.shr_u(ordered, 1), lowBits);
  const indices = v128.or(i32x4.shl(v128.xor(high, v128.and(ordered, lowBits)), 1), high);
  storeBlocks(out, stride, v128.or(i32x4.max_s(start, end), i32x4.shl(i32x4.min_s(start, end), 16)), indices);
}

function useFlatPairs(where: v128): void {
  for (let channel = RED; channel <= BLUE; channel++) {
    const pairs = flatPairs(toInteger(get(means, channel)), channel == GREEN);
    const start = toFloat(v128.and(pairs, i32x4.splat(255))), end = toFloat(i32x4.shr_u(pairs, 8));
    setCodes(channel, channel == GREEN ? 6 : 5, choose(where, start, get(startCodes, channel)), choose(where, end, get(endCodes, channel)));
  }
}

function placeTexels(): void { place(false, 3); }
function weighTexels(): void { weigh(false, false, 3, false); }

/** The texels keep the places that the first line gave them, which saves a quarter of the time for 0.15 dB. */
export function encodeColorFast(out: usize, stride: usize): void {
  measure(false, false, 1);
  span(false, 0.07, 0.07);
  placeTexels();
  weighTexels();
  solve(false);
  roundToNearest(RED, 5); roundToNearest(GREEN, 6); roundToNearest(BLUE, 5);
  const isFlat = f32x4.lt(scatter(), all(FLAT));
  if (v128.any_true(isFlat)) {
    useFlatPairs(isFlat);
    for (let i: usize = 0; i < PAIRS; i++) set(places, i, choose(isFlat, i16x8.splat(1), get(places, i)));
  }
  storeColors(out, stride, pack565(startCodes), pack565(endCodes), packPlaces());
}

function keepIfBest(): void {
  placeTexels();
  weighTexels();
  const own = error(false), isBetter = f32x4.lt(own, bestError);
  bestError = least(bestError, own);
  bestStart = choose(isBetter, pack565(startCodes), bestStart);
  bestEnd = choose(isBetter, pack565(endCodes), bestEnd);
  bestPlaces = choose(isBetter, packPlaces(), bestPlaces);
}

function searchFrom(startInset: f32, endInset: f32, rounds: i32): void {
  span(false, startInset, endInset);
  placeTexels();
  weighTexels();
  for (let round = 0; round < rounds; round++) {
    solve(false);
    roundTogether(RED, 5); roundTogether(GREEN, 6); roundTogether(BLUE, 5);
    keepIfBest();
  }
}

export function encodeColor(out: usize, stride: usize, isThorough: bool): void {
  measure(false, false, 2);
  bestError = all(f32.MAX_VALUE);
  searchFrom(0.07, 0.07, 2);
  for (let i: usize = 0; isThorough && i < INSET_COUNT; i++) searchFrom(load<f32>(INSETS + i * 8), load<f32>(INSETS + i * 8, 4), 2);
  if (v128.any_true(f32x4.lt(scatter(), all(NEARLY_FLAT)))) {
    useFlatPairs(i32x4.splat(-1));
    keepIfBest();
  }
  storeColors(out, stride, bestStart, bestEnd, bestPlaces);
}
