// Fits a line through the colours of a block, or of some of its texels, which is the heart of BC1 and BC7. It starts on
// their principal axis. Then the texels' places on it, and its ends for those places, are improved in turn. Errors come
// from a few sums, with no texel decoded. `withAlpha` and `masked` are constants at every call, and compile away.

import {
  add, addProducts, all, choose, div, dot, get, highestOf, lowestOf, most, mul, set, sub, sumOf, toFloat, toPair,
} from './lanes';
import { ALPHA, BLUE, GREEN, pair, PAIRS, RED } from './texels';

/** By pair: which texels count, and where they lie on the line. */
export const members: usize = memory.data(8 * 16, 16);
export const places: usize = memory.data(8 * 16, 16);

/** By channel. */
export const means: usize = memory.data(4 * 16, 16);
export const axis: usize = memory.data(4 * 16, 16);
export const starts: usize = memory.data(4 * 16, 16);
export const ends: usize = memory.data(4 * 16, 16);
/** The sum of each texel's weight times its distance from the mean. */
const trends: usize = memory.data(4 * 16, 16);

const facts: usize = memory.data(7 * 16, 16);
const COUNT: usize = 0, SCATTER: usize = 1, LOWEST: usize = 2, HIGHEST: usize = 3, WEIGHT_MEAN: usize = 4, WEIGHT_SCATTER: usize = 5;

/** The sum of the texels' squared distances from their mean. */
@inline export function scatter(): v128 { return get(facts, SCATTER); }

@inline function member(channel: usize, i: usize, masked: bool): v128 {
  return masked ? v128.and(pair(channel, i), get(members, i)) : pair(channel, i);
}

@inline function dot4(a0: v128, a1: v128, a2: v128, a3: v128, b0: v128, b1: v128, b2: v128, b3: v128, withAlpha: bool): v128 {
  const sum = dot(a0, a1, a2, b0, b1, b2);
  return withAlpha ? add(sum, mul(a3, b3)) : sum;
}

@inline function project(i: usize, x: v128, y: v128, z: v128, w: v128, withAlpha: bool): v128 {
  const sum = i16x8.add(i16x8.add(i16x8.mul(pair(RED, i), x), i16x8.mul(pair(GREEN, i), y)), i16x8.mul(pair(BLUE, i), z));
  return withAlpha ? i16x8.add(sum, i16x8.mul(pair(ALPHA, i), w)) : sum;
}

/** Finds the mean, the principal axis, and how far the texels reach along it. */
@inline export function measure(withAlpha: bool, masked: bool, rounds: i32): void {
  const zero = i32x4.splat(0);
  let count = zero, sr = zero, sg = zero, sb = zero, sa = zero;
  let rr = zero, gg = zero, bb = zero, rg = zero, rb = zero, gb = zero, ra = zero, ga = zero, ba = zero, aa = zero;
  for (let i: usize = 0; i < PAIRS; i++) {
    const r = member(RED, i, masked), g = member(GREEN, i, masked), b = member(BLUE, i, masked);
    if (masked) count = i16x8.sub(count, get(members, i));
    sr = i16x8.add(sr, r); sg = i16x8.add(sg, g); sb = i16x8.add(sb, b);
    rr = addProducts(rr, r, r); gg = addProducts(gg, g, g); bb = addProducts(bb, b, b);
    rg = addProducts(rg, r, g); rb = addProducts(rb, r, b); gb = addProducts(gb, g, b);
    if (!withAlpha) continue;
    const a = member(ALPHA, i, masked);
    sa = i16x8.add(sa, a);
    ra = addProducts(ra, r, a); ga = addProducts(ga, g, a); ba = addProducts(ba, b, a); aa = addProducts(aa, a, a);
  }
  count = masked ? sumOf(count) : all(16);
  const perTexel = masked ? div(all(1), most(count, all(1))) : all(1.0 / 16);
  sr = sumOf(sr); sg = sumOf(sg); sb = sumOf(sb); sa = sumOf(sa);
  const mr = mul(sr, perTexel), mg = mul(sg, perTexel), mb = mul(sb, perTexel), ma = mul(sa, perTexel);
  set(means, RED, mr); set(means, GREEN, mg); set(means, BLUE, mb);
  rr = sub(toFloat(rr), mul(sr, mr)); gg = sub(toFloat(gg), mul(sg, mg)); bb = sub(toFloat(bb), mul(sb, mb));
  rg = sub(toFloat(rg), mul(sr, mg)); rb = sub(toFloat(rb), mul(sr, mb)); gb = sub(toFloat(gb), mul(sg, mb));

  // Power iteration from the liveliest channel's column: a fixed start can be at right angles to the answer.
  const useGreen = f32x4.gt(gg, rr), useBlue = f32x4.gt(bb, most(rr, gg));
  let x = choose(useBlue, rb, choose(useGreen, rg, rr));
  let y = choose(useBlue, gb, choose(useGreen, gg, rg));
  let z = choose(useBlue, bb, choose(useGreen, gb, rb));
  let w = zero, trace = add(add(rr, gg), bb);
  if (withAlpha) {
    set(means, ALPHA, ma);
    ra = sub(toFloat(ra), mul(sr, ma)); ga = sub(toFloat(ga), mul(sg, ma));
    ba = sub(toFloat(ba), mul(sb, ma)); aa = sub(toFloat(aa), mul(sa, ma));
    const useAlpha = f32x4.gt(aa, most(bb, most(rr, gg)));
    x = choose(useAlpha, ra, x); y = choose(useAlpha, ga, y); z = choose(useAlpha, ba, z);
    w = choose(useAlpha, aa, choose(useBlue, ba, choose(useGreen, ga, ra)));
    trace = add(trace, aa);
  }
  // Up to four rounds stay within the range of floats, so nothing is normalised in between.
  for (let round = 0; round < rounds; round++) {
    const nextX = dot4(rr, rg, rb, ra, x, y, z, w, withAlpha), nextY = dot4(rg, gg, gb, ga, x, y, z, w, withAlpha);
    const nextZ = dot4(rb, gb, bb, ba, x, y, z, w, withAlpha);
    if (withAlpha) w = dot4(ra, ga, ba, aa, x, y, z, w, true);
    x = nextX; y = nextY; z = nextZ;
  }
  set(facts, COUNT, count);
  set(facts, SCATTER, trace);

  // Whole numbers whose sizes add up to 120, so that a texel's distance along them fits in 16 bits.
  const size = add(add(f32x4.abs(x), f32x4.abs(y)), withAlpha ? add(f32x4.abs(z), f32x4.abs(w)) : f32x4.abs(z));
  const factor = div(all(120), most(size, all(1e-6)));
  x = f32x4.nearest(mul(x, factor)); y = f32x4.nearest(mul(y, factor));
  z = f32x4.nearest(mul(z, factor)); w = f32x4.nearest(mul(w, factor));
  const centre = toPair(dot4(mr, mg, mb, ma, x, y, z, w, withAlpha));
  const px = toPair(x), py = toPair(y), pz = toPair(z), pw = toPair(w);
  let lowest = zero, highest = zero;
  for (let i: usize = 0; i < PAIRS; i++) {
    let along = i16x8.sub(project(i, px, py, pz, pw, withAlpha), centre);
    if (masked) along = v128.and(along, get(members, i));
    lowest = i16x8.min_s(lowest, along);
    highest = i16x8.max_s(highest, along);
  }
  const perLength = div(all(1), most(dot4(x, y, z, w, x, y, z, w, withAlpha), all(1)));
  set(facts, LOWEST, mul(lowestOf(lowest), perLength));
  set(facts, HIGHEST, mul(highestOf(highest), perLength));
  set(axis, RED, x); set(axis, GREEN, y); set(axis, BLUE, z);
  if (withAlpha) set(axis, ALPHA, w);
}

@inline function spanChannel(channel: usize, low: v128, high: v128): void {
  set(starts, channel, add(get(means, channel), mul(get(axis, channel), low)));
  set(ends, channel, add(get(means, channel), mul(get(axis, channel), high)));
}

/** Lays the line over the texels, each end drawn in by a share of its length. */
@inline export function span(withAlpha: bool, startInset: f32, endInset: f32): void {
  const length = sub(get(facts, HIGHEST), get(facts, LOWEST));
  const low = add(get(facts, LOWEST), mul(length, all(startInset))), high = sub(get(facts, HIGHEST), mul(length, all(endInset)));
  spanChannel(RED, low, high); spanChannel(GREEN, low, high); spanChannel(BLUE, low, high);
  if (withAlpha) spanChannel(ALPHA, low, high);
}

@inline function reach(channel: usize): v128 { return sub(get(ends, channel), get(starts, channel)); }
@inline function twiceMiddle(channel: usize): v128 { return add(get(ends, channel), get(starts, channel)); }

/** Gives each texel its nearest place from 0 to `steps`, as a fixed-point number with 11 bits of fraction. */
@inline export function place(withAlpha: bool, steps: i32): void {
  let x = reach(RED), y = reach(GREEN), z = reach(BLUE), w = reach(ALPHA);
  const factor = div(all(<f32>(steps << 11)), most(dot4(x, y, z, w, x, y, z, w, withAlpha), all(2)));
  x = f32x4.nearest(mul(x, factor)); y = f32x4.nearest(mul(y, factor));
  z = f32x4.nearest(mul(z, factor)); w = f32x4.nearest(mul(w, factor));
  // Sums wrap around in 16 bits, which does no harm, since their difference is small.
  const twice = dot4(twiceMiddle(RED), twiceMiddle(GREEN), twiceMiddle(BLUE), twiceMiddle(ALPHA), x, y, z, w, withAlpha);
  const turns = mul(twice, all(0.5 / 65536));
  const centre = toPair(mul(sub(turns, f32x4.nearest(turns)), all(65536)));
  const px = toPair(x), py = toPair(y), pz = toPair(z), pw = toPair(w);
  const bias = i16x8.splat(<i16>((steps + 1) << 10)), last = i16x8.splat(<i16>steps), zero = i16x8.splat(0);
  for (let i: usize = 0; i < PAIRS; i++) {
    const along = i16x8.add_sat_s(i16x8.sub(project(i, px, py, pz, pw, withAlpha), centre), bias);
    set(places, i, i16x8.min_s(i16x8.max_s(i16x8.shr_s(along, 11), zero), last));
  }
}

@inline function setTrend(channel: usize, products: v128, weights: v128, perWeight: v128): void {
  set(trends, channel, mul(sub(toFloat(products), mul(weights, get(means, channel))), perWeight));
}

/** Sums up the places. BC7's weights are sixty-fourths, and BC1's are the places themselves. */
@inline export function weigh(withAlpha: bool, masked: bool, steps: i32, inSixtyFourths: bool): void {
  const zero = i32x4.splat(0), stride = i16x8.splat(<i16>(4096 / steps)), half = i16x8.splat(32);
  let sum = zero, squares = zero, red = zero, green = zero, blue = zero, alpha = zero;
  for (let i: usize = 0; i < PAIRS; i++) {
    let weight = get(places, i);
    if (inSixtyFourths) weight = i16x8.shr_u(i16x8.add(i16x8.mul(weight, stride), half), 6);
    if (masked) weight = v128.and(weight, get(members, i));
    sum = i16x8.add(sum, weight);
    squares = addProducts(squares, weight, weight);
    red = addProducts(red, weight, pair(RED, i));
    green = addProducts(green, weight, pair(GREEN, i));
    blue = addProducts(blue, weight, pair(BLUE, i));
    if (withAlpha) alpha = addProducts(alpha, weight, pair(ALPHA, i));
  }
  const perWeight = all(inSixtyFourths ? <f32>1 / 64 : <f32>1 / <f32>steps);
  sum = sumOf(sum);
  const mean = masked ? div(sum, most(get(facts, COUNT), all(1))) : mul(sum, all(1.0 / 16));
  set(facts, WEIGHT_MEAN, mul(mean, perWeight));
  set(facts, WEIGHT_SCATTER, mul(sub(toFloat(squares), mul(sum, mean)), mul(perWeight, perWeight)));
  setTrend(RED, red, sum, perWeight); setTrend(GREEN, green, sum, perWeight); setTrend(BLUE, blue, sum, perWeight);
  if (withAlpha) setTrend(ALPHA, alpha, sum, perWeight);
}

/** One channel's squared error for these ends and the weighed places, less its share of `scatter`. */
@inline export function channelError(channel: usize, start: v128, end: v128): v128 {
  const slope = sub(end, start), trend = get(trends, channel);
  const offset = sub(add(start, mul(slope, get(facts, WEIGHT_MEAN))), get(means, channel));
  const ofSlope = mul(slope, sub(mul(slope, get(facts, WEIGHT_SCATTER)), add(trend, trend)));
  return add(ofSlope, mul(mul(offset, offset), get(facts, COUNT)));
}

@inline function errorOf(channel: usize): v128 { return channelError(channel, get(starts, channel), get(ends, channel)); }

@inline export function error(withAlpha: bool): v128 {
  const sum = add(add(scatter(), errorOf(RED)), add(errorOf(GREEN), errorOf(BLUE)));
  return withAlpha ? add(sum, errorOf(ALPHA)) : sum;
}

@inline function solveChannel(channel: usize, perScatter: v128): void {
  const slope = mul(get(trends, channel), perScatter);
  const start = sub(get(means, channel), mul(slope, get(facts, WEIGHT_MEAN)));
  set(starts, channel, start);
  set(ends, channel, add(start, slope));
}

/** Moves the ends to where they suit the weighed places best, by least squares. */
@inline export function solve(withAlpha: bool): void {
  const weightScatter = get(facts, WEIGHT_SCATTER);
  const perScatter = v128.and(f32x4.gt(weightScatter, all(1e-3)), div(all(1), weightScatter));
  solveChannel(RED, perScatter); solveChannel(GREEN, perScatter); solveChannel(BLUE, perScatter);
  if (withAlpha) solveChannel(ALPHA, perScatter);
}
