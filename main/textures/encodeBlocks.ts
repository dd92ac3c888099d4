import encoderBinary from 'virtual:block-encoders';
import { BLOCK_BYTES, levelBytes, type BlockFormat, type Pixels } from '@common/textures/image';
import { QUALITIES, type Quality } from '@common/textures/options';

type RowEncoder = (pixels: number, width: number, out: number, effort: number) => void;
type Encoders = Record<BlockFormat, RowEncoder> & { memory: WebAssembly.Memory; freeMemoryStart(): number };

const PAGE_BYTES = 0x10000;
const PIXELS_A_GROUP = 16;

const encoders = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(encoderBinary, 'base64')))
  .exports as unknown as Encoders;

export interface EncodeRequest {
  pixels: Pixels;
  format: BlockFormat;
  quality: Quality;
}

export function encodeBlocks({ pixels: { width, height, data }, format, quality }: EncodeRequest): Uint8Array {
  const paddedWidth = Math.ceil(width / PIXELS_A_GROUP) * PIXELS_A_GROUP;
  const input = encoders.freeMemoryStart();
  const output = input + paddedWidth * 16;
  const lacking = output + (paddedWidth / 4) * BLOCK_BYTES[format] - encoders.memory.buffer.byteLength;
  if (lacking > 0) encoders.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const bytes = new Uint8Array(encoders.memory.buffer);
  const texels = new Uint32Array(encoders.memory.buffer);

  const blocks = new Uint8Array(levelBytes(format, width, height));
  const rowBytes = levelBytes(format, width, 4);
  for (let top = 0; top < height; top += 4) {
    // Past the image's edge, the last row and column repeat, so that edge blocks get no foreign colour.
    for (let y = 0; y < 4; y++) {
      const from = Math.min(top + y, height - 1) * width * 4;
      const to = input / 4 + y * paddedWidth;
      bytes.set(data.subarray(from, from + width * 4), to * 4);
      texels.fill(texels[to + width - 1], to + width, to + paddedWidth);
    }
    encoders[format](input, paddedWidth, output, QUALITIES.indexOf(quality));
    blocks.set(bytes.subarray(output, output + rowBytes), (top / 4) * rowBytes);
  }
  return blocks;
}
