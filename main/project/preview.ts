import { readFile } from 'node:fs/promises';
import { readFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { Preview, PreviewImage } from '@common/preview';
import { PBR_LIGHTING, texturesOf, type Material } from '@common/scene/material';
import { materialsOf } from '@common/scene/tree';
import { explain, InputError } from '@main/errors';
import { isDds, readDds } from '@main/formats/dds/dds';
import { readJ3m } from '@main/formats/j3m/read';
import { readJ3o } from '@main/formats/j3o/read';
import { relativePath } from './files';

function locate(assetsRoot: string, path: string): string {
  const file = resolve(assetsRoot, path);
  const inRoot = relativePath(assetsRoot, file);
  if (inRoot.startsWith('../') || isAbsolute(inRoot)) throw new InputError('It is outside the assets root.', '');
  return file;
}

async function loadImage(file: string): Promise<PreviewImage> {
  const bytes = await readFile(file);
  if (isDds(bytes)) return readDds(bytes);
  const { width, height, data } = await (await import('@main/textures/decode')).decodeImage({ name: file, bytes });
  return { format: 'rgba8', width, height, levels: [data], wantsMipmaps: true };
}

/** A model as the game would get it: read back from the written files, and from nothing else. */
export async function loadPreview(assetsRoot: string, modelPath: string): Promise<Preview> {
  const problems: string[] = [];
  const materialAt = (path: string): Material => {
    try {
      return readJ3m(readFileSync(locate(assetsRoot, path), 'utf8'));
    } catch (error) {
      problems.push(`${path}: ${explain(error)}`);
      return {
        name: path,
        definition: PBR_LIGHTING,
        parameters: { BaseColor: [1, 0, 1, 1], Metallic: 0 },
        renderState: {},
      };
    }
  };
  const scene = readJ3o(await readFile(locate(assetsRoot, modelPath)), materialAt);

  const images: Preview['images'] = {};
  const sources = materialsOf(scene.root).flatMap((material) => texturesOf(material).map(([, { source }]) => source));
  for (const path of new Set(sources.filter((source) => typeof source === 'string'))) {
    try {
      images[path] = await loadImage(locate(assetsRoot, path));
    } catch (error) {
      problems.push(`${path}: ${explain(error)}`);
    }
  }
  return { scene, images, problems };
}
