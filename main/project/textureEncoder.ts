import converterVersion from 'virtual:converter-version';
import type { TextureRecipe } from '@common/scene/material';
import { hashOf } from '@main/base/hash';
import { Semaphore } from '@main/base/semaphore';
import { describeDds, isDds, writeDds } from '@main/formats/dds/dds';
import { contentKeyOf, type Encoding } from '@main/store/textureNames';
import { needsPlainTexels } from '@main/textures/chooseFormat';
import { compressTexture } from '@main/workers/compress';
import type { WorkerPool } from '@main/workers/pool';

export interface Encoded {
  extension: string;
  bytes: Uint8Array;
}

/** Smaller files are copied, since they may share their memory with others. */
const WORTH_MOVING_BYTES = 1 << 20;

/** The key by which the ledger and the cache know a texture that has been made. */
export const recipeKeyOf = (recipe: TextureRecipe, encoding: Encoding): string =>
  hashOf(converterVersion, contentKeyOf(recipe, encoding)).slice(0, 16);

/** Compressing such a file again would only lose quality. */
function isFinishedDds(bytes: Uint8Array, recipe: TextureRecipe): boolean {
  if (needsPlainTexels(recipe)) return false;
  const { levels, normalScale, opacity, remap, format, isFlipped, role, maxSize = Infinity } = recipe;
  const image =
    isDds(bytes) && !(levels ?? normalScale ?? opacity ?? remap ?? format ?? isFlipped)
      ? describeDds(bytes)
      : undefined;
  const suitable = recipe.target === 'android' ? /^etc2/ : role === 'occlusion' ? /bc4/ : /bc[13]/;
  return image !== undefined && suitable.test(image.format) && Math.max(image.width, image.height) <= maxSize;
}

/** Turns recipes into the bytes of files, and writes nothing. */
export class TextureEncoder {
  /** A decoded image with its mipmaps is large, so only as many exist at a time as there are workers. */
  private readonly decoded: Semaphore;

  constructor(
    private readonly pool: WorkerPool,
    private readonly signal?: AbortSignal,
  ) {
    this.decoded = new Semaphore(pool.size);
  }

  /** With `mayUseUp`, the image's bytes are moved to the worker and not copied. */
  encode(recipe: TextureRecipe, encoding: Encoding, mayUseUp = false): Promise<Encoded> {
    return this.decoded.run(() => this.make(recipe, encoding, mayUseUp));
  }

  private async make(recipe: TextureRecipe, { textures, quality }: Encoding, mayUseUp: boolean): Promise<Encoded> {
    this.signal?.throwIfAborted();
    const { bytes } = recipe.image;
    if (bytes && isFinishedDds(bytes, recipe)) return { extension: 'dds', bytes };
    if (textures === 'keep' && !recipe.isFlipped) return this.pool.run('keepImage', recipe);
    const moved = mayUseUp && bytes && bytes.length > WORTH_MOVING_BYTES ? [bytes.buffer as ArrayBuffer] : [];
    const request = { recipe, mipmaps: !recipe.hasNoMipmaps, usesUpFile: moved.length > 0 };
    const prepared = await this.pool.run('prepareTexture', request, moved);
    const image = await compressTexture(this.pool, prepared, { quality, isSrgb: recipe.role === 'color' });
    return { extension: 'dds', bytes: writeDds(image) };
  }
}
