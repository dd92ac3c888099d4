// Each function encodes one row of blocks from four rows of RGBA pixels, whose width is a multiple of 16.
import { encodeChannel } from './channel';
import { encodeColor } from './color';
import { loadBlocks } from './lanes';

const RED: usize = 0, GREEN: usize = 1, ALPHA: usize = 3;

export function freeMemoryStart(): usize {
  return (__heap_base + 15) & ~15;
}

export function bc1(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeColor(out + x * 2, 8, effort);
  }
}

export function bc3(pixels: usize, width: usize, out: usize, effort: i32): void {
  for (let x: usize = 0; x < width; x += 16) {
    loadBlocks(pixels + x * 4, width * 4);
    encodeChannel(ALPHA, out + x * 4, 16, effort);
    encodeColor(out + x * 4 + 8, 16, effort);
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
