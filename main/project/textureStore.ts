import { posix } from 'node:path';
import converterVersion from 'virtual:converter-version';
import { cached } from '@common/collections';
import type { TextureRecipe } from '@common/scene/material';
import { describeDds, isDds, writeDds } from '@main/formats/dds/dds';
import { contentHash, hashOf } from '@main/base/hash';
import { compressTexture } from '@main/workers/compress';
import type { WorkerPool } from '@main/workers/pool';
import { Semaphore } from '@main/base/semaphore';
import type { OutputStore } from '@main/store/outputStore';
import type { Root } from '@main/store/root';
import { contentKeyOf, type Encoding } from '@main/store/textureNames';
import { needsPlainTexels } from '@main/textures/chooseFormat';

export interface TextureOrder {
  recipe: TextureRecipe;
  pathOf(extension: string, hash: string): string;
}

interface Encoded {
  extension: string;
  bytes: Uint8Array;
}

/** Smaller files are copied, since they may share their memory with others. */
const WORTH_MOVING_BYTES = 1 << 20;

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

/** Encodes each texture once, however many models ask for it, at however many paths, and in however many reimports. */
export class TextureStore {
  /** By the key of a recipe, the last order of it. Orders of one recipe take turns. */
  private readonly turns = new Map<string, Promise<unknown>>();
  /** By the key of a recipe, the paths that have had its result. */
  private readonly made = new Map<string, Set<string>>();
  private readonly checked = new Set<string>();
  private readonly failures = new Map<string, unknown>();
  /** A decoded image with its mipmaps is large, so only as many exist at a time as there are workers. */
  private readonly decoded: Semaphore;

  constructor(
    private readonly root: Root,
    private readonly outputs: OutputStore,
    private readonly pool: WorkerPool,
    reuse: boolean,
  ) {
    for (const [path, { recipe }] of reuse ? root.ledger.files : [])
      if (recipe) cached(this.made, recipe, () => new Set()).add(path);
    this.decoded = new Semaphore(pool.size);
  }

  /** Gives the asset path of each texture, once all the files are there. The images' bytes may be used up. */
  async provideAll(orders: TextureOrder[], encoding: Encoding): Promise<string[]> {
    const recipes = [...new Set(orders.map(({ recipe }) => recipe))];
    const buffers = recipes.flatMap(({ image, opacity }) => [image.bytes?.buffer, opacity?.bytes?.buffer]);
    const provided = orders.map((order) => {
      const key = hashOf(converterVersion, contentKeyOf(order.recipe, encoding)).slice(0, 16);
      const isSoleUser = buffers.filter((each) => each === order.recipe.image.bytes?.buffer).length === 1;
      const work = (): Promise<string> =>
        this.provide(order, key, () => this.encode(order.recipe, encoding, isSoleUser));
      const turn = (this.turns.get(key) ?? Promise.resolve()).then(work, work);
      this.turns.set(key, turn);
      return turn;
    });
    // All must have ended before a failure is passed on, or one could still be written after the sweep.
    await Promise.allSettled(provided);
    return Promise.all(provided);
  }

  /** Gives the file that a recipe would become, and writes nothing. */
  peek(recipe: TextureRecipe, encoding: Encoding): Promise<Encoded> {
    return this.decoded.run(() => this.encode(recipe, encoding, false));
  }

  private async provide(order: TextureOrder, key: string, encode: () => Promise<Encoded>): Promise<string> {
    const { files } = this.root.ledger;
    const made = cached(this.made, key, () => new Set());
    const earlier = [...made].filter((path) => files.get(path)?.recipe === key);
    const extensionOf = (path: string): string => posix.extname(path).slice(1);
    const inPlace = earlier.find((path) => path === order.pathOf(extensionOf(path), files.get(path)?.hash ?? ''));
    if (inPlace && (this.checked.has(inPlace) || this.outputs.readIntact(inPlace))) {
      this.checked.add(inPlace);
      return inPlace;
    }

    const copy = earlier
      .slice(-1)
      .map((path) => ({ extension: extensionOf(path), bytes: this.outputs.readIntact(path) }))
      .at(0);
    const { extension, bytes } = copy?.bytes ? { ...copy, bytes: copy.bytes } : await this.encodeOnce(key, encode);
    const path = order.pathOf(extension, contentHash(bytes));
    this.outputs.commit([{ path, bytes, recipe: key }]);
    made.add(path);
    this.checked.add(path);
    return path;
  }

  private async encodeOnce(key: string, encode: () => Promise<Encoded>): Promise<Encoded> {
    if (this.failures.has(key)) throw this.failures.get(key);
    try {
      return await this.decoded.run(encode);
    } catch (error) {
      this.failures.set(key, error);
      throw error;
    }
  }

  /** With `mayUseUp`, the image's bytes are moved to the worker and not copied. */
  private async encode(recipe: TextureRecipe, { textures, quality }: Encoding, mayUseUp: boolean): Promise<Encoded> {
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
