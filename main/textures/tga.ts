import type { Pixels } from '@common/textures/image';

const [PALETTED, GREY, RUN_LENGTH] = [1, 3, 8];
const [FROM_RIGHT, FROM_TOP] = [0x10, 0x20];
const HEADER_BYTES = 18;
const LONGEST_RUN = 128;

/** As one little-endian RGBA word. */
function colorAt(view: DataView, at: number, depth: number, isGrey: boolean): number {
  const word = (red: number, green: number, blue: number, alpha: number): number =>
    red | (green << 8) | (blue << 16) | (alpha << 24);
  const first = view.getUint8(at);
  if (isGrey) return word(first, first, first, depth > 8 ? view.getUint8(at + 1) : 255);
  if (depth > 16)
    return word(view.getUint8(at + 2), view.getUint8(at + 1), first, depth > 24 ? view.getUint8(at + 3) : 255);
  const fifth = (shift: number): number => Math.round((((view.getUint16(at, true) >> shift) & 31) * 255) / 31);
  return word(fifth(10), fifth(5), fifth(0), 255);
}

/** The image library cannot tell a TGA, which has no signature. */
export function decodeTga(bytes: Uint8Array): Pixels {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [firstEntry, entries, width, height] = [3, 5, 12, 14].map((at) => view.getUint16(at, true));
  const [kind, entryDepth, depth, flags] = [bytes[2] & ~RUN_LENGTH, bytes[7], bytes[16], bytes[17]];
  const [size, entrySize, palette] = [Math.ceil(depth / 8), Math.ceil(entryDepth / 8), HEADER_BYTES + bytes[0]];
  const cutShort = new Error('it is cut short');
  if (!(width * height) || width * height > bytes.length * LONGEST_RUN) throw cutShort;

  const texels = new Int32Array(width * height);
  let at = palette + bytes[1] * entries * entrySize;
  for (let done = 0; done < texels.length;) {
    const packet = bytes[2] & RUN_LENGTH ? (bytes.at(at++) ?? 0) : 0;
    const repeats = packet >= LONGEST_RUN;
    for (let left = packet % LONGEST_RUN; left >= 0 && done < texels.length; left--, done++) {
      if (at + size > bytes.length) throw cutShort;
      const [x, y] = [done % width, Math.floor(done / width)];
      texels[(flags & FROM_TOP ? y : height - 1 - y) * width + (flags & FROM_RIGHT ? width - 1 - x : x)] =
        kind === PALETTED
          ? colorAt(view, palette + (bytes[at] - firstEntry) * entrySize, entryDepth, false)
          : colorAt(view, at, depth, kind === GREY);
      if (!repeats || !left) at += size;
    }
  }
  // Some tools fill the fourth byte with zeros, and mean nothing by it.
  if (texels.every((texel) => texel >>> 24 === 0)) texels.forEach((texel, i) => (texels[i] = texel | (255 << 24)));
  return { width, height, data: new Uint8Array(texels.buffer) };
}
