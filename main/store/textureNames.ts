/** A texture's path says which image it is and what was baked into it, but not what is painted on it. */
import { posix } from 'node:path';
import { stableJson } from '@common/edits/patch';
import type { SourceImage, TextureRecipe } from '@common/scene/material';
import type { ImportSettings } from '@common/settings/table';
import { hashOf } from '@main/base/hash';
import { foldCase } from '@main/base/names';
import { packableName, sharedFolder, type Target } from './outputNames';

export type Encoding = Pick<ImportSettings, 'textures' | 'quality'>;

const IMAGE_EXTENSION = /\.(png|jpe?g|webp|tga|bmp|dds|ktx2|hdr|exr)$/i;

const contentOf = ({ hash }: SourceImage): string => hash;
const placeOf = ({ path, hash }: SourceImage): string => (path === undefined ? hash : foldCase(path.normalize()));

/** All that decides a texture apart from its image. `identify` stands for a second image. */
function treatmentOf(recipe: TextureRecipe, { textures, quality }: Encoding, identify: typeof contentOf) {
  const { opacity, remap } = recipe;
  return {
    ...{ ...recipe, image: undefined, textures, quality, opacity: opacity && identify(opacity) },
    remap: remap && hashOf(remap.from, remap.to, [remap.fromWrap, remap.toWrap].join()),
  };
}

/** Recipes with the same key give the same bytes. */
export const contentKeyOf = (recipe: TextureRecipe, encoding: Encoding): string =>
  hashOf(recipe.image.hash, stableJson(treatmentOf(recipe, encoding, contentOf))).slice(0, 12);

/** Recipes with the same key give the same file. A repaint of an image file does not change it. */
export const fileKeyOf = (recipe: TextureRecipe, encoding: Encoding): string =>
  hashOf(placeOf(recipe.image), stableJson(treatmentOf(recipe, encoding, placeOf)));

export const largestSizeOf = ({ target, phoneTextureSize }: ImportSettings, wanted: number): number =>
  target === 'android' ? Math.min(wanted, phoneTextureSize) : wanted;

/** Gives what sets a recipe apart from the plain use of its image under the project's settings, if anything does. */
function variantOf(recipe: TextureRecipe, encoding: Encoding, project: ImportSettings): string {
  const { textures, quality, target, maxTextureSize, phoneEtc2: allowsEtc2 } = project;
  const maxSize = largestSizeOf(project, maxTextureSize);
  const usual = { textures, quality, target, allowsEtc2, maxSize, role: recipe.role };
  const unusual = Object.entries(treatmentOf(recipe, encoding, placeOf)).filter(
    ([key, value]) => value !== undefined && value !== false && value !== (usual as Record<string, unknown>)[key],
  );
  return unusual.length ? stableJson(Object.fromEntries(unusual)) : '';
}

/**
 * Gives the path, without an extension, for a file of the export folder that is put to some use. `variant` is whatever
 * else sets it apart. A name that had to be changed might meet another, so it counts as a variant too.
 */
export function pathAfterFile(path: string, use: string, variant: string, { targetPath, label }: Target): string {
  const parts = path.replace(/\.png$/, '').split('/');
  const names = parts.filter((part) => part !== '..').map(packableName);
  const difference = variant + (names.join('/') === parts.join('/') ? '' : path);
  const tags = [use, difference && hashOf(difference).slice(0, 6), label].filter(Boolean);
  return `${posix.join(targetPath, ...names)}.${tags.join('-')}`;
}

export function fileTexturePath(
  recipe: TextureRecipe,
  { path, isAmbiguous }: { path: string; isAmbiguous: boolean },
  settings: { asset: ImportSettings; project: ImportSettings },
  target: Target,
): string {
  const variant = variantOf(recipe, settings.asset, settings.project);
  return pathAfterFile(path, recipe.role, variant + (isAmbiguous ? path : ''), target);
}

export const embeddedName = ({ image, role }: TextureRecipe): string =>
  `${packableName(image.name.replace(IMAGE_EXTENSION, ''))}.${role}`;

/** The folder for the embedded images that only one model has. */
export function ownTextureFolder(stem: string): string {
  const parts = stem.split('/');
  const names = parts.map(packableName);
  const tag = names.join('/') === stem ? '' : `-${hashOf(stem).slice(0, 6)}`;
  return `${names.join('/')}.textures${tag}`;
}

/** Models that embed the same image have nothing in common but its content, so that is part of the name. */
export const sharedTexturePath = (name: string, key: string, target: Target): string =>
  `${sharedFolder('textures', target)}/${name}-${key.slice(0, 8)}`;
