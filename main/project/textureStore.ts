import { posix } from 'node:path';
import { cached } from '@common/collections';
import type { TextureRecipe } from '@common/scene/material';
import { contentHash } from '@main/base/hash';
import type { WorkerPool } from '@main/workers/pool';
import { ForecastCache } from '@main/store/forecastCache';
import type { OutputStore } from '@main/store/outputStore';
import type { Root } from '@main/store/root';
import type { Encoding } from '@main/store/textureNames';
import { recipeKeyOf, TextureEncoder, type Encoded } from './textureEncoder';

export interface TextureOrder {
  recipe: TextureRecipe;
  pathOf(extension: string, hash: string): string;
}

/** Encodes each texture once, however many models ask for it, at however many paths, and in however many reimports. */
export class TextureStore {
  /** By the key of a recipe, the last order of it. Orders of one recipe take turns. */
  private readonly turns = new Map<string, Promise<unknown>>();
  /** By the key of a recipe, the paths that have had its result. */
  private readonly made = new Map<string, Set<string>>();
  private readonly checked = new Set<string>();
  private readonly failures = new Map<string, unknown>();
  private readonly encoder: TextureEncoder;
  private readonly forecasts?: ForecastCache;

  constructor(
    private readonly root: Root,
    private readonly outputs: OutputStore,
    pool: WorkerPool,
    reuse: boolean,
  ) {
    for (const [path, { recipe }] of reuse ? root.ledger.files : [])
      if (recipe) cached(this.made, recipe, () => new Set()).add(path);
    this.encoder = new TextureEncoder(pool);
    if (reuse) this.forecasts = new ForecastCache(root.home);
  }

  /** Gives the asset path of each texture, once all the files are there. The images' bytes may be used up. */
  async provideAll(orders: TextureOrder[], encoding: Encoding): Promise<string[]> {
    const recipes = [...new Set(orders.map(({ recipe }) => recipe))];
    const buffers = recipes.flatMap(({ image, opacity }) => [image.bytes?.buffer, opacity?.bytes?.buffer]);
    const provided = orders.map((order) => {
      const key = recipeKeyOf(order.recipe, encoding);
      const isSoleUser = buffers.filter((each) => each === order.recipe.image.bytes?.buffer).length === 1;
      const work = (): Promise<string> =>
        this.provide(order, key, () => this.encoder.encode(order.recipe, encoding, isSoleUser));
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
    return this.encoder.encode(recipe, encoding);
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
    const { extension, bytes } = copy?.bytes
      ? { ...copy, bytes: copy.bytes }
      : (this.forecasts?.readTexture(key) ?? (await this.encodeOnce(key, encode)));
    const path = order.pathOf(extension, contentHash(bytes));
    this.outputs.commit([{ path, bytes, recipe: key }]);
    this.forecasts?.forgetTexture(key);
    made.add(path);
    this.checked.add(path);
    return path;
  }

  private async encodeOnce(key: string, encode: () => Promise<Encoded>): Promise<Encoded> {
    if (this.failures.has(key)) throw this.failures.get(key);
    try {
      return await encode();
    } catch (error) {
      this.failures.set(key, error);
      throw error;
    }
  }
}
