import { levelBytes, levelSize, type BlockFormat, type GpuImage } from '@common/textures/image';
import { InputError } from '@main/errors';

/** The only codes for these formats that both jME 3.6.1 and 3.9.0 load. */
const FOUR_CC: Record<BlockFormat, string> = { bc1: 'DXT1', bc3: 'DXT5', bc4: 'ATI1', bc5: 'ATI2' };
const RGBA_MASKS = [0xff, 0xff00, 0xff0000, 0xff000000];

const MAGIC = 'DDS ';
const HEADER_BYTES = 128;
const AT = {
  size: 4,
  flags: 8,
  height: 12,
  width: 16,
  pitch: 20,
  levels: 28,
  formatSize: 76,
  formatFlags: 80,
  fourCC: 84,
  bitsPerPixel: 88,
  masks: 92,
  caps: 108,
};
const FLAGS = { required: 0x1007, pitch: 0x8, levelCount: 0x20000, linearSize: 0x80000 };
const FORMAT_FLAGS = { fourCC: 0x4, rgba: 0x41 };
const CAPS = { texture: 0x1000, mipmapped: 0x400008 };

export function writeDds({ format, width, height, levels }: GpuImage): Uint8Array {
  const header = Buffer.alloc(HEADER_BYTES);
  const put = (at: number, value: number): number => header.writeUInt32LE(value, at);
  const mipmapped = levels.length > 1;
  header.write(MAGIC, 'latin1');
  put(AT.size, HEADER_BYTES - MAGIC.length);
  put(AT.flags, FLAGS.required | (format === 'rgba8' ? FLAGS.pitch : FLAGS.linearSize) | FLAGS.levelCount);
  put(AT.height, height);
  put(AT.width, width);
  put(AT.pitch, format === 'rgba8' ? width * 4 : levels[0].length);
  put(AT.levels, levels.length);
  put(AT.formatSize, 32);
  put(AT.caps, CAPS.texture | (mipmapped ? CAPS.mipmapped : 0));
  if (format === 'rgba8') {
    put(AT.formatFlags, FORMAT_FLAGS.rgba);
    put(AT.bitsPerPixel, 32);
    RGBA_MASKS.forEach((mask, i) => put(AT.masks + i * 4, mask));
  } else {
    put(AT.formatFlags, FORMAT_FLAGS.fourCC);
    header.write(FOUR_CC[format], AT.fourCC, 'latin1');
  }
  return Buffer.concat([header, ...levels]);
}

export function isDds(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_BYTES && Buffer.from(bytes.subarray(0, 4)).toString('latin1') === MAGIC;
}

export function readDds(bytes: Uint8Array): GpuImage {
  const damaged = new InputError('The DDS file is damaged, or has a format that the studio does not write.', '');
  if (!isDds(bytes)) throw damaged;
  const header = Buffer.from(bytes.subarray(0, HEADER_BYTES));
  const get = (at: number): number => header.readUInt32LE(at);
  const fourCC = header.toString('latin1', AT.fourCC, AT.fourCC + 4);
  const format = RGBA_MASKS.every((mask, i) => get(AT.masks + i * 4) === mask)
    ? 'rgba8'
    : (Object.keys(FOUR_CC) as BlockFormat[]).find((name) => FOUR_CC[name] === fourCC);
  const [width, height, levelCount] = [get(AT.width), get(AT.height), Math.max(1, get(AT.levels))];
  if (!format || !width || !height || levelCount > 32) throw damaged;

  let end = HEADER_BYTES;
  const levels = Array.from({ length: levelCount }, (_, level) => {
    const start = end;
    end += levelBytes(format, levelSize(width, level), levelSize(height, level));
    return bytes.subarray(start, end);
  });
  if (end > bytes.length) throw damaged;
  return { format, width, height, levels };
}
