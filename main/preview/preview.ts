import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, posix, resolve } from 'node:path';
import { cached } from '@common/collections';
import type { AssetDetails, ModelDetails } from '@common/edits/details';
import { detachEffects } from '@common/effects/inScene';
import { identityTransform } from '@common/math/transform';
import type { Preview, PreviewImage } from '@common/preview';
import { PBR_LIGHTING, texturesOf, type Material } from '@common/scene/material';
import { joinParts } from '@common/scene/parts';
import { createNode, materialsOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { levelSize } from '@common/textures/image';
import { decodeText } from '@main/base/decodeText';
import { explain, InputError } from '@main/base/errors';
import { readJ3m } from '@main/formats/j3m/read';
import { loadImage } from '@main/formats/j3o/embeddedImages';
import { readJ3o } from '@main/formats/j3o/read';
import type { Savable } from '@main/formats/j3o/savable';
import { isInside, statIfPresent } from '@main/base/files';
import type { Root } from '@main/store/root';
import { readGameImage } from '@main/textures/gameImage';
import { imageCard } from './imageCard';
import { sampleBalls } from './sampleBalls';

export interface PreviewRequest {
  source: string;
  /** Which of the source's scenes. */
  model?: number;
  /** A thumbnail needs no looks and no large mipmaps. */
  small?: boolean;
  withoutImages?: boolean;
}

/** Where an asset's outputs are read from. */
export interface OutputPlace {
  assetsRoot: string;
  /** By asset path, the files that stand for those that are not in the game yet. */
  coming?: Map<string, { file: string }>;
}

const SMALL_TEXTURE = 256;
const DEEPEST_LINKS = 4;

function locate({ assetsRoot, coming }: OutputPlace, path: string): string {
  const file = resolve(assetsRoot, path);
  if (!isInside(assetsRoot, file)) throw new InputError('It is outside the assets root.', '');
  return coming?.get(path)?.file ?? file;
}

function withoutLargeLevels(image: PreviewImage): PreviewImage {
  const { width, height, levels } = image;
  const first = Math.max(
    0,
    levels.findIndex((_, level) => levelSize(Math.max(width, height), level) <= SMALL_TEXTURE),
  );
  // The levels are copied, because a view would take the whole file along to the window.
  const kept = levels.slice(first).map((level) => new Uint8Array(level));
  return { ...image, width: levelSize(width, first), height: levelSize(height, first), levels: kept };
}

function linksTo(parts: NonNullable<ModelDetails['looseParts']>, scenePath: string): Scene {
  const links = parts.map(({ path, position }) => ({
    ...createNode(path),
    link: path,
    transform: { ...identityTransform(), translation: position },
  }));
  return { root: createNode(posix.basename(scenePath, '.j3o'), links), skins: [], clips: [] };
}

/** About a million and a half triangles, or an 8192² texture. */
const HEAVY_BYTES = 40e6;

export function weighPreview(
  { ledger, assetsRoot, coming }: Root & OutputPlace,
  { source, small }: PreviewRequest,
): number | undefined {
  const outputs = coming ? [...coming.keys()] : (ledger.assets.get(source)?.outputs ?? []);
  const drawn = outputs.filter((path) => (small ? /\.j3o$/ : /\.(j3o|dds)$/).test(path));
  const sizeOf = (path: string): number => statIfPresent(coming?.get(path)?.file ?? join(assetsRoot, path))?.size ?? 0;
  const largest = drawn.reduce((most, path) => Math.max(most, sizeOf(path)), 0);
  return largest > HEAVY_BYTES ? largest : undefined;
}

/** A model as the game would get it: read back from the written files. */
export async function loadPreview(
  place: OutputPlace,
  { source, model: index = 0, small, withoutImages }: PreviewRequest,
  details: AssetDetails | undefined,
): Promise<Preview> {
  const model = details?.models.at(index) ?? details?.models.at(0);
  if (!details || !model) throw new InputError(`${source} has not been imported yet.`, 'Reimport it.');

  const problems: string[] = [];
  const materials = new Map<string, Material>();
  const materialAt = (path: string): Material =>
    cached(materials, path, () => {
      try {
        return readJ3m(decodeText(readFileSync(locate(place, path))));
      } catch (error) {
        problems.push(`${path}: ${explain(error)}`);
        return {
          name: path,
          definition: PBR_LIGHTING,
          parameters: { BaseColor: [1, 0, 1, 1], Metallic: 0 },
          renderState: {},
        };
      }
    });
  const images: Preview['images'] = {};
  const embed = (image: Savable): string => {
    const name = `embedded ${Object.keys(images).length}`;
    images[name] = loadImage(image);
    return name;
  };
  const isThere = (path: string): boolean =>
    Boolean(place.coming?.has(path)) || Boolean(statIfPresent(resolve(place.assetsRoot, path)));
  const load = (path: string, depth = 0): Scene => {
    const bytes = readFileSync(locate(place, path));
    const own = readJ3o(
      bytes,
      (material, hasOwn) => (hasOwn && !isThere(material) ? undefined : materialAt(material)),
      embed,
    );
    return joinParts(own, (link) => (depth < DEEPEST_LINKS && isThere(link) ? load(link, depth + 1) : undefined));
  };
  const readImage = async (path: string): Promise<PreviewImage> =>
    readGameImage(path, await readFile(locate(place, path)));
  const loadModel = (): Scene =>
    model.looseParts ? joinParts(linksTo(model.looseParts, model.path), load) : load(model.path);
  const scene = details.isImage ? imageCard(model.path, await readImage(model.path)) : loadModel();
  const effects = detachEffects(scene);
  if (details.isEnvironment) scene.root.children.push(sampleBalls());
  for (const slots of small ? [] : Object.values(model.looks))
    for (const { path } of Object.values(slots)) materialAt(path);

  const sources = [...materials.values(), ...materialsOf(scene.root)].flatMap((material) =>
    texturesOf(material).map(([, texture]) => texture.source),
  );
  for (const path of new Set(sources.filter((each) => typeof each === 'string'))) {
    if (withoutImages || Object.hasOwn(images, path)) continue;
    try {
      const image = await readImage(path);
      images[path] = small ? withoutLargeLevels(image) : image;
    } catch (error) {
      problems.push(`${path}: ${explain(error)}`);
    }
  }
  return { scene, effects, materials: Object.fromEntries(materials), images, problems, details, model };
}
