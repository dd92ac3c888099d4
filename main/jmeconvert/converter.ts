import { join, posix, resolve } from 'node:path';
import type { AssetReport } from '@common/assets';
import type { Cost } from '@common/cost/cost';
import type { ImportSettings } from '@common/settings/table';
import { explain, InputError } from '@main/base/errors';
import { contentHash } from '@main/base/hash';
import { Blender } from '@main/blender/blender';
import { decodeJ3o } from '@main/formats/j3o/container';
import { safeFileName } from '@main/base/names';
import { importerOf, knownExtensions } from '@main/importers';
import type { Conversion } from '@main/importers/convert';
import type { Draft } from '@main/importers/importer';
import { requestOf, type ImportRequest } from '@main/importers/request';
import { measureCost, type TextureFile } from '@main/project/measureCost';
import { convertSource, finishDraft } from '@main/project/produce';
import { describeModel } from './describeModel';
import type { Probe } from './printProbe';
import { isInside, relativePath, statIfPresent } from '@main/base/files';
import { fileOf, isNamedBySource, type Dependency } from '@main/store/dependencies';
import { Ledger } from '@main/store/ledger';
import { forgetInterruptions, withLock } from '@main/store/lock';
import { materialAt, type Models } from '@main/importers/model/draft';
import { OutputStore } from '@main/store/outputStore';
import { TextureStore, type TextureOrder } from '@main/project/textureStore';
import type { Root } from '@main/store/root';
import type { WorkerPool } from '@main/workers/pool';
import { keptTexturePath, sourceRootOf, stateHomeFor } from './places';

/** JmeConvert's options, as they stand when a model is named. */
export interface ConvertOptions {
  sourceRoot?: string;
  targetRoot?: string;
  targetPath: string;
  scripts: string[];
  /** Probe letters. */
  probe?: string;
  settings: Partial<ImportSettings>;
}

export interface ConvertReport extends AssetReport {
  probe?: Probe;
}

function probeOf(source: string, { draft, dependencies }: Conversion, letters: string): Probe {
  const [model] = (draft as Draft & Models).models;
  const used = dependencies.filter(isNamedBySource);
  // Of the places in which a file was looked for, the one that has it, or else the first.
  const isBest = (dependency: Dependency): boolean => {
    const tried = used.filter(({ path }) => posix.basename(path) === posix.basename(dependency.path));
    return Boolean(dependency.hash) || (tried[0] === dependency && !tried.some(({ hash }) => hash));
  };
  return {
    source,
    root: describeModel(decodeJ3o(model.files[0].bytes), letters, (path) => materialAt(model, path)),
    dependencies: letters.includes('d')
      ? used.filter(isBest).map(({ path, hash }) => ({ path, isMissing: !hash }))
      : undefined,
  };
}

function ordersOf({ targetPath, stem }: ImportRequest, { draft }: Conversion): TextureOrder[] {
  return draft.textures
    .filter((recipe) => !draft.unusedTextures?.includes(recipe))
    .map((recipe) => ({
      recipe,
      pathOf: (extension, hash) => keptTexturePath(targetPath, stem, recipe, hash, extension),
    }));
}

/** Converts single models, the way JmeConvert does: with no project, and nothing kept beside the sources. */
export class Converter {
  private readonly blender = new Blender();

  constructor(private readonly pool: WorkerPool) {}

  stop(): void {
    this.blender.stop();
  }

  async convert(model: string, options: ConvertOptions): Promise<ConvertReport> {
    try {
      return await this.convertOrThrow(model, options);
    } catch (error) {
      return { source: model, status: 'failed', outputs: [], warnings: [], error: `${model}: ${explain(error)}` };
    }
  }

  private async convertOrThrow(model: string, options: ConvertOptions): Promise<ConvertReport> {
    const { targetRoot, targetPath, probe, settings } = options;
    const file = resolve(model);
    if (!statIfPresent(file)?.isFile()) throw new InputError('There is no such file.', 'Check the path.');
    if (importerOf(file)?.kind !== 'model')
      throw new InputError('It is no model.', `The studio reads ${knownExtensions('model')}.`);
    const folder = options.sourceRoot === undefined ? sourceRootOf(file) : resolve(options.sourceRoot);
    const source = relativePath(folder, file);
    if (!isInside(folder, file))
      throw new InputError(`It is not below the source root ${folder}.`, 'Correct -sourceRoot.');

    const home = stateHomeFor(targetRoot);
    const assetsRoot = resolve(targetRoot ?? home);
    const root: Root = {
      ...{ name: 'main', folder, home, assetsRoot, targetPath, savedRoots: [], ledger: new Ledger(home, assetsRoot) },
      layersFor: () => ({ above: { textures: 'keep', ...settings } }),
      hasLighting: false,
      isExcluded: () => false,
      scriptsFor: () => options.scripts.map((script) => relativePath(folder, resolve(script))),
    };
    const stem = posix.join(targetPath, safeFileName(posix.basename(source)));
    return withLock(home, async (): Promise<ConvertReport> => {
      forgetInterruptions(home);
      root.ledger.refresh();
      const request = { ...requestOf(root, source, stem), keepsFolders: true };
      const conversion = await convertSource(request, { root, pool: this.pool, blender: this.blender, force: true });
      const { warnings, notes, log } = conversion;
      warnings.push(...notes);
      const probed =
        probe === undefined
          ? undefined
          : { ...probeOf(source, conversion, probe), cost: await this.costOf(request, conversion, root) };
      const outputs = targetRoot === undefined ? [] : await this.write(request, conversion, root);
      const status = targetRoot === undefined ? 'unchanged' : 'converted';
      return { source, status, outputs, warnings, log, probe: probed };
    });
  }

  /** Makes the model's files in memory. An image that cannot be read leaves the cost unknown, and the rest of the probe as it is. */
  private async costOf(request: ImportRequest, conversion: Conversion, root: Root): Promise<Cost | undefined> {
    const store = new TextureStore(root, new OutputStore(root), this.pool, false);
    const [orders, made] = [ordersOf(request, conversion), new Map<string, TextureFile>()];
    const make = async (order: TextureOrder): Promise<string> => {
      const { extension, bytes } = await store.peek(order.recipe, request.settings);
      const path = order.pathOf(extension, contentHash(bytes));
      made.set(path, { start: bytes, size: bytes.length });
      return path;
    };
    const paths = await Promise.all(orders.map(make)).catch(() => undefined);
    return paths && measureCost(await finishDraft(request.source, conversion, orders, paths), made, request.settings);
  }

  private async write(request: ImportRequest, conversion: Conversion, root: Root): Promise<string[]> {
    const { folder, home, ledger } = root;
    const sources = conversion.dependencies
      .filter(({ kind }) => kind !== 'game' && kind !== 'named')
      .map((each) => fileOf(folder, each));
    const store = new OutputStore(root, new Set(sources));
    const orders = ordersOf(request, conversion);
    const paths = await new TextureStore(root, store, this.pool, false).provideAll(orders, request.settings);
    const product = await finishDraft(request.source, conversion, orders, paths);
    store.commit(product.files);
    ledger.compact();
    for (const { path, backup } of store.takeKept(product.outputs))
      conversion.warnings.push(`${path} was not written by the studio. It is kept as ${join(home, backup)}.`);
    return product.outputs;
  }
}
