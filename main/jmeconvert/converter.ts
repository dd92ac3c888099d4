import { join, posix, resolve } from 'node:path';
import type { AssetReport } from '@common/assets';
import type { ImportSettings } from '@common/settings/table';
import { explain, InputError } from '@main/base/errors';
import { Blender } from '@main/blender/blender';
import { decodeJ3o } from '@main/formats/j3o/container';
import { formatRank, KNOWN_EXTENSIONS, needsBlender } from '@main/formats/registry';
import { safeFileName } from '@main/base/names';
import { describeModel } from './describeModel';
import type { Probe } from './printProbe';
import { assemble } from '@main/importers/model/finish';
import { exportThroughBlender } from '@main/importers/blenderJobs';
import type { Conversion, Converted } from '@main/importers/model/convert';
import { isInside, relativePath, statIfPresent } from '@main/base/files';
import { fileOf, isNamedBySource, type Dependency } from '@main/store/dependencies';
import { Ledger } from '@main/store/ledger';
import { forgetInterruptions, withLock } from '@main/store/lock';
import { materialAt } from '@main/importers/model/materialAt';
import { OutputStore } from '@main/store/outputStore';
import { TextureStore } from '@main/project/textureStore';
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

type Success = Extract<Conversion, { result: Converted }>;

function probeOf(source: string, { result, inputs }: Success, letters: string): Probe {
  const [model] = result.models;
  const used = inputs.filter(isNamedBySource);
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
    if (formatRank(file) < 0) throw new InputError('It is no model.', `The studio reads ${KNOWN_EXTENSIONS}.`);
    const folder = options.sourceRoot === undefined ? sourceRootOf(file) : resolve(options.sourceRoot);
    const source = relativePath(folder, file);
    if (!isInside(folder, file))
      throw new InputError(`It is not below the source root ${folder}.`, 'Correct -sourceRoot.');

    const home = stateHomeFor(targetRoot);
    const assetsRoot = resolve(targetRoot ?? home);
    const forced = { textures: 'keep' as const, ...settings };
    const root: Root = {
      folder,
      home,
      assetsRoot,
      targetPath,
      forced,
      scripts: [],
      savedRoots: [],
      ledger: new Ledger(home, assetsRoot),
      materialHashes: new Map(),
    };
    const stem = posix.join(targetPath, safeFileName(posix.basename(source)));
    return withLock(home, async (): Promise<ConvertReport> => {
      forgetInterruptions(home);
      root.ledger.refresh();
      const exported = needsBlender(source) ? await exportThroughBlender(root, source, this.blender) : undefined;
      const scripts = options.scripts.map((script) => relativePath(folder, resolve(script)));
      const request = { folder, source, assetsRoot, targetPath, forced, exported, stem, scripts, keepsFolders: true };
      const conversion = await this.pool.run('convert', request);
      if ('error' in conversion) throw new InputError(conversion.error, '');
      const { warnings, log } = conversion;
      const probed = probe === undefined ? undefined : probeOf(source, conversion, probe);
      const outputs = targetRoot === undefined ? [] : await this.write(conversion, root, stem);
      return {
        source,
        status: targetRoot === undefined ? 'unchanged' : 'converted',
        outputs,
        warnings,
        log,
        probe: probed,
      };
    });
  }

  private async write({ result, inputs, warnings }: Success, root: Root, stem: string): Promise<string[]> {
    const { folder, home, targetPath, ledger } = root;
    const store = new OutputStore(
      root,
      new Set(inputs.filter(({ kind }) => kind !== 'game').map((dependency) => fileOf(folder, dependency))),
    );
    const nameOf = keptTexturePath.bind(undefined, targetPath, stem);
    const assembly = await assemble(result, new TextureStore(root, store, this.pool, false, nameOf));
    store.commit(assembly.files);
    ledger.compact();
    warnings.push(
      ...store.kept.map(
        ({ path, backup }) => `${path} was not written by the studio. It is kept as ${join(home, backup)}.`,
      ),
    );
    return assembly.outputs;
  }
}
