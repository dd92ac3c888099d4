// Moves the ends of the fitted line to colours that few bits can store.

import { add, all, choose, get, least, mul, set, widening, within } from './lanes';
import { channelError, ends, starts } from './line';

/** The stored numbers, by channel. */
export const startCodes: usize = memory.data(4 * 16, 16);
export const endCodes: usize = memory.data(4 * 16, 16);

@inline export function widen(code: v128, bits: i32): v128 { return f32x4.floor(mul(code, all(widening(bits)))); }
@inline export function topCode(bits: i32): v128 { return all(<f32>((1 << bits) - 1)); }

@inline export function toCode(value: v128, bits: i32): v128 {
  return within(mul(value, all(<f32>((1 << bits) - 1) / 255)), topCode(bits));
}

@inline export function setCodes(channel: usize, bits: i32, start: v128, end: v128): void {
  set(startCodes, channel, start);
  set(endCodes, channel, end);
  set(starts, channel, widen(start, bits));
  set(ends, channel, widen(end, bits));
}

@inline export function roundToNearest(channel: usize, bits: i32): void {
  setCodes(channel, bits, f32x4.nearest(toCode(get(starts, channel), bits)), f32x4.nearest(toCode(get(ends, channel), bits)));
}

/** One end's rounding can make up for the other's, so all four ways of rounding the two are tried. */
@inline export function roundTogether(channel: usize, bits: i32): void {
  const a0 = f32x4.floor(toCode(get(starts, channel), bits)), a1 = least(add(a0, all(1)), topCode(bits));
  const b0 = f32x4.floor(toCode(get(ends, channel), bits)), b1 = least(add(b0, all(1)), topCode(bits));
  const start0 = widen(a0, bits), start1 = widen(a1, bits), end0 = widen(b0, bits), end1 = widen(b1, bits);
  const e00 = channelError(channel, start0, end0), e01 = channelError(channel, start0, end1);
  const e10 = channelError(channel, start1, end0), e11 = channelError(channel, start1, end1);
  const raisesStart = f32x4.lt(least(e10, e11), least(e00, e01));
  const raisesEnd = choose(raisesStart, f32x4.lt(e11, e10), f32x4.lt(e01, e00));
  setCodes(channel, bits, choose(raisesStart, a1, a0), choose(raisesEnd, b1, b0));
}
