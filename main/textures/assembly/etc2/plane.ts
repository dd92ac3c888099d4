// The planar mode, for smooth gradients: a colour at the origin, one to the right and one below.

import { add, addProducts, all, append, get, mul, set, sub, sumOf, toFloat, toInteger, toPair } from '../lanes';
import { toCode, widen } from '../rounding';
import { BLUE, GREEN, pair, PAIRS, RED } from '../texels';
import { keepIfBest } from './candidate';
import { bitsOf, forceOverflow, OWN_MODE, preventOverflow } from './overflow';

/** By channel, as integers. */
const origins: usize = memory.data(48, 16);
const rights: usize = memory.data(48, 16);
const belows: usize = memory.data(48, 16);

/** By pair: the column and the row of its texels. */
const columns: usize = memory.data(8 * 16, 16);
const rows: usize = memory.data(8 * 16, 16);
for (let i = 0; i < 8; i++) {
  set(columns, i, i16x8.splat(<i16>(i & 3)));
  set(rows, i, i32x4.splat((i >> 2) | (((i >> 2) + 2) << 16)));
}

function fitChannel(channel: usize): v128 {
  const zero = i32x4.splat(0), bits = channel == GREEN ? 7 : 6;
  let total = zero, across = zero, down = zero, error = zero;
  for (let i: usize = 0; i < PAIRS; i++) {
    total = i16x8.add(total, pair(channel, i));
    across = addProducts(across, pair(channel, i), get(columns, i));
    down = addProducts(down, pair(channel, i), get(rows, i));
  }
  // Least squares: columns and rows have the mean 1.5, and the scatter 20. The other two colours lie four texels on.
  total = sumOf(total);
  const toRight = mul(sub(toFloat(across), mul(total, all(1.5))), all(4.0 / 20));
  const toBelow = mul(sub(toFloat(down), mul(total, all(1.5))), all(4.0 / 20));
  const start = sub(mul(total, all(1.0 / 16)), mul(add(toRight, toBelow), all(1.5 / 4)));
  const origin = f32x4.nearest(toCode(start, bits));
  const right = f32x4.nearest(toCode(add(start, toRight), bits)), below = f32x4.nearest(toCode(add(start, toBelow), bits));
  set(origins, channel, toInteger(origin)); set(rights, channel, toInteger(right)); set(belows, channel, toInteger(below));

  const first = toPair(widen(origin, bits)), base = i16x8.add(i16x8.shl(first, 2), i16x8.splat(2)), full = i16x8.splat(255);
  const stepX = i16x8.sub(toPair(widen(right, bits)), first), stepY = i16x8.sub(toPair(widen(below, bits)), first);
  for (let i: usize = 0; i < PAIRS; i++) {
    const value = i16x8.shr_s(i16x8.add(base, i16x8.add(i16x8.mul(stepX, get(columns, i)), i16x8.mul(stepY, get(rows, i)))), 2);
    const miss = i16x8.sub(i16x8.min_s(i16x8.max_s(value, zero), full), pair(channel, i));
    error = addProducts(error, miss, miss);
  }
  return toFloat(error);
}

export function tryPlane(): void {
  const error = add(add(fitChannel(RED), fitChannel(GREEN)), fitChannel(BLUE));
  const green = get(origins, GREEN), blue = get(origins, BLUE), right = get(rights, RED);
  let upper = v128.or(i32x4.shl(get(origins, RED), 25), v128.or(bitsOf(green, 6, 1, 24), bitsOf(green, 0, 6, 17)));
  upper = v128.or(upper, v128.or(bitsOf(blue, 5, 1, 16), v128.or(bitsOf(blue, 3, 2, 11), bitsOf(blue, 0, 3, 7))));
  upper = v128.or(upper, v128.or(v128.or(bitsOf(right, 1, 5, 2), bitsOf(right, 0, 1, 0)), i32x4.splat(OWN_MODE)));
  let lower = append(get(rights, GREEN), 6, get(rights, BLUE));
  lower = append(append(append(lower, 6, get(belows, RED)), 7, get(belows, GREEN)), 6, get(belows, BLUE));
  keepIfBest(error, forceOverflow(preventOverflow(preventOverflow(upper, 24), 16), 8), lower);
}
