// Predicts which partitions suit each block, from how far its subsets lie off a line each. No partition is encoded for
// that: a subset's moments are four lookups, one for each row, in tables that are made once for the block.

import { add, all, div, dot, get, most, mul, set, sub, toFloat } from '../lanes';
import { ALPHA, BLUE, GREEN, pair, RED } from '../texels';
import { texelsOf } from './tables';

/** The three sums and six sums of products, for each choice of texels in each row. */
const MOMENTS: usize = 9, ENTRY_BYTES: usize = MOMENTS * 16;
const rows: usize = memory.data(4 * 16 * 9 * 16, 16);

/** By partition: the scatter off its subsets' lines, and all of their scatter. */
const residues: usize = memory.data(128 * 16, 16), traces: usize = memory.data(128 * 16, 16);
const ranked: usize = memory.data(8 * 16, 16);

/** A block with alpha is ranked by red and blue together, green, and alpha, which tells its shapes well enough. */
export function tabulateMoments(withAlpha: bool): void {
  for (let texel: usize = 0; texel < 16; texel++) {
    const shift: i32 = texel < 8 ? 16 : 0;
    let r = toFloat(i32x4.shr_u(i32x4.shl(pair(RED, texel & 7), shift), 16));
    const g = toFloat(i32x4.shr_u(i32x4.shl(pair(GREEN, texel & 7), shift), 16));
    let b = toFloat(i32x4.shr_u(i32x4.shl(pair(BLUE, texel & 7), shift), 16));
    if (withAlpha) {
      r = mul(sub(r, b), all(0.75));
      b = toFloat(i32x4.shr_u(i32x4.shl(pair(ALPHA, texel & 7), shift), 16));
    }
    const rr = mul(r, r), gg = mul(g, g), bb = mul(b, b), rg = mul(r, g), rb = mul(r, b), gb = mul(g, b);
    const row = rows + (texel >> 2) * 16 * ENTRY_BYTES, added = ENTRY_BYTES << (texel & 3);
    for (let from = row; from < row + added; from += ENTRY_BYTES) {
      const to = from + added;
      set(to, 0, add(get(from, 0), r)); set(to, 1, add(get(from, 1), g)); set(to, 2, add(get(from, 2), b));
      set(to, 3, add(get(from, 3), rr)); set(to, 4, add(get(from, 4), gg)); set(to, 5, add(get(from, 5), bb));
      set(to, 6, add(get(from, 6), rg)); set(to, 7, add(get(from, 7), rb)); set(to, 8, add(get(from, 8), gb));
    }
  }
}

@inline function moment(a: usize, b: usize, c: usize, d: usize, index: usize): v128 {
  return add(add(get(a, index), get(b, index)), add(get(c, index), get(d, index)));
}

@inline function addSubset(partition: i32, texels: usize): void {
  const a = rows + (texels & 15) * ENTRY_BYTES, b = rows + (16 + ((texels >> 4) & 15)) * ENTRY_BYTES;
  const c = rows + (32 + ((texels >> 8) & 15)) * ENTRY_BYTES, d = rows + (48 + (texels >> 12)) * ENTRY_BYTES;
  const perTexel = all(<f32>1 / <f32>popcnt(texels));
  const sr = moment(a, b, c, d, 0), sg = moment(a, b, c, d, 1), sb = moment(a, b, c, d, 2);
  const mr = mul(sr, perTexel), mg = mul(sg, perTexel), mb = mul(sb, perTexel);
  const rr = sub(moment(a, b, c, d, 3), mul(sr, mr)), gg = sub(moment(a, b, c, d, 4), mul(sg, mg));
  const bb = sub(moment(a, b, c, d, 5), mul(sb, mb)), rg = sub(moment(a, b, c, d, 6), mul(sr, mg));
  const rb = sub(moment(a, b, c, d, 7), mul(sr, mb)), gb = sub(moment(a, b, c, d, 8), mul(sg, mb));
  // Near a line, the two small eigenvalues add up to the sum of the 2 x 2 minors over the trace.
  const trace = add(add(rr, gg), bb);
  const minors = sub(dot(rr, gg, bb, gg, bb, rr), dot(rg, rb, gb, rg, rb, gb));
  const first = div(minors, most(trace, all(1)));
  set(residues, partition, add(get(residues, partition), div(minors, most(sub(trace, first), all(1)))));
  set(traces, partition, add(get(traces, partition), trace));
}

/** Judges the partitions before `end`. Those from 64 on have three subsets. */
export function measurePartitions(end: i32): void {
  for (let partition = 0; partition < end; partition++) {
    set(residues, partition, all(0));
    set(traces, partition, all(0));
    for (let subset = partition < 64 ? 2 : 3; subset-- > 0; ) addSubset(partition, texelsOf(partition, subset));
  }
}

/** Keeps the `count` most promising from `first` to before `end`. Few places leave the share `coarseness` of all scatter as error. */
export function rankPartitions(first: i32, end: i32, count: i32, coarseness: f32): void {
  for (let i = 0; i < count; i++) set(ranked, i, i32x4.splat(i32.MAX_VALUE));
  const share = all(coarseness);
  for (let partition = first; partition < end; partition++) {
    const sum = add(get(residues, partition), mul(get(traces, partition), share));
    // Positive floats sort like integers, and the partition rides along in the lowest bits.
    let key = v128.or(i32x4.shl(i32x4.shr_u(most(all(0), sum), 7), 7), i32x4.splat(partition));
    for (let i = 0; i < count; i++) {
      const kept = get(ranked, i);
      set(ranked, i, i32x4.min_s(kept, key));
      key = i32x4.max_s(kept, key);
    }
  }
}

@inline export function partitionAt(rank: i32): v128 { return v128.and(get(ranked, rank), i32x4.splat(127)); }

export function subsetTexels(partitions: v128, subset: i32): v128 {
  return i32x4(
    texelsOf(i32x4.extract_lane(partitions, 0), subset), texelsOf(i32x4.extract_lane(partitions, 1), subset),
    texelsOf(i32x4.extract_lane(partitions, 2), subset), texelsOf(i32x4.extract_lane(partitions, 3), subset),
  );
}
