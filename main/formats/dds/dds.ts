import { decodeBlocks } from '@common/textures/decodeBlocks';
import { levelBytes, levelSize, type BlockFormat, type GpuImage } from '@common/textures/image';
import { InputError } from '@main/base/errors';

/** The only codes for these formats that both jME 3.6.1 and 3.9.0 load. ETC2 needs 3.9.0. */
const FOUR_CC: Record<BlockFormat, string> = {
  bc1: 'DXT1',
  bc3: 'DXT5',
  bc4: 'ATI1',
  bc5: 'ATI2',
  bc7: 'DX10',
  etc2: 'ETC2',
  etc2a: 'ETCA',
};

/** BC7 has a second header, whose first number is the format. */
const DX10 = { bytes: 20, bc7: 98, bc7Srgb: 99, texture2d: 3 };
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

function headerBytes(format: GpuImage['format']): number {
  return HEADER_BYTES + (format === 'bc7' ? DX10.bytes : 0);
}

export function writeDds({ format, width, height, levels, isSrgb }: GpuImage): Uint8Array {
  const header = Buffer.alloc(headerBytes(format));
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
  if (format === 'bc7')
    [isSrgb ? DX10.bc7Srgb : DX10.bc7, DX10.texture2d, 0, 1].forEach((value, i) => put(HEADER_BYTES + i * 4, value));
  return Buffer.concat([header, ...levels]);
}

export function isDds(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_BYTES && Buffer.from(bytes.subarray(0, 4)).toString('latin1') === MAGIC;
}

/** How many bytes of the file come before its texels. */
export function ddsHeaderBytes(bytes: Uint8Array): number {
  return headerBytes(describeDds(bytes)?.format ?? 'rgba8');
}

type Description = Pick<GpuImage, 'format' | 'width' | 'height' | 'isSrgb'>;

/** Undefined for a format that the studio does not write, for a cube map, and for what is no DDS. */
export function describeDds(bytes: Uint8Array): Description | undefined {
  if (!isDds(bytes)) return undefined;
  const header = Buffer.from(bytes.subarray(0, HEADER_BYTES));
  const get = (at: number): number => header.readUInt32LE(at);
  const fourCC = header.toString('latin1', AT.fourCC, AT.fourCC + 4);
  const format =
    get(AT.formatFlags) & FORMAT_FLAGS.fourCC
      ? (Object.keys(FOUR_CC) as BlockFormat[]).find((name) => FOUR_CC[name] === fourCC)
      : RGBA_MASKS.every((mask, i) => get(AT.masks + i * 4) === mask) && 'rgba8';
  const [width, height] = [get(AT.width), get(AT.height)];
  if (format === 'bc7' && bytes[HEADER_BYTES] !== DX10.bc7 && bytes[HEADER_BYTES] !== DX10.bc7Srgb) return undefined;
  const isSrgb = format === 'bc7' ? bytes[HEADER_BYTES] === DX10.bc7Srgb : undefined;
  return format && width && height && !get(AT.caps + 4) ? { format, width, height, isSrgb } : undefined;
}

function damaged(): InputError {
  return new InputError('The DDS file is damaged, or has a format that the studio cannot read.', '');
}

/** The largest level of DXT3, or of uncompressed texels in any order and size. */
function readForeign(bytes: Uint8Array): GpuImage {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height, bits] = [AT.width, AT.height, AT.bitsPerPixel].map((at) => file.readUInt32LE(at));
  const body = file.subarray(HEADER_BYTES);
  const isDxt3 = file.toString('latin1', AT.fourCC, AT.fourCC + 4) === 'DXT3';
  const isPlain = !(file[AT.formatFlags] & FORMAT_FLAGS.fourCC) && [8, 16, 24, 32].includes(bits);
  const needed = isDxt3 ? levelBytes('bc3', width, height) : (width * height * bits) / 8;
  if (!(isDxt3 || isPlain) || !needed || needed > body.length) throw damaged();
  const data = isDxt3 ? decodeBlocks('bc3', body, width, height).data : new Uint8Array(width * height * 4);
  const masks = [0, 1, 2, 3].map((channel) => file.readUInt32LE(AT.masks + channel * 4));
  for (let i = 0; i < width * height; i++) {
    if (isDxt3) {
      const [x, y] = [i % width, Math.floor(i / width)];
      const at = ((y >> 2) * Math.ceil(width / 4) + (x >> 2)) * 16 + (y & 3) * 2 + ((x & 3) >> 1);
      data[i * 4 + 3] = ((body[at] >> ((x & 1) * 4)) & 15) * 17;
      continue;
    }
    const texel = body.readUIntLE((i * bits) / 8, bits / 8);
    const valueOf = (mask: number): number => Math.round((((texel & mask) >>> 0) / mask) * 255);
    // Grey has only the first mask.
    masks.forEach(
      (mask, channel) => (data[i * 4 + channel] = mask ? valueOf(mask) : channel === 3 ? 255 : data[i * 4]),
    );
  }
  return { format: 'rgba8', width, height, levels: [data] };
}

export function readDds(bytes: Uint8Array): GpuImage {
  if (!isDds(bytes)) throw damaged();
  const description = describeDds(bytes);
  if (!description) return readForeign(bytes);
  const { format, width, height } = description;
  const levelCount = Math.max(1, Buffer.from(bytes.subarray(0, HEADER_BYTES)).readUInt32LE(AT.levels));
  let end = headerBytes(format);
  const levels = Array.from({ length: Math.min(levelCount, 32) }, (_, level) => {
    const start = end;
    end += levelBytes(format, levelSize(width, level), levelSize(height, level));
    return bytes.subarray(start, end);
  });
  if (end > bytes.length) throw damaged();
  return { ...description, levels };
}
