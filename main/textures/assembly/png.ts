// Undoes the filter of one row of a PNG. Here a vector is one texel, with 16 bits for each channel.

import { choose } from './lanes';

const SUB = 1, UP = 2, AVERAGE = 3, PAETH = 4;

@inline function texelAt(at: usize): v128 { return i16x8.extend_low_i8x16_u(v128.load32_zero(at)); }

/** Of the three neighbours, the one nearest to `left + above - corner`. */
@inline function paeth(left: v128, above: v128, corner: v128): v128 {
  const threshold = i16x8.sub(i16x8.sub(i16x8.add(i16x8.add(corner, corner), corner), above), left);
  const low = i16x8.min_s(left, above), high = i16x8.max_s(left, above);
  return choose(i16x8.gt_s(threshold, low), choose(i16x8.gt_s(high, threshold), corner, low), high);
}

/** `filter` is a constant at every call. The high byte of each channel stays zero, since sums are made bytewise. */
@inline function undo(filter: i32, from: usize, row: usize, width: usize, channels: usize): void {
  const solid: u32 = channels == 3 ? 0xff000000 : 0;
  let left = i16x8.splat(0), corner = left;
  for (let at = row, end = row + width * 4; at < end; at += 4, from += channels) {
    const above = texelAt(at), given = texelAt(from);
    if (filter == SUB) left = i8x16.add(given, left);
    else if (filter == UP) left = i8x16.add(given, above);
    else if (filter == AVERAGE) left = i8x16.add(given, i16x8.shr_u(i16x8.add(left, above), 1));
    else if (filter == PAETH) left = i8x16.add(given, paeth(left, above, corner));
    else left = given;
    corner = above;
    store<u32>(at, i32x4.extract_lane(i8x16.narrow_i16x8_u(left, left), 0) | solid);
  }
}

/** `line` is the filter's number and then RGB or RGBA. `row` holds the RGBA of the row above, and gets this one's. */
export function unfilterRow(line: usize, row: usize, width: usize, channels: usize): void {
  const filter = <i32>load<u8>(line);
  if (filter == SUB) undo(SUB, line + 1, row, width, channels);
  else if (filter == UP) undo(UP, line + 1, row, width, channels);
  else if (filter == AVERAGE) undo(AVERAGE, line + 1, row, width, channels);
  else if (filter == PAETH) undo(PAETH, line + 1, row, width, channels);
  else undo(0, line + 1, row, width, channels);
}
