import converterVersion from 'virtual:converter-version';
import { cached } from '@common/collections';
import type { ImportSettings } from '@common/settings/table';
import type { TextureRecipe } from '@common/scene/material';
import { describeDds, isDds, writeDds } from '@main/formats/dds/dds';
import { hashOf } from '@main/base/hash';
import { compressTexture } from '@main/workers/compress';
import type { WorkerPool } from '@main/workers/pool';
import { Semaphore } from '@main/base/semaphore';
import { texturePath } from '@main/store/outputNames';
import type { OutputStore } from '@main/store/outputStore';
import type { Root } from '@main/store/root';

type TextureNamer = (recipe: TextureRecipe, hash: string, extension: string) => string;
type Encoding = Pick<ImportSettings, 'textures' | 'quality'>;

/** Smaller files are copied, since they may share their memory with others. */
const WORTH_MOVING_BYTES = 1 << 20;

/** Compressing such a file again would only lose quality. */
function isFinishedDds(bytes: Uint8Array, recipe: TextureRecipe): boolean {
  const { levels, normalScale, opacity, remap, format, role, maxSize = Infinity } = recipe;
  const image = isDds(bytes) && !(levels ?? normalScale ?? opacity ?? remap ?? format) ? describeDds(bytes) : undefined;
  const suitable = recipe.target === 'android' ? /^etc2/ : role === 'occlusion' ? /bc4/ : /bc[13]/;
  return image !== undefined && suitable.test(image.format) && Math.max(image.width, image.height) <= maxSize;
}

/** Makes each texture once, however many models ask for it and in however many reimports. */
export class TextureStore {
  private readonly paths = new Map<string, Promise<string>>();
  private readonly earlier: Map<string, string>;
  /** A decoded image with its mipmaps is large, so only as many exist at a time as there are workers. */
  private readonly decoded: Semaphore;

  constructor(
    private readonly root: Root,
    private readonly outputs: OutputStore,
    private readonly pool: WorkerPool,
    reuse: boolean,
    private readonly nameOf: TextureNamer = ({ role }, hash, extension) =>
      texturePath(root.targetPath, role, hash, extension),
  ) {
    const records = reuse ? [...root.ledger.assets.values()] : [];
    this.earlier = new Map(records.flatMap(({ textures }) => Object.entries(textures)));
    this.decoded = new Semaphore(pool.size);
  }

  keyOf({ image, opacity, remap, ...rest }: TextureRecipe, { textures, quality }: Encoding): string {
    const facts = [
      converterVersion,
      textures,
      quality,
      this.root.targetPath,
      image.hash,
      opacity?.hash,
      rest,
      remap?.fromWrap,
      remap?.toWrap,
    ];
    return hashOf(JSON.stringify(facts), ...(remap ? [remap.from, remap.to] : []));
  }

  /** Gives the asset path of each texture, once all the files are there. The images' bytes may be used up. */
  async provideAll(recipes: TextureRecipe[], encoding: Encoding): Promise<Map<TextureRecipe, string>> {
    const buffers = recipes.flatMap(({ image, opacity }) => [image.bytes?.buffer, opacity?.bytes?.buffer]);
    const isSoleUser = ({ image }: TextureRecipe): boolean =>
      buffers.filter((each) => each === image.bytes?.buffer).length === 1;
    const provided = recipes.map((recipe) => this.provide(recipe, encoding, isSoleUser(recipe)));
    // All must have ended before a failure is passed on, or one could still be written after the sweep.
    await Promise.allSettled(provided);
    return new Map((await Promise.all(provided)).map((path, i) => [recipes[i], path]));
  }

  /** With `mayUseUp`, the image's bytes are moved to the worker and not copied. */
  private provide(recipe: TextureRecipe, encoding: Encoding, mayUseUp: boolean): Promise<string> {
    const key = this.keyOf(recipe, encoding);
    return cached(this.paths, key, async () => {
      const path = this.earlier.get(key);
      return path && this.outputs.isIntact(path) ? path : this.decoded.run(() => this.make(recipe, encoding, mayUseUp));
    });
  }

  private async make(recipe: TextureRecipe, encoding: Encoding, mayUseUp: boolean): Promise<string> {
    const { extension, bytes } = await this.encode(recipe, encoding, mayUseUp);
    const path = this.nameOf(recipe, hashOf(bytes), extension);
    this.outputs.commit([{ path, bytes }]);
    return path;
  }

  private async encode(
    recipe: TextureRecipe,
    { textures, quality }: Encoding,
    mayUseUp: boolean,
  ): Promise<{ extension: string; bytes: Uint8Array }> {
    const { bytes } = recipe.image;
    if (bytes && isFinishedDds(bytes, recipe)) return { extension: 'dds', bytes };
    if (textures === 'keep') return this.pool.run('keepImage', recipe);
    const prepared = await this.pool.run(
      'prepareBands',
      { recipe, mipmaps: true },
      mayUseUp && bytes && bytes.length > WORTH_MOVING_BYTES ? [bytes.buffer as ArrayBuffer] : [],
    );
    return { extension: 'dds', bytes: writeDds(await compressTexture(this.pool, prepared, quality)) };
  }
}
