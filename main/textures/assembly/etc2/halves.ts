// The modes that ETC2 has from ETC1: each half has one colour, and its texels differ from that only in brightness.

import { LARGE_STEPS, SMALL_STEPS } from '../../../../common/textures/etcTables';
import { add, addProducts, all, append, choose, get, mul, set, sub, sumOf, toInteger, toPair } from '../lanes';
import { toCode, widen } from '../rounding';
import { BLUE, GREEN, pair, RED } from '../texels';
import { keepIfBest, matchHalf, packIndices, pairOfHalf, setColor } from './candidate';

/** Three channels for each half: its mean, the colour that it wants, and the one that it gets. */
const means: usize = memory.data(6 * 16, 16);
const wanted: usize = memory.data(6 * 16, 16);
const codes: usize = memory.data(6 * 16, 16);
const colors: usize = memory.data(6 * 16, 16);
/** Red plus green plus blue, four pairs for each half. */
const brightness: usize = memory.data(8 * 16, 16);

/** For each table its two steps, tripled like the brightness, for all lanes. */
const tripledSteps: usize = memory.data(16 * 16, 16);
for (let table = 0; table < 8; table++) {
  set(tripledSteps, table * 2, i16x8.splat(<i16>(<i32>unchecked(SMALL_STEPS[table]) * 3)));
  set(tripledSteps, table * 2 + 1, i16x8.splat(<i16>(<i32>unchecked(LARGE_STEPS[table]) * 3)));
}

let chosenSmall = all(0), chosenLarge = all(0);

export function measureHalves(): void {
  for (let half: usize = 0; half < 2; half++) {
    let red = i32x4.splat(0), green = red, blue = red;
    for (let n: usize = 0; n < 4; n++) {
      const i = pairOfHalf(half, n), r = pair(RED, i), g = pair(GREEN, i), b = pair(BLUE, i);
      red = i16x8.add(red, r); green = i16x8.add(green, g); blue = i16x8.add(blue, b);
      set(brightness, half * 4 + n, i16x8.add(i16x8.add(r, g), b));
    }
    const share = all(1.0 / 8);
    set(means, half * 3, mul(sumOf(red), share)); set(means, half * 3 + 1, mul(sumOf(green), share)); set(means, half * 3 + 2, mul(sumOf(blue), share));
  }
}

/** Starts from the means, made brighter by `shift`. */
export function aimAtMeans(shift: f32): void {
  for (let i: usize = 0; i < 6; i++) set(wanted, i, add(get(means, i), all(shift)));
}

/** Five bits and a difference where the two colours are close, or else four bits each. Gives a mask of the former. */
function roundColors(): v128 {
  let isClose = i32x4.splat(-1);
  for (let channel = RED; channel <= BLUE; channel++) {
    const first = f32x4.nearest(toCode(get(wanted, channel), 5)), second = f32x4.nearest(toCode(get(wanted, 3 + channel), 5));
    isClose = v128.and(isClose, f32x4.lt(f32x4.abs(add(sub(second, first), all(0.5))), all(4)));
    set(codes, channel, first);
    set(codes, 3 + channel, second);
  }
  for (let i: usize = 0; i < 6; i++) {
    const coarse = f32x4.nearest(toCode(get(wanted, i), 4));
    set(colors, i, choose(isClose, widen(get(codes, i), 5), widen(coarse, 4)));
    set(codes, i, choose(isClose, get(codes, i), coarse));
  }
  return isClose;
}

@inline function addMiss(error: v128, offset: v128, small: v128, large: v128): v128 {
  const miss = i16x8.min_s(i16x8.abs(i16x8.sub(offset, small)), i16x8.abs(i16x8.sub(offset, large)));
  return addProducts(error, miss, miss);
}

@inline function offsetAt(half: usize, n: usize, base: v128): v128 { return i16x8.sub(get(brightness, half * 4 + n), base); }

/** By brightness alone, which decides as long as no channel is clipped. Also finds the colour that this table wants. */
function chooseTable(half: usize): v128 {
  const color = colors + half * 48, base = toPair(add(add(get(color, RED), get(color, GREEN)), get(color, BLUE)));
  const a = i16x8.abs(offsetAt(half, 0, base)), b = i16x8.abs(offsetAt(half, 1, base));
  const c = i16x8.abs(offsetAt(half, 2, base)), d = i16x8.abs(offsetAt(half, 3, base));
  let lowest = i32x4.splat(i32.MAX_VALUE), chosen = i32x4.splat(0), bestSmall = chosen, bestLarge = chosen;
  for (let table = 0; table < 8; table++) {
    const small = get(tripledSteps, table * 2), large = get(tripledSteps, table * 2 + 1);
    const error = addMiss(addMiss(addMiss(addMiss(i32x4.splat(0), a, small, large), b, small, large), c, small, large), d, small, large);
    const isBetter = i32x4.lt_s(error, lowest);
    lowest = i32x4.min_s(lowest, error);
    chosen = choose(isBetter, i32x4.splat(table), chosen);
    bestSmall = choose(isBetter, small, bestSmall);
    bestLarge = choose(isBetter, large, bestLarge);
  }
  let moved = i32x4.splat(0);
  for (let n: usize = 0; n < 4; n++) {
    const offset = offsetAt(half, n, base), sign = i16x8.shr_s(offset, 15);
    const step = choose(i16x8.gt_s(i16x8.abs(offset), i16x8.avgr_u(bestSmall, bestLarge)), bestLarge, bestSmall);
    moved = i16x8.add(moved, i16x8.sub(v128.xor(step, sign), sign));
  }
  const meanStep = mul(sumOf(moved), all(1.0 / 24));
  for (let i = half * 3; i < half * 3 + 3; i++) set(wanted, i, sub(get(means, i), meanStep));
  chosenSmall = mul(sumOf(bestSmall), all(1.0 / 6));
  chosenLarge = mul(sumOf(bestLarge), all(1.0 / 6));
  return chosen;
}

/** Tries the wanted colours, and leaves better ones for the next try. */
export function tryHalves(isTransposed: bool): void {
  const isClose = roundColors();
  let error = all(0), upper = i32x4.splat(0);
  for (let channel = RED; channel <= BLUE; channel++) {
    const first = toInteger(get(codes, channel)), second = toInteger(get(codes, 3 + channel));
    const difference = v128.and(i32x4.sub(second, first), i32x4.splat(7));
    upper = append(upper, 8, choose(isClose, append(first, 3, difference), append(first, 4, second)));
  }
  for (let half: usize = 0; half < 2; half++) {
    const color = colors + half * 48;
    upper = append(upper, 3, chooseTable(half));
    setColor(0, color, chosenSmall); setColor(1, color, chosenLarge);
    setColor(2, color, f32x4.neg(chosenSmall)); setColor(3, color, f32x4.neg(chosenLarge));
    error = add(error, matchHalf(half));
  }
  upper = append(append(upper, 1, i32x4.shr_u(isClose, 31)), 1, i32x4.splat(isTransposed ? 1 : 0));
  keepIfBest(error, upper, packIndices(isTransposed));
}
