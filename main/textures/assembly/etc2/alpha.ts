// The alpha block: a base value, and eight offsets from one of sixteen tables, times a multiplier.

import { ALPHA_STEPS } from '../../../../common/textures/etcTables';
import { add, addProducts, all, append, choose, div, get, least, most, mul, set, storeBlocks, sub, toInteger, toPair, within } from '../lanes';
import { rampHigh, rampLow, spanRamp } from '../ramp';
import { ALPHA, pair, PAIRS } from '../texels';
import { bigEndian } from './candidate';

/** By effort, a bit for each table that is tried. Table 13 has an offset of 0, which a flat block needs. */
const TABLES: usize = memory.data<u16>([0x6801, 0xeaab, 0xffff]);

const values: usize = memory.data(8 * 16, 16);
const trial: usize = memory.data(8 * 16, 16);
const indices: usize = memory.data(8 * 16, 16);
let bestError = all(0), bestHead = all(0);

@inline function offsetOf(table: i32, index: i32): f32 {
  const step = <f32>unchecked(ALPHA_STEPS[table * 4 + (index & 3)]);
  return index > 3 ? step : -step - 1;
}

function tryTable(table: i32, multiplier: v128): void {
  const full = all(255), base = f32x4.nearest(within(mul(add(add(rampLow, rampHigh), multiplier), all(0.5)), full));
  for (let index = 0; index < 8; index++) set(values, index, toPair(within(add(base, mul(multiplier, all(offsetOf(table, index)))), full)));
  let error = i32x4.splat(0);
  for (let i: usize = 0; i < PAIRS; i++) {
    const value = pair(ALPHA, i);
    let nearest = i16x8.splat(i16.MAX_VALUE);
    for (let index = 0; index < 8; index++)
      nearest = i16x8.min_s(nearest, v128.or(i16x8.shl(i16x8.abs(i16x8.sub(value, get(values, index))), 3), i16x8.splat(<i16>index)));
    set(trial, i, v128.and(nearest, i16x8.splat(7)));
    // Missing fully clear or fully solid shows most, so it counts sixteen times.
    const miss = i16x8.shr_u(nearest, 3), isExtreme = v128.or(i16x8.eq(value, i16x8.splat(0)), i16x8.eq(value, i16x8.splat(255)));
    error = addProducts(error, miss, choose(isExtreme, i16x8.shl(miss, 4), miss));
  }
  const isBetter = i32x4.lt_s(error, bestError);
  bestError = i32x4.min_s(bestError, error);
  bestHead = choose(isBetter, append(append(toInteger(base), 4, toInteger(multiplier)), 4, i32x4.splat(table)), bestHead);
  for (let i: usize = 0; i < PAIRS; i++) set(indices, i, choose(isBetter, get(trial, i), get(indices, i)));
}

/** The twelve bits of one column. */
@inline function columnAt(x: usize): v128 {
  const rows = v128.or(i16x8.shl(get(indices, x), 3), get(indices, x + 4));
  return append(v128.and(rows, i32x4.splat(63)), 6, i32x4.shr_u(rows, 16));
}

export function encodeAlpha(out: usize, stride: usize, effort: i32): void {
  spanRamp(ALPHA);
  bestError = i32x4.splat(i32.MAX_VALUE);
  const tables = <i32>load<u16>(TABLES + effort * 2);
  for (let turn = 0; turn < 16 && v128.any_true(bestError); turn++) {
    const table = (turn + 13) & 15;
    if (!((tables >> table) & 1)) continue;
    const exact = div(sub(rampHigh, rampLow), all(offsetOf(table, 7) * 2 + 1));
    const multiplier = most(all(1), least(f32x4.ceil(exact), all(15)));
    tryTable(table, multiplier);
    if (effort > 0) tryTable(table, most(all(1), sub(multiplier, all(1))));
  }
  const second = columnAt(1);
  const upper = append(append(bestHead, 12, columnAt(0)), 4, i32x4.shr_u(second, 8));
  storeBlocks(out, stride, bigEndian(upper), bigEndian(append(append(second, 12, columnAt(2)), 12, columnAt(3))));
}
