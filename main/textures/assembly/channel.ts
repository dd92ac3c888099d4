// BC4's block for one channel, which is also BC3's alpha and each half of BC5.
import { TEXELS, add, all, choose, div, least, most, mul, storeBlocks, sub, texel, toInteger, within } from './lanes';

let bestError = all(0), bestEndpoints = all(0), bestFirstHalf = all(0), bestSecondHalf = all(0);
let fittedLow = all(0), fittedHigh = all(0);

/**
 * Tries a ramp from `low` to `high`, keeps it if best, and leaves a least-squares refit of it in `fitted…`.
 * A ramp of five steps also has exact 0 and 255; one of seven has not.
 */
function tryRamp(channel: usize, low: v128, high: v128, withExtremes: bool): void {
  const steps = all(withExtremes ? 5 : 7);
  const stepSize = div(sub(high, low), steps);
  const perStep = div(all(1), most(stepSize, all(1e-3)));
  let error = all(0), firstHalf = i32x4.splat(0), secondHalf = i32x4.splat(0);
  let places = all(0), squares = all(0), total = all(0), placedTotal = all(0);
  for (let i = TEXELS; i-- > 0; ) {
    const value = texel(channel, i);
    const place = f32x4.nearest(within(mul(sub(value, low), perStep), steps));
    let miss = f32x4.abs(sub(add(low, mul(place, stepSize)), value));
    // The order of the endpoints tells the two kinds of ramp apart, so the longer one counts from its high end.
    const along = withExtremes ? place : sub(steps, place);
    let index = v128.and(f32x4.gt(along, all(0)), choose(f32x4.eq(along, steps), all(1), add(along, all(1))));
    if (withExtremes) {
      const toFull = sub(all(255), value);
      index = choose(f32x4.lt(value, miss), all(6), choose(f32x4.lt(toFull, miss), all(7), index));
      miss = least(miss, least(value, toFull));
    }
    error = add(error, mul(miss, miss));
    if (i < 8) firstHalf = v128.or(i32x4.shl(firstHalf, 3), toInteger(index));
    else secondHalf = v128.or(i32x4.shl(secondHalf, 3), toInteger(index));
    places = add(places, place); squares = add(squares, mul(place, place));
    total = add(total, value); placedTotal = add(placedTotal, mul(place, value));
  }

  const usable = withExtremes ? f32x4.le(low, high) : f32x4.lt(low, high);
  const better = v128.and(usable, f32x4.lt(error, bestError));
  const endpoints = withExtremes ? add(low, mul(high, all(256))) : add(high, mul(low, all(256)));
  bestError = choose(better, error, bestError);
  bestEndpoints = choose(better, toInteger(endpoints), bestEndpoints);
  bestFirstHalf = choose(better, firstHalf, bestFirstHalf);
  bestSecondHalf = choose(better, secondHalf, bestSecondHalf);

  const spread = most(sub(mul(all(16), squares), mul(places, places)), all(1));
  const slope = div(sub(mul(all(16), placedTotal), mul(places, total)), spread);
  const start = mul(sub(total, mul(slope, places)), all(1.0 / 16));
  fittedLow = f32x4.nearest(within(start, all(255)));
  fittedHigh = f32x4.nearest(within(add(start, mul(slope, steps)), all(255)));
}

export function encodeChannel(channel: usize, out: usize, stride: usize, effort: i32): void {
  const empty = all(0), full = all(255);
  let low = full, high = empty, innerLow = full, innerHigh = empty;
  for (let i: usize = 0; i < TEXELS; i++) {
    const value = texel(channel, i);
    low = least(low, value);
    high = most(high, value);
    innerLow = least(innerLow, choose(f32x4.eq(value, empty), full, value));
    innerHigh = most(innerHigh, choose(f32x4.eq(value, full), empty, value));
  }

  bestError = all(f32.MAX_VALUE);
  tryRamp(channel, least(innerLow, innerHigh), innerHigh, true);
  tryRamp(channel, low, high, false);
  for (let round = 0; round < effort * 2; round++) {
    // Fully clear and fully solid texels stay exactly so.
    const nextLow = choose(f32x4.eq(low, empty), empty, fittedLow);
    tryRamp(channel, nextLow, choose(f32x4.eq(high, full), full, fittedHigh), false);
  }
  const front = v128.or(bestEndpoints, i32x4.shl(bestFirstHalf, 16));
  storeBlocks(out, stride, front, v128.or(i32x4.shr_u(bestFirstHalf, 16), i32x4.shl(bestSecondHalf, 8)));
}
