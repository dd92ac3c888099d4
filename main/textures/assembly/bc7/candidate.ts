// A way of encoding each of the four blocks: the one being tried, and the best so far. Every field is an integer.

import { all, choose, get, least, set } from '../lanes';

export const MODE: usize = 0;
/** The partition, counted through both tables. In modes 4 and 5, the rotation, plus 4 if the index sizes are swapped. */
export const VARIANT: usize = 1;
/** Two for each subset, each with a byte for each channel, its low bit included. */
export const ENDPOINTS: usize = 2;
/** Eight pairs each. */
export const PLACES: usize = 8, ALPHA_PLACES: usize = 16;
const FIELDS: usize = 24;

export const trial: usize = memory.data(24 * 16, 16);
export const best: usize = memory.data(24 * 16, 16);
export let bestError = all(0);

export function forgetBest(): void { bestError = all(f32.MAX_VALUE); }

export function keepIfBest(mode: i32, variant: v128, error: v128): void {
  const isBetter = f32x4.lt(error, bestError);
  if (!v128.any_true(isBetter)) return;
  bestError = least(bestError, error);
  set(trial, MODE, i32x4.splat(mode));
  set(trial, VARIANT, variant);
  for (let i: usize = 0; i < FIELDS; i++) set(best, i, choose(isBetter, get(trial, i), get(best, i)));
}

/** One block's value of a field. */
@inline export function fieldOf(field: usize, block: usize): u32 { return load<u32>(best + field * 16 + block * 4); }

@inline export function placeOf(field: usize, block: usize, texel: usize): u32 {
  return load<u16>(best + (field + (texel & 7)) * 16 + block * 4 + (texel >> 3) * 2);
}
