import { clamp } from '@common/collections';
import type { TextureRecipe } from '@common/scene/material';
import type { Pixels } from '@common/textures/image';
import { linearToSrgb, srgbToLinear } from '@common/textures/srgb';
import { storeNormal } from './mipmaps';
import { remapImage } from './remap';

/** Rewrites one channel through a curve over 0..1. Says whether any texel changed. */
export function applyCurve({ data }: Pixels, channel: number, curve: (value: number) => number): boolean {
  const table = Uint8ClampedArray.from({ length: 256 }, (_, byte) => curve(byte / 255) * 255);
  if (table.every((value, byte) => value === byte)) return false;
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

function scaleNormals({ data }: Pixels, scale: number): void {
  const bytes = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let i = 0; i < bytes.length; i += 4) {
    storeNormal(bytes, i, (bytes[i] - 127.5) * scale, (bytes[i + 1] - 127.5) * scale, bytes[i + 2] - 127.5);
  }
}

/** Works the recipe into the decoded image, which it may overwrite. */
export function bakeRecipe(decoded: Pixels, recipe: TextureRecipe): { pixels: Pixels; changed: boolean } {
  const { normalScale, remap } = recipe;
  const leveled = applyLevels(decoded, recipe);
  if (normalScale !== undefined) scaleNormals(decoded, normalScale);
  return {
    pixels: remap ? remapImage(decoded, remap) : decoded,
    changed: leveled || normalScale !== undefined || remap !== undefined,
  };
}
