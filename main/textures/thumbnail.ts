import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { decodeImage, encodePng } from './decode';
import { buildMipmaps } from './mipmaps';

const LARGEST_SIDE = 160;

/** A small PNG of an image file of any kind. */
export async function thumbnailOfImage(file: string): Promise<Uint8Array> {
  const pixels = await decodeImage({ name: basename(file), bytes: await readFile(file) }, true);
  const levels = buildMipmaps(pixels, { role: 'color' });
  return encodePng(levels.find(({ width, height }) => Math.max(width, height) <= LARGEST_SIDE) ?? pixels);
}
