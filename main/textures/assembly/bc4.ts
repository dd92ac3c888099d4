// BC4's block for one channel, which is also BC3's alpha and each half of BC5.

import { add, addProducts, all, append, choose, get, highestOf, least, lowestOf, mul, set, storeBlocks, toFloat, toInteger } from './lanes';
import { misses, placeOnRamp, rampHigh, rampLow, rampPlaces, solveRamp, spanRamp } from './ramp';
import { pair, PAIRS } from './texels';

const indices: usize = memory.data(8 * 16, 16);
let bestError = all(0), bestEnds = all(0);

/** The two ends are stored as 0 and 1, and what lies between them from 2 on. */
@inline function indexOf(place: v128, last: v128): v128 {
  const one = i16x8.splat(1);
  return v128.and(i16x8.gt_s(place, i16x8.splat(0)), choose(i16x8.eq(place, last), one, i16x8.add(place, one)));
}

/** A ramp of five steps also has exact 0 and 255. */
function tryShortRamp(channel: usize): void {
  const empty = i16x8.splat(0), full = i16x8.splat(255);
  let low = full, high = empty, error = empty;
  for (let i: usize = 0; i < PAIRS; i++) {
    const value = pair(channel, i);
    low = i16x8.min_s(low, choose(i16x8.eq(value, empty), full, value));
    high = i16x8.max_s(high, v128.andnot(value, i16x8.eq(value, full)));
  }
  high = highestOf(high);
  low = least(lowestOf(low), high);
  placeOnRamp(channel, low, high, 5);
  for (let i: usize = 0; i < PAIRS; i++) {
    const value = pair(channel, i), toFull = i16x8.sub(full, value);
    let miss = i16x8.abs(get(misses, i));
    const onRamp = indexOf(get(rampPlaces, i), i16x8.splat(5));
    set(indices, i, choose(i16x8.lt_s(value, miss), i16x8.splat(6), choose(i16x8.lt_s(toFull, miss), i16x8.splat(7), onRamp)));
    miss = i16x8.min_s(miss, i16x8.min_s(value, toFull));
    error = addProducts(error, miss, miss);
  }
  bestError = toFloat(error);
  bestEnds = add(low, mul(high, all(256)));
}

/** The order of the ends tells the two kinds of ramp apart, so the one of seven steps counts from its high end. */
function tryLongRamp(channel: usize): void {
  const error = placeOnRamp(channel, rampLow, rampHigh, 7), last = i16x8.splat(7);
  const isBetter = v128.and(f32x4.lt(rampLow, rampHigh), f32x4.lt(error, bestError));
  bestError = choose(isBetter, error, bestError);
  bestEnds = choose(isBetter, add(rampHigh, mul(rampLow, all(256))), bestEnds);
  for (let i: usize = 0; i < PAIRS; i++)
    set(indices, i, choose(isBetter, indexOf(i16x8.sub(last, get(rampPlaces, i)), last), get(indices, i)));
}

export function encodeChannel(channel: usize, out: usize, stride: usize, effort: i32): void {
  tryShortRamp(channel);
  if (v128.any_true(bestError)) {
    spanRamp(channel);
    tryLongRamp(channel);
    for (let round = 0; round < effort * 2; round++) {
      solveRamp(channel, 7);
      tryLongRamp(channel);
    }
  }
  let upper = i32x4.splat(0), lower = upper;
  for (let i = PAIRS; i-- > 0; ) {
    upper = append(upper, 3, v128.and(get(indices, i), i32x4.splat(7)));
    lower = append(lower, 3, i32x4.shr_u(get(indices, i), 16));
  }
  storeBlocks(out, stride, append(upper, 16, toInteger(bestEnds)), append(lower, 8, i32x4.shr_u(upper, 16)));
}
