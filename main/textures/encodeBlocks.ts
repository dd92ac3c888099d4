import { levelBytes, type BlockFormat, type Pixels } from '@common/textures/image';
import { QUALITIES, type Quality } from '@common/textures/options';
import { kernels, scratch } from './kernels';

const PIXELS_A_GROUP = 16;

export interface EncodeRequest {
  pixels: Pixels;
  format: BlockFormat;
  quality: Quality;
}

export function encodeBlocks(
  { pixels: { width, height, data }, format, quality }: EncodeRequest,
  blocks: Uint8Array = new Uint8Array(levelBytes(format, width, height)),
): Uint8Array {
  const paddedWidth = Math.ceil(width / PIXELS_A_GROUP) * PIXELS_A_GROUP;
  const {
    addresses: [input, output],
    memory: bytes,
  } = scratch([paddedWidth * 16, levelBytes(format, paddedWidth, 4)]);
  const texels = new Uint32Array(bytes.buffer);
  const rowBytes = levelBytes(format, width, 4);
  for (let top = 0; top < height; top += 4) {
    // Past the image's edge, the last row and column repeat, so that edge blocks get no foreign colour.
    for (let y = 0; y < 4; y++) {
      const from = Math.min(top + y, height - 1) * width * 4;
      const to = input / 4 + y * paddedWidth;
      bytes.set(data.subarray(from, from + width * 4), to * 4);
      if (paddedWidth > width) texels.fill(texels[to + width - 1], to + width, to + paddedWidth);
    }
    kernels[format](input, paddedWidth, output, QUALITIES.indexOf(quality));
    blocks.set(bytes.subarray(output, output + rowBytes), (top / 4) * rowBytes);
  }
  return blocks;
}

/** Writes the blocks over the start of the pixels' data, which must have room. They never reach rows that are still to be read. */
export function encodeInPlace(request: EncodeRequest): Uint8Array {
  return encodeBlocks(request, request.pixels.data);
}
