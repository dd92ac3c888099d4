import type { Pixels } from '@common/textures/image';

const [EXTENSION, FRAME, GRAPHIC_CONTROL] = [0x21, 0x2c, 0xf9];
const [HAS_PALETTE, IS_INTERLACED] = [0x80, 0x40];
const MOST_CODE_BITS = 12;

/** Each LZW entry is a stretch of what is already unpacked, so only its place there is kept. */
function unpack(packed: Buffer, rootBits: number, count: number): Uint8Array {
  const [indices, clear] = [new Uint8Array(count), 1 << rootBits];
  let entries: [start: number, length: number][] = [];
  for (let bit = 0, done = 0; done < count;) {
    const bits = Math.min(MOST_CODE_BITS, 32 - Math.clz32(clear + 1 + entries.length));
    if (bit + bits > packed.length * 8) throw new Error('it is cut short');
    const at = bit >> 3;
    const code = ((packed[at] | (packed[at + 1] << 8) | (packed[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === clear) {
      entries = [];
      continue;
    }
    const start = done;
    if (code < clear) {
      indices[done++] = code;
    } else {
      const entry = code > clear + 1 ? entries.at(code - clear - 2) : undefined;
      if (!entry) throw new Error('it is damaged');
      for (let i = 0; i < entry[1]; i++) indices[done++] = indices[entry[0] + i];
    }
    if (entries.length < 1 << MOST_CODE_BITS) entries.push([start, done - start + 1]);
  }
  return indices;
}

function rowsInOrder(height: number, isInterlaced: boolean): number[] {
  const rows = Array.from({ length: height }, (_, y) => y);
  const passOf = (y: number): number => [8, 4, 2, 1].findIndex((step) => y % step === 0);
  return isInterlaced ? rows.sort((a, b) => passOf(a) - passOf(b)) : rows;
}

/** Reads the first frame. */
export function decodeGif(bytes: Uint8Array): Pixels {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height] = [file.readUInt16LE(6), file.readUInt16LE(8)];
  let at = 13;
  const takePalette = (flags: number): Buffer | undefined =>
    flags & HAS_PALETTE ? file.subarray(at, (at += 6 << (flags & 7))) : undefined;
  const takeBlocks = (): Buffer => {
    const blocks: Buffer[] = [];
    for (let size; (size = file.readUInt8(at++));) blocks.push(file.subarray(at, (at += size)));
    return Buffer.concat(blocks);
  };
  const sharedPalette = takePalette(file[10]);
  let clearIndex = -1;
  while (file[at] === EXTENSION) {
    const label = file[(at += 2) - 1];
    const content = takeBlocks();
    if (label === GRAPHIC_CONTROL && content[0] & 1) clearIndex = content[3];
  }
  const [left, top, columns, rows] = [1, 3, 5, 7].map((offset) => file.readUInt16LE(at + offset));
  const [kind, flags] = [file[at], file[(at += 10) - 1]];
  const palette = takePalette(flags) ?? sharedPalette;
  if (kind !== FRAME || !palette || !(columns * rows) || left + columns > width || top + rows > height)
    throw new Error('it is damaged');
  const rootBits = file[at++];
  const indices = unpack(takeBlocks(), rootBits, columns * rows);
  const data = new Uint8Array(width * height * 4);
  rowsInOrder(rows, Boolean(flags & IS_INTERLACED)).forEach((y, row) => {
    for (let x = 0; x < columns; x++) {
      const [index, texel] = [indices[row * columns + x], ((top + y) * width + left + x) * 4];
      for (let channel = 0; channel < 3; channel++) data[texel + channel] = palette[index * 3 + channel];
      data[texel + 3] = index === clearIndex ? 0 : 255;
    }
  });
  return { width, height, data };
}
