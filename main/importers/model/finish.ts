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
import { sharedEditsIn } from './edits/shareMaterials';

/** A material with a `path` of its own is a file of the game's, and is not written. */
function materialsToWrite(models: ModelDraft[]): EditedMaterial[] {
  return models.flatMap(({ materials }) => materials).filter(({ material }) => material.path === undefined);
}

/** The source's textures come first, so that no edit changes their order, by which equal names are told apart. */
export function texturesIn({ models }: Models): Pick<Draft, 'textures' | 'unusedTextures' | 'namedPaths'> {
  const entries = models.flatMap(({ materials }) => materials);
  const used = new Set(materialsToWrite(models).flatMap(({ material }) => recipesOf(material)));
  const textures = [...new Set([...entries.flatMap(({ source }) => recipesOf(source)), ...used])];
  const named = entries.flatMap(({ material }) => texturesOf(material));
  return {
    textures,
    unusedTextures: textures.filter((recipe) => !used.has(recipe)),
    namedPaths: named.flatMap(([, { source }]) => (typeof source === 'string' ? source : [])),
  };
}

/** Writes the files that name textures, and puts all files in the order in which to commit them. */
export async function finish(
  { models, details, textures: all, unusedTextures }: Models & Draft,
  pathOfRecipe: (recipe: TextureRecipe) => string,
): Promise<Outputs> {
  const written = materialsToWrite(models);
  const pathOf = ({ source }: Pick<Texture, 'source'>): string =>
    typeof source === 'string' ? source : pathOfRecipe(source);
  const withPaths = (material: Material): Material =>
    withTextures(material, (texture) => ({ ...texture, source: pathOf(texture) }));
  const materialFiles = written.map(({ path, look, source, material, share, shared }): MaterialFile => ({
    path,
    look,
    shared: share && shared && { id: shared.id, edit: shared.edit, name: share.name, key: share.key },
    source: withPaths(source),
    text: writeJ3m(material, pathOf),
  }));
  const textures = all
    .filter((recipe) => !unusedTextures?.includes(recipe))
    .map((recipe) => ({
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
  const [{ load }] = models;
  return {
    files,
    load: load && { ...load, textures: load.textures.map((source) => pathOf({ source })) },
    mainPaths: models.flatMap((model) => model.files.map(({ path }) => path)),
    materialFiles,
    details: {
      ...details,
      edits: { ...details.edits, sharedMaterials: sharedEditsIn(models) },
      models: models.map((model) => model.details),
      materials: Object.fromEntries(sources.map((source) => [source.name, withPaths(source)])),
      textures: [...new Map(textures.map((texture) => [texture.path, texture])).values()],
    },
  };
}
