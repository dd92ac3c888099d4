// ETC2 tells its own modes by which channel of ETC1's "five bits and a difference" overflows. These set the spare bits
// of a channel's byte, which is at bit `shift` of the upper word.

import { choose } from '../lanes';

/** The spare bits are the top three and the difference's sign. */
@inline export function forceOverflow(upper: v128, shift: i32): v128 {
  const two = i32x4.splat(3);
  const sum = i32x4.add(v128.and(i32x4.shr_u(upper, shift + 3), two), v128.and(i32x4.shr_u(upper, shift), two));
  return v128.or(upper, i32x4.shl(choose(i32x4.gt_s(sum, two), i32x4.splat(0xe0), i32x4.splat(4)), shift));
}

/** The spare bit is the top one: set, a negative difference cannot go below zero. */
@inline export function preventOverflow(upper: v128, shift: i32): v128 {
  return v128.or(upper, i32x4.shl(v128.and(upper, i32x4.splat(4 << shift)), 5));
}

@inline export function bitsOf(value: v128, from: i32, count: i32, to: i32): v128 {
  return i32x4.shl(v128.and(i32x4.shr_u(value, from), i32x4.splat((1 << count) - 1)), to);
}

export const OWN_MODE = 2;
