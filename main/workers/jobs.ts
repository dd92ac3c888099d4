import type { TextureRecipe } from '@common/scene/material';
import { READERS } from '@main/formats/registry';
import type { CompareRequest } from '@main/importers/model/compareTexture';
import type { ImportRequest } from '@main/importers/request';
import type { InventoryRequest } from '@main/preview/inventory';
import type { EncodeRequest } from '@main/textures/encodeBlocks';
import type { PrepareRequest } from '@main/textures/prepare';

async function loadModelCode(): Promise<void> {
  await Promise.all([
    import('@main/importers/convert'),
    import('@main/importers/model/convertScenes'),
    READERS['.glb'](),
  ]);
}

async function loadTextureCode(): Promise<void> {
  await Promise.all([import('@main/textures/prepare'), import('@main/textures/encodeBlocks')]);
}

/** What a thread loads ahead of a job that is likely to come. */
export const PREPARATIONS = { convert: loadModelCode, prepareTexture: loadTextureCode };

/** Everything that a worker can do. Each job loads its code on first use. */
export const JOBS = {
  warmUp: async (): Promise<void> => void (await Promise.all([loadModelCode(), loadTextureCode()])),
  convert: async (request: ImportRequest) => (await import('@main/importers/convert')).convert(request),
  prepareTexture: async (request: PrepareRequest) => (await import('@main/textures/prepare')).prepareTexture(request),
  compareTexture: async (request: CompareRequest) =>
    (await import('@main/importers/model/compareTexture')).compareTexture(request),
  readInventory: async (request: InventoryRequest) => (await import('@main/preview/inventory')).readInventory(request),
  listUsedFiles: async (model: string) => (await import('@main/importers/usedFiles')).listUsedFiles(model),
  thumbnailOfImage: async (file: string) => (await import('@main/textures/thumbnail')).thumbnailOfImage(file),
  keepImage: async (recipe: TextureRecipe) => (await import('@main/textures/prepare')).keepImage(recipe),
  encodeBlocks: async (request: EncodeRequest) => (await import('@main/textures/encodeBlocks')).encodeBlocks(request),
  encodeInPlace: async (request: EncodeRequest) => (await import('@main/textures/encodeBlocks')).encodeInPlace(request),
};

export type PreparedJob = keyof typeof PREPARATIONS;
export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobMessage {
  name: JobName;
  input: unknown;
}

export interface WorkerData {
  preparesFor?: PreparedJob;
}

export type JobReply = { output: unknown } | { error: string; isInputError: boolean };
