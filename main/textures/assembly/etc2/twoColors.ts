// The modes T and H, for blocks with two hues that do not lie in halves. The texels are split across their principal axis.

import { DISTANCES } from '../../../../common/textures/etcTables';
import { add, all, append, choose, div, dot, get, least, most, mul, set, sub, sumOf, toInteger, toPair } from '../lanes';
import { axis, means, measure } from '../line';
import { toCode } from '../rounding';
import { BLUE, GREEN, pair, PAIRS, RED } from '../texels';
import { keepIfBest, matchHalf, packIndices, setColor } from './candidate';
import { bitsOf, forceOverflow, OWN_MODE, preventOverflow } from './overflow';

/** By channel. */
const firstColor: usize = memory.data(48, 16);
const secondColor: usize = memory.data(48, 16);
const sides: usize = memory.data(8 * 16, 16);

/** Twelve bits each. */
let firstCode = all(0), secondCode = all(0);
/** How far the texels of each colour are from it in brightness, on average. */
let firstSpread = all(0), secondSpread = all(0), wholeSpread = all(0);
let chosenDistance = all(0);

@inline function brightnessOf(color: usize): v128 { return toPair(add(add(get(color, RED), get(color, GREEN)), get(color, BLUE))); }

/** Brightness is what the two modes can vary within a colour, so only the share `weight` of it counts in the split. */
function split(weight: f32): void {
  const grey = mul(add(add(get(axis, RED), get(axis, GREEN)), get(axis, BLUE)), all((1 - weight) / 3));
  const half = all(0.5);
  const x = f32x4.nearest(mul(sub(get(axis, RED), grey), half)), y = f32x4.nearest(mul(sub(get(axis, GREEN), grey), half));
  const z = f32x4.nearest(mul(sub(get(axis, BLUE), grey), half));
  const centre = toPair(dot(get(means, RED), get(means, GREEN), get(means, BLUE), x, y, z));
  const px = toPair(x), py = toPair(y), pz = toPair(z), zero = i32x4.splat(0);
  let count = zero;
  for (let i: usize = 0; i < PAIRS; i++) {
    const along = i16x8.add(i16x8.add(i16x8.mul(pair(RED, i), px), i16x8.mul(pair(GREEN, i), py)), i16x8.mul(pair(BLUE, i), pz));
    set(sides, i, i16x8.shr_s(i16x8.sub(along, centre), 15));
    count = i16x8.sub(count, get(sides, i));
  }
  const perFirst = div(all(1), most(sumOf(count), all(1))), perSecond = div(all(1), most(sub(all(16), sumOf(count)), all(1)));
  firstCode = secondCode = zero;
  for (let channel = RED; channel <= BLUE; channel++) {
    let total = zero;
    for (let i: usize = 0; i < PAIRS; i++) total = i16x8.add(total, v128.and(pair(channel, i), get(sides, i)));
    const first = f32x4.nearest(toCode(mul(sumOf(total), perFirst), 4));
    const second = f32x4.nearest(toCode(mul(sub(mul(get(means, channel), all(16)), sumOf(total)), perSecond), 4));
    set(firstColor, channel, mul(first, all(17)));
    set(secondColor, channel, mul(second, all(17)));
    firstCode = append(firstCode, 4, toInteger(first));
    secondCode = append(secondCode, 4, toInteger(second));
  }
  const firstLevel = brightnessOf(firstColor), secondLevel = brightnessOf(secondColor);
  let ofFirst = zero, ofAll = zero;
  for (let i: usize = 0; i < PAIRS; i++) {
    const level = i16x8.add(i16x8.add(pair(RED, i), pair(GREEN, i)), pair(BLUE, i));
    const offset = i16x8.abs(i16x8.sub(level, choose(get(sides, i), firstLevel, secondLevel)));
    ofFirst = i16x8.add(ofFirst, v128.and(offset, get(sides, i)));
    ofAll = i16x8.add(ofAll, offset);
  }
  firstSpread = mul(mul(sumOf(ofFirst), perFirst), all(1.0 / 3));
  secondSpread = mul(mul(sub(sumOf(ofAll), sumOf(ofFirst)), perSecond), all(1.0 / 3));
  wholeSpread = mul(sumOf(ofAll), all(1.0 / 48));
}

/** Gives the index of the nearest distance. */
function chooseDistance(wanted: v128): v128 {
  let lowest = all(f32.MAX_VALUE), chosen = i32x4.splat(0);
  for (let index = 0; index < 8; index++) {
    const distance = all(<f32>unchecked(DISTANCES[index])), miss = f32x4.abs(sub(distance, wanted));
    const isBetter = f32x4.lt(miss, lowest);
    lowest = least(lowest, miss);
    chosen = choose(isBetter, i32x4.splat(index), chosen);
    chosenDistance = choose(isBetter, distance, chosenDistance);
  }
  return chosen;
}

function swapColors(where: v128): void {
  for (let channel = RED; channel <= BLUE; channel++) {
    const first = get(firstColor, channel), second = get(secondColor, channel);
    set(firstColor, channel, choose(where, second, first));
    set(secondColor, channel, choose(where, first, second));
  }
  const code = firstCode, spread = firstSpread;
  firstCode = choose(where, secondCode, code);
  secondCode = choose(where, code, secondCode);
  firstSpread = choose(where, secondSpread, spread);
  secondSpread = choose(where, spread, secondSpread);
}

/** The first colour alone, and the second with one brighter and one darker. */
function tryT(stretch: f32): void {
  const index = chooseDistance(mul(secondSpread, all(stretch * 1.4))), none = all(0);
  setColor(0, firstColor, none); setColor(1, secondColor, chosenDistance);
  setColor(2, secondColor, none); setColor(3, secondColor, f32x4.neg(chosenDistance));
  const error = add(matchHalf(0), matchHalf(1));
  let upper = v128.or(v128.or(bitsOf(firstCode, 10, 2, 27), bitsOf(firstCode, 0, 10, 16)), i32x4.shl(secondCode, 4));
  upper = v128.or(upper, v128.or(v128.or(bitsOf(index, 1, 2, 2), bitsOf(index, 0, 1, 0)), i32x4.splat(OWN_MODE)));
  keepIfBest(error, forceOverflow(upper, 24), packIndices(false));
}

/** Each colour brighter and darker. The order of the two holds the distance's lowest bit. */
function tryH(stretch: f32): void {
  const index = chooseDistance(mul(wholeSpread, all(stretch))), isOdd = i32x4.shr_s(i32x4.shl(index, 31), 31);
  swapColors(v128.xor(i32x4.ge_s(firstCode, secondCode), isOdd));
  setColor(0, firstColor, chosenDistance); setColor(1, firstColor, f32x4.neg(chosenDistance));
  setColor(2, secondColor, chosenDistance); setColor(3, secondColor, f32x4.neg(chosenDistance));
  const error = choose(i32x4.eq(firstCode, secondCode), all(f32.MAX_VALUE), add(matchHalf(0), matchHalf(1)));
  let upper = v128.or(v128.or(bitsOf(firstCode, 5, 7, 24), bitsOf(firstCode, 3, 2, 19)), bitsOf(firstCode, 0, 3, 15));
  upper = v128.or(v128.or(upper, i32x4.shl(secondCode, 3)), v128.or(bitsOf(index, 2, 1, 2), bitsOf(index, 1, 1, 0)));
  keepIfBest(error, forceOverflow(preventOverflow(v128.or(upper, i32x4.splat(OWN_MODE)), 24), 16), packIndices(false));
}

function trySplit(weight: f32, stretch: f32): void {
  split(weight);
  swapColors(f32x4.gt(firstSpread, secondSpread));
  tryT(stretch);
  tryH(stretch);
}

export function tryTwoColors(effort: i32): void {
  measure(false, false, 2);
  trySplit(0.3, 1);
  if (effort > 0) trySplit(1, 1);
  if (effort < 2) return;
  trySplit(0, 1);
  trySplit(0.3, 0.7);
  trySplit(0.3, 1.4);
}
