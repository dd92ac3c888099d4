import type { TextureRecipe } from '@common/scene/material';
import type { Pixels } from '@common/textures/image';
import { linearToSrgb, srgbToLinear } from '@common/textures/srgb';

type MipOptions = Pick<TextureRecipe, 'role' | 'alphaCutoff' | 'alphaIsData'>;

/** Converts texels to and from a form in which averaging them is right. */
interface Space {
  enter(bytes: Uint8Array, values: Float32Array): void;
  leave(values: Float32Array, bytes: Uint8ClampedArray): void;
}

const TO_LINEAR = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
const SRGB_STEPS = 16383;
const TO_SRGB = Uint8ClampedArray.from({ length: SRGB_STEPS + 2 }, (_, i) => linearToSrgb(i / SRGB_STEPS) * 255);
/** Keeps the colour of areas that are clear throughout. */
const LEAST_WEIGHT = 1 / 512;

/** Linear light. Weighting by opacity keeps the colour of clear texels out of the visible ones. */
function colorSpace(weighted: boolean): Space {
  return {
    enter(bytes, values) {
      for (let i = 0; i < values.length; i += 4) {
        const alpha = bytes[i + 3] / 255;
        const weight = weighted ? alpha + LEAST_WEIGHT : 1;
        values[i] = TO_LINEAR[bytes[i]] * weight;
        values[i + 1] = TO_LINEAR[bytes[i + 1]] * weight;
        values[i + 2] = TO_LINEAR[bytes[i + 2]] * weight;
        values[i + 3] = alpha;
      }
    },
    leave(values, bytes) {
      for (let i = 0; i < values.length; i += 4) {
        const factor = weighted ? SRGB_STEPS / (values[i + 3] + LEAST_WEIGHT) : SRGB_STEPS;
        bytes[i] = TO_SRGB[(values[i] * factor + 0.5) | 0];
        bytes[i + 1] = TO_SRGB[(values[i + 1] * factor + 0.5) | 0];
        bytes[i + 2] = TO_SRGB[(values[i + 2] * factor + 0.5) | 0];
        bytes[i + 3] = values[i + 3] * 255;
      }
    },
  };
}

const DATA_SPACE: Space = { enter: (bytes, values) => values.set(bytes), leave: (values, bytes) => bytes.set(values) };

/** Writes a direction as the bytes of a normal map. One of no length becomes "flat". */
export function storeNormal(bytes: Uint8ClampedArray, at: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  const factor = length > 1 ? 127.5 / length : 0;
  bytes[at] = 127.5 + x * factor;
  bytes[at + 1] = 127.5 + y * factor;
  bytes[at + 2] = factor ? 127.5 + z * factor : 255;
}

const NORMAL_SPACE: Space = {
  ...DATA_SPACE,
  leave(values, bytes) {
    for (let i = 0; i < values.length; i += 4) {
      storeNormal(bytes, i, values[i] - 127.5, values[i + 1] - 127.5, values[i + 2] - 127.5);
      bytes[i + 3] = values[i + 3];
    }
  },
};

/** The weight of each source texel from `2 * index` on. An odd size spreads three texels over each new one. */
function boxWeights(size: number, index: number): number[] {
  if (size === 1) return [1];
  const half = size >> 1;
  return size % 2 ? [(half - index) / size, half / size, (index + 1) / size] : [0.5, 0.5];
}

function halve(rowAt: (y: number) => Float32Array, width: number, height: number): Float32Array {
  const [newWidth, newHeight] = [Math.max(1, width >> 1), Math.max(1, height >> 1)];
  const result = new Float32Array(newWidth * newHeight * 4);
  const columnWeights = new Float32Array(newWidth * 3);
  for (let x = 0; x < newWidth; x++) columnWeights.set(boxWeights(width, x), x * 3);
  const last = (width - 1) * 4;
  for (let y = 0; y < newHeight; y++) {
    boxWeights(height, y).forEach((rowWeight, tap) => {
      const row = rowAt(2 * y + tap);
      for (let x = 0, out = y * newWidth * 4; x < newWidth; x++) {
        const first = x * 8;
        const second = Math.min(first + 4, last);
        const third = Math.min(first + 8, last);
        const a = columnWeights[x * 3] * rowWeight;
        const b = columnWeights[x * 3 + 1] * rowWeight;
        const c = columnWeights[x * 3 + 2] * rowWeight;
        for (let k = 0; k < 4; k++) result[out++] += row[first + k] * a + row[second + k] * b + row[third + k] * c;
      }
    });
  }
  return result;
}

/** For each alpha from 0 to 255, the share of texels that have at least that. */
function coverageByThreshold(data: Uint8Array): Float64Array {
  const shares = new Float64Array(257);
  for (let i = 3; i < data.length; i += 4) shares[data[i]] += 4 / data.length;
  for (let alpha = 255; alpha >= 0; alpha--) shares[alpha] += shares[alpha + 1];
  return shares;
}

/** Averaging wears thin shapes down below the cutoff; scaling alpha gives them their area back. */
function restoreCoverage(data: Uint8Array, cutoff: number, wanted: number): void {
  const shares = coverageByThreshold(data);
  let best = cutoff;
  for (let threshold = 1; threshold < 256; threshold++) {
    if (Math.abs(shares[threshold] - wanted) < Math.abs(shares[best] - wanted) - 1e-9) best = threshold;
  }
  for (let i = 3; i < data.length; i += 4) data[i] = Math.min(255, Math.floor((data[i] * cutoff) / best));
}

/** The image and all its mipmaps down to 1 x 1. Each comes from the unrounded values of the one before. */
export function buildMipmaps(image: Pixels, { role, alphaCutoff, alphaIsData }: MipOptions): Pixels[] {
  const space = role === 'color' ? colorSpace(!alphaIsData) : role === 'normal' ? NORMAL_SPACE : DATA_SPACE;
  const cutoff = Math.min(255, Math.ceil((alphaCutoff ?? 0) * 255));
  const coverage = cutoff ? coverageByThreshold(image.data)[cutoff] : 0;
  const entered = new Float32Array(image.width * 4);
  let rowAt = (y: number): Float32Array => {
    space.enter(image.data.subarray(y * entered.length, (y + 1) * entered.length), entered);
    return entered;
  };

  const levels = [image];
  for (let above = image; above.width > 1 || above.height > 1; above = levels[levels.length - 1]) {
    const values = halve(rowAt, above.width, above.height);
    const [width, height] = [Math.max(1, above.width >> 1), Math.max(1, above.height >> 1)];
    const data = new Uint8Array(values.length);
    space.leave(values, new Uint8ClampedArray(data.buffer));
    if (cutoff) restoreCoverage(data, cutoff, coverage);
    levels.push({ width, height, data });
    rowAt = (y) => values.subarray(y * width * 4, (y + 1) * width * 4);
  }
  return levels;
}
