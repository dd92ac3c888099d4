import { required } from '@common/collections';
import { texturesOf, type Texture, type TextureRecipe } from '@common/scene/material';
import { explain, InputError } from '@main/errors';
import { writeJ3m } from '@main/formats/j3m/write';
import type { WorkerPool } from '@main/workers/pool';
import type { Conversion, ConvertedModel } from './convert';
import type { AssetRecord } from './ledger';
import type { OutputStore } from './outputStore';
import { recipeOf, type PlannedAsset } from './plan';
import type { TextureStore } from './textureStore';
import type { Workspace } from './workspace';

export interface ImportTools {
  workspace: Workspace;
  pool: WorkerPool;
  outputs: OutputStore;
  textures: TextureStore;
  signal?: AbortSignal;
}

async function provideTextures(models: ConvertedModel[], store: TextureStore): Promise<Map<TextureRecipe, string>> {
  const recipes = models
    .flatMap((model) => model.materials.flatMap(({ material }) => texturesOf(material)))
    .flatMap(([, { source }]) => (typeof source === 'string' ? [] : source));
  // All must have ended before a failure is passed on, or one could still be written after the sweep.
  const paths = recipes.map((recipe) => store.provide(recipe));
  await Promise.allSettled(paths);
  return new Map((await Promise.all(paths)).map((path, i) => [recipes[i], path]));
}

/** Takes one asset from its source to the assets root. Gives its new record, which tells of a failure too. */
export async function importAsset(
  { state, name, record: last }: PlannedAsset,
  tools: ImportTools,
): Promise<AssetRecord> {
  const { workspace, pool, outputs, textures, signal } = tools;
  const { source } = state;
  const lastGood = { ...recipeOf(workspace, name), outputs: last?.outputs ?? [], textures: last?.textures ?? {} };
  let conversion: Conversion | undefined;
  try {
    conversion = await pool.run('convert', { folder: workspace.folder, source, stem: name.stem });
    const { inputs, models, warnings, error } = conversion;
    if (error) throw new InputError(error, '');
    const texturePaths = await provideTextures(models, textures);
    signal?.throwIfAborted();

    const pathOf = ({ source: image }: Texture): string =>
      typeof image === 'string' ? image : required(texturePaths.get(image));
    const materials = models
      .flatMap((model) => model.materials)
      .map(({ path, material }) => ({ path, bytes: Buffer.from(writeJ3m(material, pathOf)) }));
    if (last) workspace.ledger.append([{ asset: source, record: { ...last, unfinished: true } }]);
    // Models last, so that none ever names a material that is not there yet.
    warnings.push(...outputs.commit([...materials, ...models]));
    if (name.yieldedTo) warnings.push(`${name.yieldedTo} has the same name, so this one becomes ${name.stem}.j3o.`);
    return {
      ...lastGood,
      inputs,
      warnings,
      outputs: [...[...models, ...materials].map(({ path }) => path), ...new Set(texturePaths.values())],
      textures: Object.fromEntries([...texturePaths].map(([recipe, path]) => [textures.keyOf(recipe), path])),
    };
  } catch (error) {
    const retry = !(error instanceof InputError);
    return {
      ...lastGood,
      inputs: conversion?.inputs ?? [],
      warnings: [],
      error: `${source}: ${explain(error)}`,
      retry,
    };
  }
}
