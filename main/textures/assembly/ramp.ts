// Fits evenly spaced values to one channel: BC4's block, and the channel that BC7's modes 4 and 5 keep apart.

import { add, addProducts, all, div, get, highestOf, lowestOf, most, mul, set, sub, sumOf, toFloat, toPair, within } from './lanes';
import { pair, PAIRS } from './texels';

/** By pair: each texel's place on the ramp, and by how much that misses it. */
export const rampPlaces: usize = memory.data(8 * 16, 16);
export const misses: usize = memory.data(8 * 16, 16);

export let rampLow = all(0), rampHigh = all(0);

export function spanRamp(channel: usize): void {
  let low = pair(channel, 0), high = low;
  for (let i: usize = 1; i < PAIRS; i++) {
    low = i16x8.min_s(low, pair(channel, i));
    high = i16x8.max_s(high, pair(channel, i));
  }
  rampLow = lowestOf(low);
  rampHigh = highestOf(high);
}

/** The ends are whole numbers. Gives the squared error. */
export function placeOnRamp(channel: usize, low: v128, high: v128, steps: i32): v128 {
  const length = sub(high, low), count = all(<f32>steps);
  const perStep = toPair(div(mul(count, all(4096)), most(length, all(1)))), step = toPair(div(mul(length, all(128)), count));
  const from = toPair(low), to = toPair(high), halfPlace = i16x8.splat(2048), halfLevel = i16x8.splat(64);
  let error = i32x4.splat(0);
  for (let i: usize = 0; i < PAIRS; i++) {
    const value = pair(channel, i);
    const above = i16x8.sub_sat_u(i16x8.min_s(value, to), from);
    const place = i16x8.shr_u(i16x8.add(i16x8.mul(above, perStep), halfPlace), 12);
    const miss = i16x8.sub(i16x8.add(from, i16x8.shr_u(i16x8.add(i16x8.mul(place, step), halfLevel), 7)), value);
    set(rampPlaces, i, place);
    set(misses, i, miss);
    error = addProducts(error, miss, miss);
  }
  return toFloat(error);
}

/** Moves the ends to where they suit the places best. Fully clear and fully solid texels stay exactly so. */
export function solveRamp(channel: usize, steps: i32): void {
  const zero = i32x4.splat(0);
  let placeSum = zero, total = zero, squares = zero, products = zero;
  for (let i: usize = 0; i < PAIRS; i++) {
    const place = get(rampPlaces, i), value = pair(channel, i);
    placeSum = i16x8.add(placeSum, place);
    total = i16x8.add(total, value);
    squares = addProducts(squares, place, place);
    products = addProducts(products, place, value);
  }
  placeSum = sumOf(placeSum);
  total = sumOf(total);
  const spread = most(sub(mul(all(16), toFloat(squares)), mul(placeSum, placeSum)), all(1));
  const slope = div(sub(mul(all(16), toFloat(products)), mul(placeSum, total)), spread);
  const start = mul(sub(total, mul(slope, placeSum)), all(1.0 / 16)), full = all(255);
  const end = add(start, mul(slope, all(<f32>steps)));
  rampLow = v128.andnot(f32x4.nearest(within(start, full)), f32x4.eq(rampLow, zero));
  rampHigh = v128.bitselect(full, f32x4.nearest(within(end, full)), f32x4.eq(rampHigh, full));
}
