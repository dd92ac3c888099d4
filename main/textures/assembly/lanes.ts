// Every vector holds one number for each of four neighbouring blocks, so no code branches on a block's content.

export const TEXELS: usize = 16;
export const VECTOR_BYTES: usize = 16;
const CHANNEL_BYTES: usize = TEXELS * VECTOR_BYTES;

/** The four blocks in hand, as floats: channel after channel, texel after texel. */
const channels: usize = memory.data(4 * 16 * 16, 16);

@inline export function texel(channel: usize, index: usize): v128 {
  return v128.load(channels + channel * CHANNEL_BYTES + index * VECTOR_BYTES);
}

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

/** Rounds floats in 0..2^22 to integers: adding 2^23 leaves the integer in the low bits, faster than a conversion. */
@inline export function toInteger(value: v128): v128 {
  return v128.and(add(value, all(8388608)), i32x4.splat(0x7fffff));
}

@inline function storeTexel(index: usize, packed: v128): void {
  const at = channels + index * VECTOR_BYTES;
  const byte = i32x4.splat(255);
  v128.store(at, f32x4.convert_i32x4_s(v128.and(packed, byte)));
  v128.store(at + CHANNEL_BYTES, f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(packed, 8), byte)));
  v128.store(at + 2 * CHANNEL_BYTES, f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(packed, 16), byte)));
  v128.store(at + 3 * CHANNEL_BYTES, f32x4.convert_i32x4_s(i32x4.shr_u(packed, 24)));
}

/** Takes 16 x 4 RGBA pixels in hand. */
export function loadBlocks(pixels: usize, rowBytes: usize): void {
  for (let y: usize = 0; y < 4; y++) {
    const row = pixels + y * rowBytes;
    const a = v128.load(row), b = v128.load(row, 16), c = v128.load(row, 32), d = v128.load(row, 48);
    const abLeft = v128.shuffle<i32>(a, b, 0, 4, 1, 5), abRight = v128.shuffle<i32>(a, b, 2, 6, 3, 7);
    const cdLeft = v128.shuffle<i32>(c, d, 0, 4, 1, 5), cdRight = v128.shuffle<i32>(c, d, 2, 6, 3, 7);
    storeTexel(y * 4, v128.shuffle<i32>(abLeft, cdLeft, 0, 1, 4, 5));
    storeTexel(y * 4 + 1, v128.shuffle<i32>(abLeft, cdLeft, 2, 3, 6, 7));
    storeTexel(y * 4 + 2, v128.shuffle<i32>(abRight, cdRight, 0, 1, 4, 5));
    storeTexel(y * 4 + 3, v128.shuffle<i32>(abRight, cdRight, 2, 3, 6, 7));
  }
}

/** Writes eight bytes for each of the four blocks, `stride` bytes apart. */
@inline export function storeBlocks(out: usize, stride: usize, low: v128, high: v128): void {
  const left = v128.shuffle<i32>(low, high, 0, 4, 1, 5), right = v128.shuffle<i32>(low, high, 2, 6, 3, 7);
  store<i64>(out, i64x2.extract_lane(left, 0));
  store<i64>(out + stride, i64x2.extract_lane(left, 1));
  store<i64>(out + 2 * stride, i64x2.extract_lane(right, 0));
  store<i64>(out + 3 * stride, i64x2.extract_lane(right, 1));
}
