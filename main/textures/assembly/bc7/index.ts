// Chooses among BC7's modes. Mode 6 comes first, and the others are tried only while some block is still worth it.

import { COLOR_BITS, INDEX_BITS, LOW_BITS, SUBSETS } from '../../../../common/textures/bc7Tables';
import { add, all, choose, get, set, toInteger } from '../lanes';
import { placeOnRamp, rampHigh, rampLow, rampPlaces, solveRamp, spanRamp } from '../ramp';
import { toCode, widen } from '../rounding';
import { ALPHA, opaqueBlocks, PAIRS, swapChannels } from '../texels';
import { ALPHA_PLACES, bestError, ENDPOINTS, forgetBest, keepIfBest, trial } from './candidate';
import { packBlock } from './pack';
import { measurePartitions, partitionAt, rankPartitions, subsetTexels, tabulateMoments } from './partitions';
import { fitSubset, measureSubset, selectAllTexels, selectTexels } from './subset';
import { entry } from './tables';

const FAST = 0, BEST = 2;
/** Squared errors of a block, below which more search gains nothing that shows. */
const GOOD_ENOUGH: f32 = 40, GOOD_AT_BEST: f32 = 10;
const POOR: f32 = 4000;

let isOpaque = all(0);

@inline function onlyIf(allowed: v128, error: v128): v128 { return choose(allowed, error, all(f32.MAX_VALUE)); }

function fitOf(mode: i32, subset: i32, withAlpha: bool, indexBits: i32, rounds: i32): v128 {
  const keepsAlpha = mode >= 6 ? isOpaque : all(0);
  return fitSubset(subset, withAlpha, entry(COLOR_BITS, mode), entry(LOW_BITS, mode), indexBits, rounds, keepsAlpha);
}

function tryPartition(mode: i32, partitions: v128, rounds: i32): void {
  let error = all(0);
  for (let subset = 0; subset < entry(SUBSETS, mode); subset++) {
    selectTexels(subsetTexels(partitions, subset));
    measureSubset(mode == 7);
    error = add(error, fitOf(mode, subset, mode == 7, entry(INDEX_BITS, mode), rounds));
    if (!v128.any_true(f32x4.lt(error, bestError))) return;
  }
  keepIfBest(mode, partitions, mode == 7 ? error : onlyIf(isOpaque, error));
}

@inline function setAlphaCode(endpoint: usize, code: v128): void {
  set(trial, endpoint, choose(i32x4.splat(0xffffff), get(trial, endpoint), i32x4.shl(toInteger(code), 24)));
}

function fitLoneChannel(bits: i32, indexBits: i32, rounds: i32): v128 {
  const steps = (1 << indexBits) - 1;
  spanRamp(ALPHA);
  for (let round = 0; ; round++) {
    const low = f32x4.nearest(toCode(rampLow, bits)), high = f32x4.nearest(toCode(rampHigh, bits));
    const error = placeOnRamp(ALPHA, widen(low, bits), widen(high, bits), steps);
    if (round < rounds) {
      solveRamp(ALPHA, steps);
      continue;
    }
    setAlphaCode(ENDPOINTS, low);
    setAlphaCode(ENDPOINTS + 1, high);
    for (let i: usize = 0; i < PAIRS; i++) set(trial, ALPHA_PLACES + i, get(rampPlaces, i));
    return error;
  }
}

/** Modes 4 and 5 give one channel a ramp of its own: alpha, or the channel that `rotation` swaps with it. */
function tryLoneChannel(rotation: i32, effort: i32): void {
  const rounds = effort == BEST && !i32x4.all_true(isOpaque) ? 2 : 1;
  if (rotation) swapChannels(rotation - 1, ALPHA);
  measureSubset(false);
  keepIfBest(5, i32x4.splat(rotation), add(fitOf(5, 0, false, 2, rounds), fitLoneChannel(8, 2, rounds)));
  if (effort != FAST) {
    keepIfBest(4, i32x4.splat(rotation), add(fitOf(4, 0, false, 2, rounds), fitLoneChannel(6, 3, rounds)));
    keepIfBest(4, i32x4.splat(rotation + 4), add(fitOf(4, 0, false, 3, rounds), fitLoneChannel(6, 2, rounds)));
  }
  if (rotation) swapChannels(rotation - 1, ALPHA);
}

function tryRanked(mode: i32, count: i32, rounds: i32): void {
  for (let rank = 0; rank < count; rank++) tryPartition(mode, partitionAt(rank), rounds);
}

function searchOpaque(effort: i32): void {
  tabulateMoments(false);
  measurePartitions(effort == BEST ? 128 : 64);
  if (effort != BEST) {
    rankPartitions(0, 64, 2, 0.01);
    tryRanked(1, 2, 1);
    tryRanked(3, 1, 1);
    return;
  }
  rankPartitions(0, 64, 5, 0.01);
  tryRanked(1, 5, 2);
  rankPartitions(0, 64, 3, 0.04);
  tryRanked(3, 3, 2);
  rankPartitions(64, 80, 3, 0.01);
  tryRanked(0, 3, 2);
  rankPartitions(64, 128, 2, 0.04);
  tryRanked(2, 2, 2);
}

function searchFurther(effort: i32, hasAlpha: bool): void {
  if (effort == BEST || hasAlpha) for (let rotation = 1; rotation < 4; rotation++) tryLoneChannel(rotation, effort);
  if (v128.any_true(isOpaque)) searchOpaque(effort);
  if (!hasAlpha) return;
  tabulateMoments(true);
  measurePartitions(64);
  rankPartitions(0, 64, effort * 2, 0.04);
  tryRanked(7, effort * 2, effort);
}

export function encodeBc7(out: usize, effort: i32): void {
  isOpaque = opaqueBlocks();
  const hasAlpha = !i32x4.all_true(isOpaque);
  forgetBest();
  selectAllTexels();
  measureSubset(hasAlpha);
  keepIfBest(6, all(0), fitOf(6, 0, hasAlpha, 4, effort == FAST ? 1 : 2));
  if (hasAlpha || effort != FAST) tryLoneChannel(0, hasAlpha ? effort : FAST);
  const isWorthMore = f32x4.gt(bestError, all(effort == BEST ? GOOD_AT_BEST : GOOD_ENOUGH));
  if (effort != FAST && v128.any_true(isWorthMore)) searchFurther(effort, hasAlpha);
  // One line fails where red and green vary apart, as in a normal map.
  if (effort == FAST && v128.any_true(f32x4.gt(bestError, all(POOR)))) tryLoneChannel(1, FAST);
  for (let block: usize = 0; block < 4; block++) packBlock(block, out + block * 16);
}
