// BC1's colour block. Endpoints start on the principal axis of the block's colours. Then the texels' places between
// them, and the endpoints for those places, are improved in turn; the best candidate that was tried wins.
import { flatPairs } from './flatColor';
import { TEXELS, add, all, choose, div, dot, least, most, mul, storeBlocks, sub, texel, toInteger, within } from './lanes';

/** Three vectors each, for red, green and blue. */
const totals: usize = memory.data(48, 16);
const placedTotals: usize = memory.data(48, 16);
const axis: usize = memory.data(48, 16);
/** The candidate, in 5:6:5 steps. */
const first: usize = memory.data(48, 16);
const second: usize = memory.data(48, 16);

let placeSum = all(0), placeSquareSum = all(0);
let bestError = all(0), bestFirst = all(0), bestSecond = all(0), bestPlaces = all(0);

@inline function get(triple: usize, channel: usize): v128 { return v128.load(triple + channel * 16); }
@inline function set(triple: usize, channel: usize, value: v128): void { v128.store(triple + channel * 16, value); }
@inline function topStep(channel: usize): f32 { return channel == 1 ? 63 : 31; }

/** The decoder repeats a step's high bits below it. */
@inline function widen(step: v128, channel: usize): v128 {
  return f32x4.floor(mul(step, all(channel == 1 ? 4.0625 : 8.25)));
}

@inline function toSteps(value: v128, channel: usize): v128 {
  return within(mul(value, all(topStep(channel) / 255)), all(topStep(channel)));
}

@inline function pack565(steps: usize): v128 {
  return toInteger(dot(get(steps, 0), get(steps, 1), get(steps, 2), all(2048), all(32), all(1)));
}

/** The squared error of one channel for the current places, less a constant of the block. */
@inline function channelError(channel: usize, from: v128, to: v128): v128 {
  const third = mul(sub(to, from), all(1.0 / 3));
  const twice = all(2);
  const ofStart = mul(from, add(mul(from, all(16)), mul(twice, sub(mul(third, placeSum), get(totals, channel)))));
  return add(ofStart, mul(third, sub(mul(third, placeSquareSum), mul(twice, get(placedTotals, channel)))));
}

/** Gives each texel its nearest place, 0 to 3, between the candidate's endpoints, and keeps the result if best. */
function tryCandidate(): void {
  const r0 = widen(get(first, 0), 0), g0 = widen(get(first, 1), 1), b0 = widen(get(first, 2), 2);
  const r1 = widen(get(second, 0), 0), g1 = widen(get(second, 1), 1), b1 = widen(get(second, 2), 2);
  let r = sub(r1, r0), g = sub(g1, g0), b = sub(b1, b0);
  const perLength = div(all(3), most(dot(r, g, b, r, g, b), all(1)));
  r = mul(r, perLength); g = mul(g, perLength); b = mul(b, perLength);
  const start = dot(r0, g0, b0, r, g, b);

  let places = i32x4.splat(0), sum = all(0), squares = all(0), red = all(0), green = all(0), blue = all(0);
  for (let i = TEXELS; i-- > 0; ) {
    const tr = texel(0, i), tg = texel(1, i), tb = texel(2, i);
    const place = f32x4.nearest(within(sub(dot(tr, tg, tb, r, g, b), start), all(3)));
    places = v128.or(i32x4.shl(places, 2), toInteger(place));
    sum = add(sum, place);
    squares = add(squares, mul(place, place));
    red = add(red, mul(place, tr)); green = add(green, mul(place, tg)); blue = add(blue, mul(place, tb));
  }
  placeSum = sum;
  placeSquareSum = squares;
  set(placedTotals, 0, red); set(placedTotals, 1, green); set(placedTotals, 2, blue);

  const error = add(add(channelError(0, r0, r1), channelError(1, g0, g1)), channelError(2, b0, b1));
  const better = f32x4.lt(error, bestError);
  bestError = least(bestError, error);
  bestFirst = choose(better, pack565(first), bestFirst);
  bestSecond = choose(better, pack565(second), bestSecond);
  bestPlaces = choose(better, places, bestPlaces);
}

/** Least squares for the current places; of the steps around that optimum, the best pair. */
@inline function refitChannel(channel: usize, perSpread: v128): void {
  const total = get(totals, channel);
  const third = mul(sub(mul(all(16), get(placedTotals, channel)), mul(placeSum, total)), perSpread);
  const from = mul(sub(total, mul(third, placeSum)), all(1.0 / 16));
  const lowFirst = f32x4.floor(toSteps(from, channel));
  const lowSecond = f32x4.floor(toSteps(add(from, mul(third, all(3))), channel));
  const top = all(topStep(channel));
  let lowest = all(f32.MAX_VALUE), a = lowFirst, b = lowSecond;
  for (let corner = 0; corner < 4; corner++) {
    const tryA = least(top, add(lowFirst, all(<f32>(corner & 1))));
    const tryB = least(top, add(lowSecond, all(<f32>(corner >> 1))));
    const error = channelError(channel, widen(tryA, channel), widen(tryB, channel));
    const better = f32x4.lt(error, lowest);
    lowest = least(lowest, error);
    a = choose(better, tryA, a);
    b = choose(better, tryB, b);
  }
  set(first, channel, a);
  set(second, channel, b);
}

function refitCandidate(): void {
  const spread = sub(mul(all(16), placeSquareSum), mul(placeSum, placeSum));
  const perSpread = v128.and(f32x4.gt(spread, all(0)), div(all(1), spread));
  refitChannel(0, perSpread);
  refitChannel(1, perSpread);
  refitChannel(2, perSpread);
}

function findAxis(): void {
  let sr = all(0), sg = all(0), sb = all(0);
  let rr = all(0), gg = all(0), bb = all(0), rg = all(0), rb = all(0), gb = all(0);
  for (let i: usize = 0; i < TEXELS; i++) {
    const r = texel(0, i), g = texel(1, i), b = texel(2, i);
    sr = add(sr, r); sg = add(sg, g); sb = add(sb, b);
    rr = add(rr, mul(r, r)); gg = add(gg, mul(g, g)); bb = add(bb, mul(b, b));
    rg = add(rg, mul(r, g)); rb = add(rb, mul(r, b)); gb = add(gb, mul(g, b));
  }
  set(totals, 0, sr); set(totals, 1, sg); set(totals, 2, sb);
  const mr = mul(sr, all(1.0 / 16)), mg = mul(sg, all(1.0 / 16)), mb = mul(sb, all(1.0 / 16));
  rr = sub(rr, mul(sr, mr)); gg = sub(gg, mul(sg, mg)); bb = sub(bb, mul(sb, mb));
  rg = sub(rg, mul(sr, mg)); rb = sub(rb, mul(sr, mb)); gb = sub(gb, mul(sg, mb));

  // Power iteration from the liveliest channel's column: a fixed start can be at right angles to the answer.
  const useGreen = f32x4.gt(gg, rr), useBlue = f32x4.gt(bb, most(rr, gg));
  let x = choose(useBlue, rb, choose(useGreen, rg, rr));
  let y = choose(useBlue, gb, choose(useGreen, gg, rg));
  let z = choose(useBlue, bb, choose(useGreen, gb, rb));
  const damping = div(all(1), most(add(add(rr, gg), bb), all(1e-3)));
  for (let round = 0; round < 3; round++) {
    const nextX = dot(rr, rg, rb, x, y, z), nextY = dot(rg, gg, gb, x, y, z), nextZ = dot(rb, gb, bb, x, y, z);
    x = mul(nextX, damping); y = mul(nextY, damping); z = mul(nextZ, damping);
  }
  const perLength = div(all(1), f32x4.sqrt(most(dot(x, y, z, x, y, z), all(1e-12))));
  set(axis, 0, mul(x, perLength)); set(axis, 1, mul(y, perLength)); set(axis, 2, mul(z, perLength));
}

/** Starts from two distances along the axis, counted from the block's mean colour. */
function searchFrom(low: v128, high: v128, rounds: i32): void {
  for (let channel: usize = 0; channel < 3; channel++) {
    const mean = mul(get(totals, channel), all(1.0 / 16));
    set(first, channel, f32x4.nearest(toSteps(add(mean, mul(get(axis, channel), low)), channel)));
    set(second, channel, f32x4.nearest(toSteps(add(mean, mul(get(axis, channel), high)), channel)));
  }
  tryCandidate();
  for (let round = 0; round < rounds; round++) {
    refitCandidate();
    tryCandidate();
  }
}

function tryFlatColor(): void {
  for (let channel: usize = 0; channel < 3; channel++) {
    const pairs = flatPairs(toInteger(mul(get(totals, channel), all(1.0 / 16))), channel == 1);
    set(first, channel, f32x4.convert_i32x4_s(v128.and(pairs, i32x4.splat(255))));
    set(second, channel, f32x4.convert_i32x4_s(i32x4.shr_u(pairs, 8)));
  }
  tryCandidate();
}

@inline function storeBest(out: usize, stride: usize): void {
  // The larger endpoint must come first, or BC1 takes the block for one with three colours and black.
  const swap = i32x4.lt_s(bestFirst, bestSecond);
  const places = v128.andnot(v128.xor(bestPlaces, swap), i32x4.eq(bestFirst, bestSecond));
  // Places 0, 1, 2, 3 are stored as 0, 2, 3, 1.
  const lowBits = i32x4.splat(0x55555555);
  const high = v128.and(i32x4.shr_u(places, 1), lowBits);
  const indices = v128.or(i32x4.shl(v128.xor(high, v128.and(places, lowBits)), 1), high);
  const endpoints = v128.or(i32x4.max_s(bestFirst, bestSecond), i32x4.shl(i32x4.min_s(bestFirst, bestSecond), 16));
  storeBlocks(out, stride, endpoints, indices);
}

/** Narrower than this, 5:6:5 steps are too coarse for a block and the flat-colour pair may win. */
const NEARLY_FLAT: f32 = 20;

export function encodeColor(out: usize, stride: usize, effort: i32): void {
  findAxis();
  const x = get(axis, 0), y = get(axis, 1), z = get(axis, 2);
  let low = all(f32.MAX_VALUE), high = all(-f32.MAX_VALUE);
  for (let i: usize = 0; i < TEXELS; i++) {
    const along = dot(texel(0, i), texel(1, i), texel(2, i), x, y, z);
    low = least(low, along);
    high = most(high, along);
  }
  const middle = mul(dot(get(totals, 0), get(totals, 1), get(totals, 2), x, y, z), all(1.0 / 16));
  low = sub(low, middle);
  high = sub(high, middle);
  const span = sub(high, low);

  bestError = all(f32.MAX_VALUE);
  const inset = mul(span, all(0.07));
  searchFrom(add(low, inset), sub(high, inset), effort == 0 ? 1 : 2);
  if (effort >= 1) {
    const beyond = mul(span, all(0.2));
    searchFrom(sub(low, beyond), sub(high, inset), effort);
    searchFrom(add(low, inset), add(high, beyond), effort);
  }
  if (effort >= 2) {
    const deep = mul(span, all(0.22)), far = mul(span, all(0.5));
    searchFrom(low, high, 2);
    searchFrom(add(low, deep), high, 2);
    searchFrom(low, sub(high, deep), 2);
    searchFrom(add(low, deep), sub(high, deep), 2);
    searchFrom(sub(low, far), high, 2);
    searchFrom(low, add(high, far), 2);
  }
  if (v128.any_true(f32x4.lt(span, all(NEARLY_FLAT)))) tryFlatColor();
  storeBest(out, stride);
}
