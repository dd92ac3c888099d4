import type { TextureRecipe } from '@common/scene/material';
import { READERS } from '@main/formats/registry';
import type { CompareRequest } from '@main/importers/model/compareTexture';
import type { ImportRequest } from '@main/importers/request';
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
  await import('@main/textures/prepare');
}

/** Everything that a worker can do. Each job loads its code on first use. */
export const JOBS = {
  warmUp: async (): Promise<void> => void (await Promise.all([loadModelCode(), loadTextureCode()])),
  loadModelCode,
  loadTextureCode,
  convert: async (request: ImportRequest) => (await import('@main/importers/convert')).convert(request),
  prepareTexture: async (request: PrepareRequest) => (await import('@main/textures/prepare')).prepareTexture(request),
  compareTexture: async (request: CompareRequest) =>
    (await import('@main/importers/model/compareTexture')).compareTexture(request),
  thumbnailOfImage: async (file: string) => (await import('@main/textures/thumbnail')).thumbnailOfImage(file),
  keepImage: async (recipe: TextureRecipe) => (await import('@main/textures/prepare')).keepImage(recipe),
  encodeInPlace: async (request: EncodeRequest) => (await import('@main/textures/encodeBlocks')).encodeInPlace(request),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobMessage {
  name: JobName;
  input: unknown;
}

export interface WorkerData {
  warmsUp?: boolean;
}

export type JobReply = { output: unknown } | { error: string; isInputError: boolean };
