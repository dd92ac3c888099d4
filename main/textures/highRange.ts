import { Transformer } from '@napi-rs/image';
import { InputError } from '@main/base/errors';
import { imageSize, refuseIfTooLarge } from './size';
import { sniffImage } from './sniff';

/** Linear RGB, top row first. */
export interface FloatImage {
  width: number;
  height: number;
  colors: Float32Array;
}

/** This is `FloatType` in three.js, of which only the EXR reader may be imported outside the viewport. */
const THREE_FLOATS = 1015;

function decodeRadiance(bytes: Uint8Array, [width, height]: number[]): FloatImage {
  const raw = new Transformer(bytes).rawPixelsSync();
  const aligned = raw.byteOffset % 4 ? new Uint8Array(raw) : raw;
  return { width, height, colors: new Float32Array(aligned.buffer, aligned.byteOffset, width * height * 3) };
}

async function decodeWithExrs(bytes: Uint8Array): Promise<FloatImage> {
  const { init, decodeRgbExr } = await import('virtual:exr-decoder');
  await init();
  const { width, height, interleavedRgbPixels } = decodeRgbExr(bytes);
  return { width, height, colors: interleavedRgbPixels };
}

async function decodeWithThree(bytes: Uint8Array): Promise<FloatImage> {
  const { EXRLoader } = await import('three/examples/jsm/loaders/EXRLoader.js');
  const parsed = new EXRLoader().setDataType(THREE_FLOATS).parse(new Uint8Array(bytes).buffer);
  const { width, height, data } = parsed as { width: number; height: number; data: Float32Array };
  const colors = new Float32Array(width * height * 3);
  // It gives RGBA, bottom row first.
  for (let row = height - 1, to = 0; row >= 0; row--) {
    for (let from = row * width * 4; from < (row + 1) * width * 4; from += 4)
      for (let channel = 0; channel < 3; channel++) colors[to++] = data[from + channel];
  }
  return { width, height, colors };
}

/** Reads a Radiance or OpenEXR file. `subject` begins the sentence of an error. */
export async function decodeHighRange(bytes: Uint8Array, subject: string): Promise<FloatImage> {
  const [kind, size] = [sniffImage(bytes), imageSize(bytes)];
  const remedy = 'Download it again, or save it from Blender as OpenEXR or Radiance HDR.';
  if (kind !== 'exr' && kind !== 'hdr') throw new InputError(`${subject} is no HDR or EXR image.`, remedy);
  refuseIfTooLarge(subject, size);
  try {
    if (!size) throw new Error('The header is incomplete.');
    // The first EXR reader is several times as fast, but knows neither DWA nor grey images.
    return kind === 'hdr'
      ? decodeRadiance(bytes, size)
      : await decodeWithExrs(bytes).catch(() => decodeWithThree(bytes));
  } catch {
    throw new InputError(`${subject} is cut short or damaged, or has no colour channels.`, remedy);
  }
}
