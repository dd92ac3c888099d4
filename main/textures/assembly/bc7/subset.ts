// Fits one subset's line, and enters it in the trial.

import { add, all, append, choose, get, least, mul, set, sub, toInteger, within } from '../lanes';
import { channelError, ends, error, measure, members, place, places, solve, span, starts, weigh } from '../line';
import { endCodes, roundTogether, setCodes, startCodes, toCode, widen } from '../rounding';
import { ALPHA, BLUE, GREEN, PAIRS, RED } from '../texels';
import { ENDPOINTS, PLACES, trial } from './candidate';

/** For each channel: its start with the low bit clear and set, then its end likewise. */
const options: usize = memory.data(16 * 16, 16);
const FORBIDDEN: f32 = 1e9;

@inline function withLowBit(code: v128, lowBit: f32, bits: i32): v128 {
  const rest = f32x4.nearest(within(mul(sub(code, all(lowBit)), all(0.5)), all(<f32>((1 << (bits - 1)) - 1))));
  return add(add(rest, rest), all(lowBit));
}

/** All channels of an end share its low bit. Alpha is 255 only with the bit set, and 0 only without. */
function roundWithLowBits(channels: usize, bits: i32, isShared: bool, isOpaque: v128): void {
  const barred = v128.and(isOpaque, all(FORBIDDEN));
  let e00 = barred, e01 = isShared ? all(FORBIDDEN) : barred, e10 = e01, e11 = all(0);
  for (let channel = RED; channel < channels; channel++) {
    const start = toCode(get(starts, channel), bits), end = toCode(get(ends, channel), bits);
    const a0 = withLowBit(start, 0, bits), a1 = withLowBit(start, 1, bits), b0 = withLowBit(end, 0, bits), b1 = withLowBit(end, 1, bits);
    set(options, channel * 4, a0); set(options, channel * 4 + 1, a1); set(options, channel * 4 + 2, b0); set(options, channel * 4 + 3, b1);
    const start0 = widen(a0, bits), start1 = widen(a1, bits), end0 = widen(b0, bits), end1 = widen(b1, bits);
    e00 = add(e00, channelError(channel, start0, end0)); e01 = add(e01, channelError(channel, start0, end1));
    e10 = add(e10, channelError(channel, start1, end0)); e11 = add(e11, channelError(channel, start1, end1));
  }
  let setsStart = f32x4.lt(least(e10, e11), least(e00, e01));
  let setsEnd = choose(setsStart, f32x4.lt(e11, e10), f32x4.lt(e01, e00));
  if (channels > ALPHA) {
    const start = get(starts, ALPHA), end = get(ends, ALPHA), clear = all(0.5), solid = all(254.5);
    setsStart = v128.andnot(v128.or(setsStart, f32x4.gt(start, solid)), f32x4.lt(start, clear));
    setsEnd = v128.andnot(v128.or(setsEnd, f32x4.gt(end, solid)), f32x4.lt(end, clear));
  }
  for (let channel = RED; channel < channels; channel++) {
    const at = options + channel * 64;
    setCodes(channel, bits, choose(setsStart, get(at, 1), get(at, 0)), choose(setsEnd, get(at, 3), get(at, 2)));
  }
}

function measureColor(): void { measure(false, true, 3); }
function measureWithAlpha(): void { measure(true, true, 3); }
function placeColor(steps: i32): void { place(false, steps); weigh(false, true, steps, true); }
function placeWithAlpha(steps: i32): void { place(true, steps); weigh(true, true, steps, true); }

@inline function packCodes(codes: usize, alpha: v128): v128 {
  return append(alpha, 24, toInteger(add(mul(get(codes, GREEN), all(256)), get(codes, RED))));
}

@inline function endpointOf(codes: usize, withAlpha: bool): v128 {
  const alpha = withAlpha ? toInteger(get(codes, ALPHA)) : i32x4.splat(255);
  return v128.or(packCodes(codes, alpha), i32x4.shl(toInteger(get(codes, BLUE)), 16));
}

export function selectAllTexels(): void {
  for (let i: usize = 0; i < PAIRS; i++) set(members, i, i32x4.splat(-1));
}

/** `texels` has a bit for each. */
export function selectTexels(texels: v128): void {
  let bits = v128.or(texels, i32x4.shl(i32x4.shr_u(texels, 8), 16));
  bits = i16x8.shl(bits, 8);
  for (let i = PAIRS; i-- > 0; bits = i16x8.shl(bits, 1)) set(members, i, i16x8.shr_s(bits, 15));
}

/** Looks at the selected texels. Any number of fits may follow. */
export function measureSubset(withAlpha: bool): void {
  if (withAlpha) measureWithAlpha();
  else measureColor();
}

/** Gives the squared error. `isOpaque` marks the blocks whose alpha hangs on the low bits and has to be 255. */
export function fitSubset(subset: usize, withAlpha: bool, bits: i32, lowBits: i32, indexBits: i32, rounds: i32, isOpaque: v128): v128 {
  const steps = (1 << indexBits) - 1, inset: f32 = 0.15 / <f32>steps;
  span(true, inset, inset);
  for (let round = 0; ; round++) {
    if (withAlpha) placeWithAlpha(steps);
    else placeColor(steps);
    if (round == rounds) break;
    solve(true);
    if (lowBits) roundWithLowBits(withAlpha ? 4 : 3, bits + 1, lowBits == 1, isOpaque);
    else for (let channel = RED; channel <= BLUE; channel++) roundTogether(channel, bits);
  }
  set(trial, ENDPOINTS + subset * 2, endpointOf(startCodes, withAlpha));
  set(trial, ENDPOINTS + subset * 2 + 1, endpointOf(endCodes, withAlpha));
  for (let i: usize = 0; i < PAIRS; i++) set(trial, PLACES + i, choose(get(members, i), get(places, i), get(trial, PLACES + i)));
  return withAlpha ? error(true) : error(false);
}
