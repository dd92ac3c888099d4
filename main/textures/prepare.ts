import type { TextureRecipe } from '@common/scene/material';
import type { Pixels, TextureFormat } from '@common/textures/image';
import { linearToSrgb } from '@common/textures/srgb';
import { release } from '@main/base/release';
import { applyCurve, bakeRecipe } from './bake';
import { chooseFormat, hasTransparency } from './chooseFormat';
import { encodePng } from './decode';
import { buildMipmaps, colorClearTexels } from './mipmaps';
import { shrinkPalette } from './shrinkPalette';
import { jpegChannels } from './size';
import { sniffImage } from './sniff';

export interface PrepareRequest {
  recipe: TextureRecipe;
  mipmaps: boolean;
  /** Nothing else needs the image's file, so its memory can go to the mipmaps. */
  usesUpFile?: boolean;
}

export interface PreparedTexture {
  format: TextureFormat;
  levels: Pixels[];
}

/** The engine's occlusion slot decodes sRGB, so the values are encoded to come out as they went in. */
function encodeOcclusion(pixels: Pixels): void {
  applyCurve(pixels, 0, linearToSrgb);
  for (let i = 0; i < pixels.data.length; i += 4) pixels.data.fill(pixels.data[i], i + 1, i + 3);
}

/** Everything that comes before block encoding. */
export async function prepareTexture({ recipe, mipmaps, usesUpFile }: PrepareRequest): Promise<PreparedTexture> {
  const baked = await bakeRecipe(recipe);
  const file = recipe.image.bytes?.buffer;
  if (usesUpFile && file && file !== baked.pixels.data.buffer) release(file as ArrayBuffer);
  const palette = shrinkPalette(baked.pixels, recipe);
  const pixels = palette ?? baked.pixels;
  const hasEdges = Boolean(recipe.isSeeThrough) && hasTransparency(pixels);
  const all = mipmaps || hasEdges || !withinMaxSize([pixels], recipe).length ? buildMipmaps(pixels, recipe) : [pixels];
  if (hasEdges) colorClearTexels(all);
  const levels = withinMaxSize(all, recipe).slice(0, mipmaps ? undefined : 1);
  const format = palette ? 'rgba8' : chooseFormat(levels, recipe);
  if (recipe.role === 'occlusion' && format !== 'bc4') levels.forEach(encodeOcclusion);
  return { format, levels };
}

function withinMaxSize(levels: Pixels[], { maxSize = Infinity }: TextureRecipe): Pixels[] {
  return levels.filter(({ width, height }) => Math.max(width, height) <= maxSize);
}

const PNG = { bitDepthAt: 24, colorTypeAt: 25, grey: 0, greyWithAlpha: 4, rgba: 6 };

/** The engine reads 16-bit PNGs wrongly or not at all, and has no sRGB form of a grey one on every driver. */
function engineReadsPng(bytes: Uint8Array): boolean {
  return bytes[PNG.bitDepthAt] <= 8 && ![PNG.grey, PNG.greyWithAlpha].includes(bytes[PNG.colorTypeAt]);
}

/** OpenGL ES cannot make the mipmaps of an sRGB image that has no alpha channel, and then draws it black. */
function lacksMipmapsOnPhones(bytes: Uint8Array, { target, role }: TextureRecipe): boolean {
  return (
    target === 'android' && role === 'color' && !(sniffImage(bytes) === 'png' && bytes[PNG.colorTypeAt] === PNG.rgba)
  );
}

/** The image's own bytes where the engine would show them rightly; otherwise a PNG that it will. */
export async function keepImage(recipe: TextureRecipe): Promise<{ extension: string; bytes: Uint8Array }> {
  const baked = await bakeRecipe(recipe);
  const pixels =
    withinMaxSize([baked.pixels], recipe).at(0) ?? withinMaxSize(buildMipmaps(baked.pixels, recipe), recipe)[0];
  const changed = baked.changed || pixels !== baked.pixels;
  const { bytes } = recipe.image;
  if (recipe.role === 'occlusion') {
    encodeOcclusion(pixels);
  } else if (bytes && !changed && !lacksMipmapsOnPhones(bytes, recipe)) {
    const kind = sniffImage(bytes);
    if ((kind === 'jpg' && jpegChannels(bytes) === 3) || (kind === 'png' && engineReadsPng(bytes)))
      return { extension: kind, bytes };
  }
  return { extension: 'png', bytes: encodePng(pixels) };
}
