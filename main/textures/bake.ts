import { clamp } from '@common/collections';
import type { TextureRecipe } from '@common/scene/material';
import type { Pixels } from '@common/textures/image';
import { linearToSrgb, srgbToLinear } from '@common/textures/srgb';
import { hasTransparency } from './chooseFormat';
import { decodeImage } from './decode';
import { decodePlainPng } from './png';
import { remapImage } from './remap';

/** Rewrites one channel through a curve over 0..1. Says whether any texel changed. */
export function applyCurve(pixels: Pixels, channel: number, curve: (value: number) => number): boolean {
  const table = Uint8ClampedArray.from({ length: 256 }, (_, byte) => curve(byte / 255) * 255);
  if (table.every((value, byte) => value === byte)) return false;
  if (channel === 3 && table[255] === 255 && !hasTransparency(pixels)) return false;
  const { data } = pixels;
  let changes = 0;
  for (let i = channel; i < data.length; i += 4) {
    changes |= data[i] ^ table[data[i]];
    data[i] = table[data[i]];
  }
  return changes !== 0;
}

function applyLevels(pixels: Pixels, { levels, role }: TextureRecipe): boolean {
  const changes = levels?.scale.map((scale, channel) => {
    const level = (value: number): number => clamp(value * scale + levels.offset[channel], 0, 1);
    const isSrgb = role === 'color' && channel < 3;
    return applyCurve(pixels, channel, isSrgb ? (value) => linearToSrgb(level(srgbToLinear(value))) : level);
  });
  return changes?.includes(true) ?? false;
}

/** Writes a direction as the bytes of a normal map. One of no length becomes "flat". */
function storeNormal(bytes: Uint8ClampedArray, at: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z);
  const factor = length > 1 ? 127.5 / length : 0;
  bytes[at] = 127.5 + x * factor;
  bytes[at + 1] = 127.5 + y * factor;
  bytes[at + 2] = factor ? 127.5 + z * factor : 255;
}

function scaleNormals({ data }: Pixels, scale: number): void {
  const bytes = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let i = 0; i < bytes.length; i += 4) {
    storeNormal(bytes, i, (bytes[i] - 127.5) * scale, (bytes[i + 1] - 127.5) * scale, bytes[i + 2] - 127.5);
  }
}

function applyOpacity({ width, height, data }: Pixels, mask: Pixels): void {
  const channel = hasTransparency(mask) ? 3 : 1;
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y * mask.height) / height) * mask.width;
    for (let x = 0; x < width; x++)
      data[(y * width + x) * 4 + 3] = mask.data[(row + Math.floor((x * mask.width) / width)) * 4 + channel];
  }
}

/** From black to white, a bump map rises by this share of its width. */
const BUMP_HEIGHT = 1 / 128;

/** Leaves an image that is not grey as it is, and says which it was. */
function heightsToNormals({ width, height, data }: Pixels): boolean {
  for (let i = 0; i < data.length; i += 4) if (Math.abs(data[i] - data[i + 2]) > 4) return false;
  const heights = Uint8Array.from({ length: width * height }, (_, i) => data[i * 4]);
  const at = (x: number, y: number): number => heights[((y + height) % height) * width + ((x + width) % width)];
  const [bytes, run] = [new Uint8ClampedArray(data.buffer, data.byteOffset, data.length), 510 / (width * BUMP_HEIGHT)];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      storeNormal(bytes, (y * width + x) * 4, at(x - 1, y) - at(x + 1, y), at(x, y + 1) - at(x, y - 1), run);
  return true;
}

/** The recipe's image, with all worked into it that the recipe asks for. */
export async function bakeRecipe(recipe: TextureRecipe): Promise<{ pixels: Pixels; changed: boolean }> {
  const { image, opacity, normalScale, remap } = recipe;
  const decoded =
    (image.bytes && (await decodePlainPng(image.bytes))) ?? (await decodeImage(image, recipe.role === 'color'));
  const isMasked =
    opacity !== undefined && !(opacity.hash === image.hash && (!recipe.levels || hasTransparency(decoded)));
  if (isMasked) applyOpacity(decoded, await decodeImage(opacity));
  const wasBumps = Boolean(recipe.mayBeHeights) && heightsToNormals(decoded);
  const leveled = applyLevels(decoded, recipe);
  if (normalScale !== undefined) scaleNormals(decoded, normalScale);
  return {
    pixels: remap ? remapImage(decoded, remap) : decoded,
    changed: isMasked || wasBumps || leveled || normalScale !== undefined || remap !== undefined,
  };
}
