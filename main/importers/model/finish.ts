import {
  recipesOf,
  texturesOf,
  withTextures,
  type Material,
  type Texture,
  type TextureRecipe,
} from '@common/scene/material';
import { writeJ3m } from '@main/formats/j3m/write';
import type { MaterialFile } from '@main/store/cache';
import type { Draft, Outputs } from '../importer';
import type { EditedMaterial, ModelDraft, Models } from './draft';

/** A material with a `path` of its own is a file of the game's, and is not written. */
function materialsToWrite(models: ModelDraft[]): EditedMaterial[] {
  return models.flatMap(({ materials }) => materials).filter(({ material }) => material.path === undefined);
}

export function recipesIn({ models }: Models): TextureRecipe[] {
  return [...new Set(materialsToWrite(models).flatMap(({ material }) => recipesOf(material)))];
}

/** Writes the files that name textures, and puts all files in the order in which to commit them. */
export async function finish(
  { models, details, textures: recipes }: Models & Draft,
  pathOfRecipe: (recipe: TextureRecipe) => string,
): Promise<Outputs> {
  const written = materialsToWrite(models);
  const pathOf = ({ source }: Texture): string => (typeof source === 'string' ? source : pathOfRecipe(source));
  const withPaths = (material: Material): Material =>
    withTextures(material, (texture) => ({ ...texture, source: pathOf(texture) }));
  const materialFiles = written.map(({ path, look, source, material }): MaterialFile => ({
    path,
    look,
    source: withPaths(source),
    text: writeJ3m(material, pathOf),
  }));
  const textures = recipes.map((recipe) => ({
    image: recipe.image.name,
    role: recipe.role,
    isBaked: recipe.image.isBaked,
    path: pathOfRecipe(recipe),
  }));
  const f3bFiles = models.flatMap(({ f3b, materials }) =>
    f3b ? import('@main/formats/f3b/complete').then(({ completeF3b }) => completeF3b(f3b, materials, pathOf)) : [],
  );
  const files = [
    ...models.flatMap(({ copies }) => copies),
    ...materialFiles.map(({ path, text }) => ({ path, bytes: Buffer.from(text) })),
    ...models.flatMap(({ files }) => [...files].reverse()),
    ...(await Promise.all(f3bFiles)),
    ...models.flatMap(({ lookIndex }) => lookIndex ?? []),
  ];
  const sources = models.flatMap(({ materials }) => materials.map(({ source }) => source));
  const usedTextures = written.flatMap(({ material }) => texturesOf(material));
  return {
    files,
    mainPaths: models.flatMap((model) => model.files.map(({ path }) => path)),
    materialFiles,
    namedPaths: usedTextures.flatMap(([, { source }]) => (typeof source === 'string' ? source : [])),
    details: {
      ...details,
      models: models.map((model) => model.details),
      materials: Object.fromEntries(sources.map((source) => [source.name, withPaths(source)])),
      textures: [...new Map(textures.map((texture) => [texture.path, texture])).values()],
    },
  };
}
