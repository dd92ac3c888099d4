import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TextureDetails } from '@common/edits/details';
import type { TextureComparison } from '@common/preview';
import { recipesOf } from '@common/scene/material';
import { materialsOf } from '@common/scene/tree';
import { decodeBlocks } from '@common/textures/decodeBlocks';
import { levelSize, type Pixels } from '@common/textures/image';
import { InputError } from '@main/base/errors';
import { hasTransparency } from '@main/textures/chooseFormat';
import { readGameImage } from '@main/textures/gameImage';
import { prepareTexture } from '@main/textures/prepare';
import { openContext } from '../convert';
import { DependencyLog } from '../dependencyLog';
import type { ImportRequest } from '../request';
import { readScenes } from './readScenes';

export interface CompareRequest extends ImportRequest {
  texture: TextureDetails;
  level: number;
}

function errorBetween(
  source: Pixels,
  written: Pixels,
  channels: number,
): Pick<TextureComparison, 'psnr' | 'largestError'> {
  let [squares, largestError] = [0, 0];
  for (let i = 0; i < source.data.length; i++) {
    const error = i % 4 < channels ? Math.abs(source.data[i] - written.data[i]) : 0;
    squares += error * error;
    if (error > largestError) largestError = error;
  }
  return {
    largestError,
    psnr: squares ? 10 * Math.log10((255 ** 2 * source.width * source.height * channels) / squares) : undefined,
  };
}

/** Gives one level of a written texture, beside what went into the encoder for it. This runs in a worker. */
export async function compareTexture({ texture, level, ...request }: CompareRequest): Promise<TextureComparison> {
  const { scenes } = await readScenes(openContext(request, new DependencyLog(request.folder)).context);
  const recipe = scenes
    .flatMap(([scene]) => materialsOf(scene.root).flatMap(recipesOf))
    .find(({ image, role }) => image.name === texture.image && role === texture.role);
  const bytes = readFileSync(resolve(request.assetsRoot, texture.path));
  const { format, levels, ...size } = await readGameImage(texture.path, bytes);
  const shown = Math.min(level, levels.length - 1);
  const [width, height] = [levelSize(size.width, shown), levelSize(size.height, shown)];
  const source = recipe && (await prepareTexture({ recipe, mipmaps: true })).levels.at(shown);
  if (source?.width !== width || source.height !== height) {
    throw new InputError(`${texture.image} has changed since it was imported.`, 'Reimport the asset to compare it.');
  }
  const written =
    format === 'rgba8'
      ? { width, height, data: new Uint8Array(levels[shown]) }
      : decodeBlocks(format, levels[shown], width, height);
  const channels = texture.role === 'occlusion' ? 1 : texture.role === 'color' && hasTransparency(source) ? 4 : 3;
  return {
    // This is a copy, because the decoder's own memory cannot be handed to another thread.
    source: { ...source, data: new Uint8Array(source.data) },
    written,
    format,
    levelCount: levels.length,
    fileBytes: bytes.length,
    ...errorBetween(source, written, channels),
  };
}
