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

@inline function encodeBc1(out: usize, stride: usize, effort: i32): void {
  if (effort) encodeColor(out, stride, effort > 1);
  else encodeColorFast(out, stride);
}

export function bc1(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeBc1(out + x * 2, 8, effort);
  }
}

export function bc3(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeChannel(ALPHA, out + x * 4, 16, effort);
    encodeBc1(out + x * 4 + 8, 16, effort);
  }
}

export function bc4(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeChannel(RED, out + x * 2, 8, effort);
  }
}

export function bc5(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeChannel(RED, out + x * 4, 16, effort);
    encodeChannel(GREEN, out + x * 4 + 8, 16, effort);
  }
}

export function bc7(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeBc7(out + x * 4, effort);
  }
}

export function etc2(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeEtc2(out + x * 2, 8, effort);
  }
}

export function etc2a(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeAlpha(out + x * 4, 16, effort);
    encodeEtc2(out + x * 4 + 8, 16, effort);
  }
}
