import type { TextureDetails } from '@common/edits/details';
import {
  recipesOf,
  texturesOf,
  withTextures,
  type Material,
  type Texture,
  type TextureRecipe,
} from '@common/scene/material';
import type { MaterialFile } from '@main/project/adoptHandEdits';
import { writeJ3m } from '@main/formats/j3m/write';
import type { Converted } from './convert';
import type { SavedDetails } from '@main/store/cache';
import type { OutputFile } from '@main/store/outputStore';
import type { TextureStore } from '@main/project/textureStore';

export interface Assembly extends SavedDetails {
  /** In the order in which to commit them: no file comes before one that it names. */
  files: OutputFile[];
  /** The paths of those and of the textures, the model first. */
  outputs: string[];
  /** The file that each recipe's key gave. */
  textures: Record<string, string>;
  /** Textures that an edit names by their path. */
  namedTextures: string[];
}

/** Has the textures made, and with their names puts the rest of an asset's files together. */
export async function assemble({ models, settings, details }: Converted, store: TextureStore): Promise<Assembly> {
  const entries = models.flatMap((model) => model.materials);
  const written = entries.filter(({ material }) => material.path === undefined);
  const recipes = [...new Set(written.flatMap(({ material }) => recipesOf(material)))];
  const buffers = recipes.flatMap(({ image, opacity }) => [image.bytes?.buffer, opacity?.bytes?.buffer]);
  const isSoleUser = ({ image }: TextureRecipe): boolean =>
    buffers.filter((each) => each === image.bytes?.buffer).length === 1;
  const provided = recipes.map((recipe) => store.provide(recipe, settings, isSoleUser(recipe)));
  // All must have ended before a failure is passed on, or one could still be written after the sweep.
  await Promise.allSettled(provided);
  const paths = new Map<TextureRecipe, string>((await Promise.all(provided)).map((path, i) => [recipes[i], path]));

  const pathOf = ({ source }: Texture): string => (typeof source === 'string' ? source : (paths.get(source) ?? ''));
  const withPaths = (material: Material): Material =>
    withTextures(material, (texture) => ({ ...texture, source: pathOf(texture) }));
  const materialFiles = written.map(({ path, look, source, material }): MaterialFile => ({
    path,
    look,
    source: withPaths(source),
    text: writeJ3m(material, pathOf),
  }));
  const textures = new Map(
    [...paths].map(([{ image, role }, path]): [string, TextureDetails] => [path, { image: image.name, role, path }]),
  );
  const secondOutputs = models.flatMap(({ f3b, materials }) =>
    f3b ? import('@main/formats/f3b/complete').then(({ completeF3b }) => completeF3b(f3b, materials, pathOf)) : [],
  );
  const files = [
    ...models.flatMap(({ copies }) => copies),
    ...materialFiles.map(({ path, text }) => ({ path, bytes: Buffer.from(text) })),
    ...models.flatMap(({ files }) => [...files].reverse()),
    ...(await Promise.all(secondOutputs)),
    ...models.flatMap(({ lookIndex }) => lookIndex ?? []),
  ];
  const named = [...models.flatMap((model) => model.files), ...files].map(({ path }) => path);
  const made = Object.fromEntries([...paths].map(([recipe, path]) => [store.keyOf(recipe, settings), path]));
  return {
    files,
    outputs: [...new Set([...named, ...Object.values(made)])],
    materialFiles,
    textures: made,
    namedTextures: written.flatMap(({ material }) =>
      texturesOf(material).flatMap(([, { source }]) => (typeof source === 'string' ? source : [])),
    ),
    details: {
      ...details,
      models: models.map((model) => model.details),
      materials: Object.fromEntries(entries.map(({ source }): [string, Material] => [source.name, withPaths(source)])),
      textures: [...textures.values()],
    },
  };
}
