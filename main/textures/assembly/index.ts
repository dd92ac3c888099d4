// Each function encodes one row of blocks from four rows of RGBA pixels, whose width is a multiple of 16.

import { encodeColor, encodeColorFast } from './bc1';
import { encodeChannel } from './bc4';
import { encodeBc7 } from './bc7/index';
import { encodeAlpha } from './etc2/alpha';
import { encodeEtc2 } from './etc2/index';
import { ALPHA, GREEN, loadBlocks, RED } from './texels';

export { addHalved, enterSpace, leaveSpace, toLinear, toSrgb } from './mipmaps';
export { unfilterRow } from './png';

export function freeMemoryStart(): usize {
  return (__heap_base + 15) & ~15;
}

const BC1 = 0, BC3 = 1, BC4 = 2, BC5 = 3, BC7 = 4, ETC2 = 5, ETC2A = 6;

@inline function encodeBc1(out: usize, stride: usize, effort: i32): void {
  if (effort) encodeColor(out, stride, effort > 1);
  else encodeColorFast(out, stride);
}

@inline function encodeFour(format: i32, out: usize, effort: i32): void {
  if (format == BC1) {
    encodeBc1(out, 8, effort);
  } else if (format == BC3) {
    encodeChannel(ALPHA, out, 16, effort);
    encodeBc1(out + 8, 16, effort);
  } else if (format == BC4) {
    encodeChannel(RED, out, 8, effort);
  } else if (format == BC5) {
    encodeChannel(RED, out, 16, effort);
    encodeChannel(GREEN, out + 8, 16, effort);
  } else if (format == BC7) {
    encodeBc7(out, effort);
  } else if (format == ETC2) {
    encodeEtc2(out, 8, effort);
  } else {
    encodeAlpha(out, 16, effort);
    encodeEtc2(out + 8, 16, effort);
  }
}

/** Whether these 16 x 4 pixels equal those to their left, as they do in the empty parts of an atlas. */
@inline function repeats(pixels: usize, rowBytes: usize): bool {
  let differs = false;
  for (let row = pixels; !differs && row < pixels + 4 * rowBytes; row += rowBytes)
    for (let at = row; !differs && at < row + 64; at += 16) differs = v128.any_true(v128.xor(v128.load(at), v128.load(at - 64)));
  return !differs;
}

/** `format` is a constant at every call. */
@inline function encodeRow(format: i32, blockBytes: usize, pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16, out += 4 * blockBytes) {
    if (x && repeats(pixels + x * 4, width * 4)) {
      for (let at = out; at < out + 4 * blockBytes; at += 16) v128.store(at, v128.load(at - 4 * blockBytes));
    } else {
      loadBlocks(pixels + x * 4, width * 4);
      encodeFour(format, out, effort);
    }
  }
}

export function bc1(pixels: usize, width: usize, out: usize, effort: i32): void { encodeRow(BC1, 8, pixels, width, out, effort); }
export function bc3(pixels: usize, width: usize, out: usize, effort: i32): void { encodeRow(BC3, 16, pixels, width, out, effort); }
export function bc4(pixels: usize, width: usize, out: usize, effort: i32): void { encodeRow(BC4, 8, pixels, width, out, effort); }
export function bc5(pixels: usize, width: usize, out: usize, effort: i32): void { encodeRow(BC5, 16, pixels, width, out, effort); }
export function bc7(pixels: usize, width: usize, out: usize, effort: i32): void { encodeRow(BC7, 16, pixels, width, out, effort); }
export function etc2(pixels: usize, width: usize, out: usize, effort: i32): void { encodeRow(ETC2, 8, pixels, width, out, effort); }
export function etc2a(pixels: usize, width: usize, out: usize, effort: i32): void { encodeRow(ETC2A, 16, pixels, width, out, effort); }
