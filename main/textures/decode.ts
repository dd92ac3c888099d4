import { JsColorType, Transformer } from '@napi-rs/image';
import type { SourceImage } from '@common/scene/material';
import { messageOf } from '@common/text';
import type { Pixels } from '@common/textures/image';
import { decodeBlocks } from '@common/textures/decodeBlocks';
import { linearToSrgb } from '@common/textures/srgb';
import { InputError } from '@main/base/errors';
import { isDds, readDds } from '@main/formats/dds/dds';
import { decodeGif } from './gif';
import { decodePsd } from './psd';
import { imageSize, refuseIfTooLarge } from './size';
import { sniffImage, isHighRange } from './sniff';
import { decodeTga } from './tga';

const CHANNEL_COUNTS: Record<JsColorType, number> = {
  [JsColorType.L8]: 1,
  [JsColorType.L16]: 1,
  [JsColorType.La8]: 2,
  [JsColorType.La16]: 2,
  [JsColorType.Rgb8]: 3,
  [JsColorType.Rgb16]: 3,
  [JsColorType.Rgb32F]: 3,
  [JsColorType.Rgba8]: 4,
  [JsColorType.Rgba16]: 4,
  [JsColorType.Rgba32F]: 4,
};

function toEightBits(raw: Uint8Array, count: number): Uint8Array | Uint8ClampedArray {
  if (raw.length === count) return raw;
  const { buffer } = new Uint8Array(raw);
  const [wide, factor] =
    raw.length === count * 2 ? [new Uint16Array(buffer), 1 / 257] : [new Float32Array(buffer), 255];
  const narrow = new Uint8ClampedArray(count);
  for (let i = 0; i < count; i++) narrow[i] = wide[i] * factor;
  return narrow;
}

/** Four texels at a time, from three words. Gives how many it did. */
function spreadRgb(samples: Uint8Array | Uint8ClampedArray, texels: Uint32Array): number {
  const count = samples.byteOffset % 4 ? 0 : texels.length & ~3;
  const words = count ? new Int32Array(samples.buffer, samples.byteOffset, (count / 4) * 3) : [];
  const [out, solid] = [new Int32Array(texels.buffer), 0xff << 24];
  for (let i = 0, at = 0; i < count; i += 4, at += 3) {
    out[i] = words[at] | solid;
    out[i + 1] = (words[at] >>> 24) | (words[at + 1] << 8) | solid;
    out[i + 2] = (words[at + 1] >>> 16) | (words[at + 2] << 16) | solid;
    out[i + 3] = (words[at + 2] >>> 8) | solid;
  }
  return count;
}

function toRgba(samples: Uint8Array | Uint8ClampedArray, channels: number): Uint8Array {
  // The library's own memory cannot be handed to another thread.
  if (channels === 4) return new Uint8Array(samples);
  const texels = new Uint32Array(samples.length / channels);
  const step = channels === 3 ? 1 : 0;
  const done = channels === 3 ? spreadRgb(samples, texels) : 0;
  for (let i = done, at = done * channels; i < texels.length; i++, at += channels) {
    const alpha = channels === 2 ? samples[at + 1] : 255;
    texels[i] = samples[at] | (samples[at + step] << 8) | (samples[at + 2 * step] << 16) | (alpha << 24);
  }
  return new Uint8Array(texels.buffer);
}

function decodeCommonFormat(bytes: Uint8Array): Pixels {
  const image = new Transformer(bytes);
  const { width, height, colorType } = image.metadataSync();
  const channels = CHANNEL_COUNTS[colorType];
  return { width, height, data: toRgba(toEightBits(image.rawPixelsSync(), width * height * channels), channels) };
}

function decodeDds(bytes: Uint8Array): Pixels {
  const { format, width, height, levels } = readDds(bytes);
  return format === 'rgba8'
    ? { width, height, data: new Uint8Array(levels[0]) }
    : decodeBlocks(format, levels[0], width, height);
}

/** A magenta checkerboard, which nobody takes for the real thing. */
function placeholder(): Pixels {
  const size = 32;
  const isLight = (i: number): boolean => ((i >> 2) ^ (i >> 7)) % 2 === 0;
  const texels = Uint32Array.from({ length: size * size }, (_, i) => (isLight(i) ? 0xffff00ff : 0xff300030));
  return { width: size, height: size, data: new Uint8Array(texels.buffer) };
}

/** Floats hold linear light, which bytes of colour hold as sRGB. */
async function decodeFloats(name: string, bytes: Uint8Array, isColor: boolean): Promise<Pixels> {
  const { width, height, colors } = await (await import('./highRange')).decodeHighRange(bytes, `The image "${name}"`);
  const narrow = new Uint8ClampedArray(colors.length);
  for (let i = 0; i < narrow.length; i++) narrow[i] = 255 * (isColor ? linearToSrgb(colors[i]) : colors[i]);
  return { width, height, data: toRgba(narrow, 3) };
}

function unreadable(name: string, error: unknown): InputError {
  const cause = error instanceof RangeError || error instanceof TypeError ? 'it is damaged' : messageOf(error);
  return new InputError(`The image "${name}" cannot be read (${cause}).`, 'Save it again as PNG or JPEG.');
}

/** Gives undefined for the kinds whose decoder has to be loaded first. */
export function decodeAtOnce(name: string, bytes: Uint8Array): Pixels | undefined {
  if (isHighRange(bytes)) return undefined;
  refuseIfTooLarge(`The image "${name}"`, imageSize(bytes));
  try {
    if (!bytes.length) throw new Error('it is empty');
    const kind = sniffImage(bytes);
    if (kind === 'ktx2') return undefined;
    if (kind === 'tga') return decodeTga(bytes);
    if (kind === 'psd') return decodePsd(bytes);
    if (kind === 'gif') return decodeGif(bytes);
    return isDds(bytes) ? decodeDds(bytes) : decodeCommonFormat(bytes);
  } catch (error) {
    throw unreadable(name, error);
  }
}

export async function decodeImage({ name, bytes }: Omit<SourceImage, 'hash'>, isColor = false): Promise<Pixels> {
  if (!bytes) return placeholder();
  if (isHighRange(bytes)) return decodeFloats(name, bytes, isColor);
  const pixels = decodeAtOnce(name, bytes);
  try {
    return pixels ?? (await (await import('./ktx2')).decodeKtx2(bytes));
  } catch (error) {
    throw unreadable(name, error);
  }
}

export function encodePng({ data, width, height }: Pixels): Uint8Array {
  return new Uint8Array(Transformer.fromRgbaPixels(data, width, height).pngSync());
}
