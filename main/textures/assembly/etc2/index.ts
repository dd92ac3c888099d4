// Chooses among the modes of ETC2's colour block.

import { all } from '../lanes';
import { transposeBlocks } from '../texels';
import { bestError, forgetBest, storeBest } from './candidate';
import { aimAtMeans, measureHalves, tryHalves } from './halves';
import { tryPlane } from './plane';
import { tryTwoColors } from './twoColors';

/** The two-colour modes have four bits a channel, so they seldom beat a squared error below this. */
const WORTH_TWO_COLORS: f32 = 1000;

function searchFrom(shift: f32, rounds: i32, isTransposed: bool): void {
  aimAtMeans(shift);
  for (let round = 0; round < rounds; round++) tryHalves(isTransposed);
}

function searchHalves(effort: i32, isTransposed: bool): void {
  measureHalves();
  searchFrom(0, effort + 1, isTransposed);
  for (let shift: f32 = 4; effort == 2 && shift <= 16; shift *= 2) {
    searchFrom(shift, 2, isTransposed);
    searchFrom(-shift, 2, isTransposed);
  }
}

/** Leaves the colours transposed. */
export function encodeEtc2(out: usize, stride: usize, effort: i32): void {
  forgetBest();
  tryPlane();
  searchHalves(effort, false);
  if (v128.any_true(f32x4.gt(bestError, all(WORTH_TWO_COLORS)))) tryTwoColors(effort);
  transposeBlocks();
  searchHalves(effort, true);
  storeBest(out, stride);
}
