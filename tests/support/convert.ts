import { expect } from 'vitest';
import { subtree } from '@common/scene/tree';
import { readJ3o } from '@main/formats/j3o/read';
import { convert } from '@main/importers/convert';
import { requestOf } from '@main/importers/request';
import { openRoots } from '@main/store/root';
import { scratchFolder, writeFiles } from './files';
import type { Gltf } from './gltf';

export async function attempt(files: Record<string, string | Uint8Array>): Promise<any> {
  const folder = writeFiles(scratchFolder(), files);
  const [root] = openRoots(folder, { assetsRoot: `${folder}/game` });
  try {
    return await convert(requestOf(root, Object.keys(files)[0], 'Models/Model'));
  } catch (error) {
    return { error: error.message };
  }
}

/** Converts in this process, and reads the j3o back. Materials still hold their texture recipes. */
export function converted(model: Gltf | Uint8Array, otherFiles = {}) {
  return convertedFiles({ 'Model.glb': model instanceof Uint8Array ? model : model.glb(), ...otherFiles });
}

/** The same for the first of the files, in any format. */
export async function convertedFiles(given: Record<string, string | Uint8Array>) {
  const { draft: result, error, warnings, dependencies: inputs } = await attempt(given);
  expect(error).toBeUndefined();
  const [{ files, materials }] = result.models;
  const scene = readJ3o(files[0].bytes, (path) => materials.find((entry) => entry.path === path).material);
  const spatials = subtree(scene.root).slice(1);
  const find = (name: string): any => spatials.find((spatial) => spatial.name === name);
  return { ...result, warnings, inputs, scene, materials, find, names: spatials.map(({ name }) => name) };
}

export const near = (values: ArrayLike<number>, digits = 4) =>
  Array.from(values, (value) => expect.closeTo(value, digits));
