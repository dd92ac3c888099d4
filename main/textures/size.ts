import { required } from '@common/collections';
import { InputError } from '@main/base/errors';
import { LARGEST_IMAGE_SIDE } from '@main/base/limits';
import { describeDds, isDds } from '@main/formats/dds/dds';
import { sniffImage } from './sniff';

type Size = [width: number, height: number];

function jpegFrameAt(view: DataView): number {
  const isFrame = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
  let at = 2;
  while (!isFrame(view.getUint8(at + 1))) at += view.getUint8(at + 1) === 0xff ? 1 : 2 + view.getUint16(at + 2);
  return at;
}

/** One for grey, three for colour, four for CMYK. For a file that is known to be whole. */
export function jpegChannels(bytes: Uint8Array): number {
  return bytes[jpegFrameAt(new DataView(bytes.buffer, bytes.byteOffset, bytes.length)) + 9];
}

function webpSize(view: DataView): Size {
  const bits = (at: number, skipped: number, count: number): number =>
    (view.getUint32(at, true) >>> skipped) & (2 ** count - 1);
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === 'X') return [bits(24, 0, 24) + 1, bits(27, 0, 24) + 1];
  return kind === 'L' ? [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1] : [bits(26, 0, 14), bits(26, 16, 14)];
}

function headerOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 1 << 20)).toString('latin1');
}

function radianceSize(bytes: Uint8Array): Size {
  const [, height, width] = required(/\n[-+]Y (\d+) [-+]X (\d+)/.exec(headerOf(bytes)));
  return [Number(width), Number(height)];
}

function exrSize(bytes: Uint8Array, view: DataView): Size {
  const { index, 0: attribute } = required(/dataWindow\0box2i\0..../s.exec(headerOf(bytes)));
  const [left, top, right, bottom] = [0, 4, 8, 12].map((at) => view.getInt32(index + attribute.length + at, true));
  return [right - left + 1, bottom - top + 1];
}

/** From the header alone. Undefined if that is cut short, or of no known kind. */
export function imageSize(bytes: Uint8Array): Size | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const readers = {
    png: (): Size => [view.getUint32(16), view.getUint32(20)],
    jpg: (): Size => [view.getUint16(jpegFrameAt(view) + 7), view.getUint16(jpegFrameAt(view) + 5)],
    webp: () => webpSize(view),
    ktx2: (): Size => [view.getUint32(20, true), view.getUint32(24, true)],
    bmp: (): Size => [view.getInt32(18, true), Math.abs(view.getInt32(22, true))],
    psd: (): Size => [view.getUint32(18), view.getUint32(14)],
    gif: (): Size => [view.getUint16(6, true), view.getUint16(8, true)],
    hdr: () => radianceSize(bytes),
    exr: () => exrSize(bytes, view),
    tga: (): Size => [view.getUint16(12, true), view.getUint16(14, true)],
  };
  try {
    const [dds, kind] = [isDds(bytes) ? describeDds(bytes) : undefined, sniffImage(bytes)];
    return dds ? [dds.width, dds.height] : kind && readers[kind]();
  } catch {
    return undefined;
  }
}

/** Call this before decoding. `subject` begins the sentence of the error. */
export function refuseIfTooLarge(subject: string, [width, height]: Size = [0, 0]): void {
  if (Math.max(width, height) > LARGEST_IMAGE_SIDE)
    throw new InputError(
      `${subject} has ${width} x ${height} pixels, and a side may have ${LARGEST_IMAGE_SIDE} at most.`,
      'Scale it down.',
    );
}
