import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { sumOf } from '@common/collections';
import { adviceFor, SUGGESTED_TEXTURE_SIZE } from '@common/cost/advice';
import type { Cost } from '@common/cost/cost';
import { withMipmaps } from '@common/scene/statistics';
import type { ImportSettings } from '@common/settings/table';
import { levelBytes } from '@common/textures/image';
import { ddsHeaderBytes, isDds } from '@main/formats/dds/dds';
import type { Outputs } from '@main/importers/importer';
import { imageSize } from '@main/textures/size';

/** `start` holds at least the header. */
export interface TextureFile {
  start: Uint8Array;
  size: number;
}

/** Only a JPEG may give its size later than this. */
const START_BYTES = 256;

export function readTextureFile(assetsRoot: string, path: string): TextureFile {
  const file = openSync(join(assetsRoot, path), 'r');
  try {
    const start = new Uint8Array(START_BYTES);
    readSync(file, start, 0, START_BYTES, 0);
    return { start: path.endsWith('.jpg') ? readFileSync(file) : start, size: fstatSync(file).size };
  } finally {
    closeSync(file);
  }
}

/** A DDS is uploaded as it is. Any other image takes four bytes a texel, and gets its mipmaps there. */
function memoryOf({ start, size }: TextureFile): { bytes: number; side: number; isKept: boolean } {
  const [[width, height], isKept] = [imageSize(start) ?? [0, 0], !isDds(start)];
  const bytes = isKept ? withMipmaps(levelBytes('rgba8', width, height)) : size - ddsHeaderBytes(start);
  return { bytes, side: Math.max(width, height), isKept };
}

function savedByLimit({ bytes, side }: ReturnType<typeof memoryOf>): number {
  const halvings = Math.max(0, Math.ceil(Math.log2(side / SUGGESTED_TEXTURE_SIZE)));
  return Math.round(bytes * (1 - 4 ** -halvings));
}

/**
 * `made` has the textures that were made for the asset, by path. A file of the game's that a material names is not
 * counted, since the record would then depend on what was imported first.
 */
export function measureCost(
  { files, load }: Outputs,
  made: Map<string, TextureFile>,
  settings: ImportSettings,
): Cost | undefined {
  if (!load) return undefined;
  const others = new Map(files.map(({ path, bytes }) => [path, { start: bytes, size: bytes.length }]));
  const all = new Map([...others, ...made]);
  const textures = [...new Set(load.textures)].flatMap((path) => all.get(path) ?? []).map(memoryOf);
  const { draws, triangles, bones, meshBytes } = load.statistics;
  const textureBytes = load.statistics.textureBytes + sumOf(textures, ({ bytes }) => bytes);
  const savings = {
    ...load.savings,
    textures: sumOf(textures, ({ bytes, isKept }) => (isKept ? bytes : 0)),
    maxTextureSize: settings.maxTextureSize > SUGGESTED_TEXTURE_SIZE ? sumOf(textures, savedByLimit) : 0,
  };
  return {
    ...{ draws, triangles, bones, gpuBytes: meshBytes + textureBytes, meshBytes, textureBytes },
    diskBytes: sumOf(all.values(), ({ size }) => size),
    advice: load.savings ? adviceFor(savings, settings) : [],
  };
}
