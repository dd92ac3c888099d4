// The arithmetic of mipmaps, a row at a time. Here a vector is one RGBA texel, in a space in which averaging is right.

import { add, all, div, get, mul, set, sub, toFloat, toInteger, within } from './lanes';

/** As `mipmaps.ts` numbers them. The first two are linear light, the first of them weighted by opacity. */
const WEIGHTED_COLOR = 0, COLOR = 1, NORMALS = 3;

const SRGB_STEPS = 16383;
/** Filled by the caller: 256 floats, and a byte for each of the steps from 0 to 1. */
export const toLinear: usize = memory.data(256 * 4, 16);
export const toSrgb: usize = memory.data(16384, 16);

/** Keeps the colour of areas that are clear throughout. */
const LEAST_WEIGHT: f32 = 1.0 / 16384;

@inline function linearAt(at: usize): f32 { return load<f32>(toLinear + <usize>load<u8>(at) * 4); }

export function enterSpace(bytes: usize, values: usize, width: usize, space: i32): void {
  if (space > COLOR) {
    for (let x: usize = 0; x < width; x++)
      set(values, x, toFloat(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(bytes + x * 4)))));
    return;
  }
  for (let x: usize = 0; x < width; x++) {
    const at = bytes + x * 4, to = values + x * 16, alpha = <f32>load<u8>(at, 3) * (<f32>1 / 255);
    const weight: f32 = space == WEIGHTED_COLOR ? alpha + LEAST_WEIGHT : 1;
    store<f32>(to, linearAt(at) * weight);
    store<f32>(to, linearAt(at + 1) * weight, 4);
    store<f32>(to, linearAt(at + 2) * weight, 8);
    store<f32>(to, alpha, 12);
  }
}

/** Adds a row, at half its width, to the sums. An odd width spreads three texels over each new one. */
export function addHalved(values: usize, width: usize, sums: usize, weight: f32): void {
  const half = width >> 1;
  if (width == 1) return set(sums, 0, add(get(sums, 0), mul(get(values, 0), all(weight))));
  if (!(width & 1)) {
    const share = all(weight / 2);
    for (let x: usize = 0; x < half; x++) set(sums, x, add(get(sums, x), mul(add(get(values, 2 * x), get(values, 2 * x + 1)), share)));
    return;
  }
  for (let x: usize = 0; x < half; x++) {
    const sides = add(mul(get(values, 2 * x), all(<f32>(half - x))), mul(get(values, 2 * x + 2), all(<f32>(x + 1))));
    set(sums, x, add(get(sums, x), mul(add(sides, mul(get(values, 2 * x + 1), all(<f32>half))), all(weight / <f32>width))));
  }
}

/** One of no length becomes "flat". */
@inline function unitNormal(value: v128): v128 {
  const centre = all(127.5), direction = sub(value, centre), squares = mul(direction, direction);
  const length = sqrt<f32>(f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2));
  const unit = length > 1 ? add(centre, mul(direction, all(127.5 / length))) : f32x4(127.5, 127.5, 255, 0);
  return f32x4.replace_lane(unit, 3, f32x4.extract_lane(value, 3));
}

export function leaveSpace(values: usize, bytes: usize, width: usize, space: i32): void {
  for (let x: usize = 0; x < width; x++) {
    const value = get(values, x), to = bytes + x * 4;
    if (space > COLOR) {
      const whole = toInteger(within(space == NORMALS ? unitNormal(value) : value, all(255)));
      const words = i16x8.narrow_i32x4_u(whole, whole);
      store<u32>(to, i32x4.extract_lane(i8x16.narrow_i16x8_u(words, words), 0));
      continue;
    }
    const alpha = f32x4.extract_lane(value, 3), top = all(<f32>SRGB_STEPS);
    const steps = toInteger(within(mul(value, space == WEIGHTED_COLOR ? div(top, all(alpha + LEAST_WEIGHT)) : top), top));
    store<u8>(to, load<u8>(toSrgb + i32x4.extract_lane(steps, 0)));
    store<u8>(to, load<u8>(toSrgb + i32x4.extract_lane(steps, 1)), 1);
    store<u8>(to, load<u8>(toSrgb + i32x4.extract_lane(steps, 2)), 2);
    store<u8>(to, i32x4.extract_lane(toInteger(within(all(alpha * 255), all(255))), 0), 3);
  }
}
