// A vector holds four neighbouring blocks, so no code branches on one block's content. What there is one of in a block
// is a 32-bit lane. Texels go two to a lane, 16 bits each, so that one instruction multiplies and sums both.

@inline export function all(value: f32): v128 { return f32x4.splat(value); }
@inline export function add(a: v128, b: v128): v128 { return f32x4.add(a, b); }
@inline export function sub(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
@inline export function mul(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
@inline export function div(a: v128, b: v128): v128 { return f32x4.div(a, b); }
@inline export function least(a: v128, b: v128): v128 { return f32x4.pmin(a, b); }
@inline export function most(a: v128, b: v128): v128 { return f32x4.pmax(a, b); }
@inline export function within(value: v128, high: v128): v128 { return least(high, most(all(0), value)); }
@inline export function choose(mask: v128, ifSet: v128, otherwise: v128): v128 { return v128.bitselect(ifSet, otherwise, mask); }
@inline export function dot(a0: v128, a1: v128, a2: v128, b0: v128, b1: v128, b2: v128): v128 {
  return add(add(mul(a0, b0), mul(a1, b1)), mul(a2, b2));
}

@inline export function get(list: usize, index: usize): v128 { return v128.load(list + index * 16); }
@inline export function set(list: usize, index: usize, value: v128): void { v128.store(list + index * 16, value); }

@inline export function toFloat(value: v128): v128 { return f32x4.convert_i32x4_s(value); }

/** Rounds floats in 0..2^22 to integers: adding 2^23 leaves the integer in the low bits, faster than a conversion. */
@inline export function toInteger(value: v128): v128 {
  return i32x4.shr_u(i32x4.shl(add(value, all(8388608)), 9), 9);
}

/** The low 16 bits of each lane, for both of its texels. */
@inline export function forBoth(value: v128): v128 { return v128.shuffle<i16>(value, value, 0, 0, 2, 2, 4, 4, 6, 6); }

/** Rounds a float within 2^22 of zero, and gives its low 16 bits for both texels. */
@inline export function toPair(value: v128): v128 { return forBoth(add(value, all(12582912))); }

@inline export function swapPair(pair: v128): v128 { return v128.shuffle<i16>(pair, pair, 1, 0, 3, 2, 5, 4, 7, 6); }
@inline export function upperOf(pair: v128): v128 { return toFloat(i32x4.shr_s(pair, 16)); }
@inline export function sumOf(pair: v128): v128 { return upperOf(i16x8.add(pair, swapPair(pair))); }
@inline export function lowestOf(pair: v128): v128 { return upperOf(i16x8.min_s(pair, swapPair(pair))); }
@inline export function highestOf(pair: v128): v128 { return upperOf(i16x8.max_s(pair, swapPair(pair))); }

/** Adds the products of both texels to a 32-bit sum. */
@inline export function addProducts(sum: v128, a: v128, b: v128): v128 { return i32x4.add(sum, i32x4.dot_i16x8_s(a, b)); }

/** Shifts a field, an integer, in at the low end. */
@inline export function append(bits: v128, width: i32, field: v128): v128 { return v128.or(i32x4.shl(bits, width), field); }

/** A code of few bits stands for a byte by repeating its high bits below it. */
@inline export function widening(bits: i32): f32 { return <f32>((256 << bits) + 256) / <f32>(1 << (2 * bits)); }

/** Writes eight bytes for each of the four blocks, `stride` bytes apart. */
@inline export function storeBlocks(out: usize, stride: usize, low: v128, high: v128): void {
  const left = v128.shuffle<i32>(low, high, 0, 4, 1, 5), right = v128.shuffle<i32>(low, high, 2, 6, 3, 7);
  store<i64>(out, i64x2.extract_lane(left, 0));
  store<i64>(out + stride, i64x2.extract_lane(left, 1));
  store<i64>(out + 2 * stride, i64x2.extract_lane(right, 0));
  store<i64>(out + 3 * stride, i64x2.extract_lane(right, 1));
}
