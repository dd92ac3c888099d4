import { posix, resolve } from 'node:path';
import { cached, required } from '@common/collections';
import type { Material } from '@common/scene/material';
import { materialsOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { InputError } from '@main/errors';
import { writeJ3o } from '@main/formats/j3o/write';
import type { ReadContext } from '@main/formats/reader';
import { formatRank, FORMATS } from '@main/formats/registry';
import { runPasses } from '@main/passes';
import { relativePath } from './files';
import { readInput, type Input } from './inputs';
import { pathsFor, withoutExtension } from './outputNames';

export interface ConvertRequest {
  folder: string;
  source: string;
  stem: string;
}

/** Its materials are not text yet, because their textures have still to be made and named. */
export interface ConvertedModel {
  path: string;
  bytes: Uint8Array;
  materials: { path: string; material: Material }[];
}

export interface Conversion {
  inputs: Input[];
  warnings: string[];
  models: ConvertedModel[];
  /** What is wrong with the inputs, if they gave no models. */
  error?: string;
}

const LFS_POINTER = 'version https://git-lfs';

function checkContent(name: string, bytes: Uint8Array): void {
  if (!bytes.length) throw new InputError(`${name} is empty.`);
  if (Buffer.from(bytes.subarray(0, LFS_POINTER.length)).toString('latin1') === LFS_POINTER) {
    throw new InputError(`${name} is a Git LFS pointer, not the file itself.`, 'Run "git lfs pull".');
  }
}

function writeModel(scene: Scene, stem: string): ConvertedModel {
  const used = materialsOf(scene.root);
  const paths = pathsFor(
    `${stem}.materials`,
    used.map(({ name }) => name),
  );
  const pathOf = new Map(used.map((material, i) => [material, `${paths[i]}.j3m`]));
  return {
    path: `${stem}.j3o`,
    bytes: writeJ3o(scene, (material) => required(pathOf.get(material))),
    materials: [...pathOf].map(([material, path]) => ({ material, path })),
  };
}

/** One source, from its bytes to those of its models. Runs in a worker, and writes nothing. */
export async function convert({ folder, source, stem }: ConvertRequest): Promise<Conversion> {
  const files = new Map<string, ReturnType<typeof readInput>>();
  const warnings = new Set<string>();
  const read = (path: string, kind: Input['kind']): ReturnType<ReadContext['readFile']> => {
    const { input, bytes } = cached(files, path, () => readInput(folder, path, kind));
    if (bytes) checkContent(kind === 'source' ? 'It' : `Its file "${path}"`, bytes);
    return bytes && { bytes, hash: required(input.hash) };
  };
  const outcome = (models: ConvertedModel[], error?: string): Conversion => ({
    inputs: [...files.values()].map(({ input }) => input),
    warnings: [...warnings],
    models,
    error,
  });

  try {
    const bytes = read(source, 'source')?.bytes;
    if (!bytes) throw new InputError('It vanished while it was being read.');
    const context: ReadContext = {
      name: withoutExtension(posix.basename(source)),
      bytes,
      readFile: (path, kind) => read(relativePath(folder, resolve(folder, posix.dirname(source), path)), kind),
      warn: (message) => warnings.add(message),
    };
    const scenes = await (await FORMATS[formatRank(source)].loadReader())(context);
    for (const scene of scenes) await runPasses(scene, context.warn);
    const furtherNames = scenes.slice(1).map(({ root }) => root.name);
    const stems = [stem, ...pathsFor(`${stem}.scenes`, furtherNames)];
    return outcome(scenes.map((scene, i) => writeModel(scene, stems[i])));
  } catch (error) {
    if (error instanceof InputError) return outcome([], error.message);
    throw error;
  }
}
