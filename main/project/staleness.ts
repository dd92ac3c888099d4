import type { Stats } from 'node:fs';
import { join, posix } from 'node:path';
import type { AssetState } from '@common/assets';
import { cached } from '@common/collections';
import { listed } from '@common/text';
import { explain } from '@main/base/errors';
import { mainOutputOf } from '@main/importers';
import { buildKeyOf, stateOf, type PlannedAsset } from './assetState';
import { stampOf, statIfPresent } from '@main/base/files';
import { fileOf, readDependency, type Dependency } from '@main/store/dependencies';
import { ImageIndex } from '@main/store/imageIndex';
import type { AssetRecord, Ledger } from '@main/store/ledger';
import type { Root } from '@main/store/root';
import type { OutputName } from './nameOutputs';
import type { Sharing } from './sharing';

/** The generated materials of each root, as they were last read, so that not every plan has to read them again. */
const MATERIAL_HASHES = new WeakMap<Ledger, Map<string, Dependency>>();

/** Finds out why assets are stale. It looks at each file once, however many assets use it. */
export class StalenessCheck {
  private readonly stats = new Map<string, Stats | undefined>();
  private readonly rehashed = new Map<string, Dependency>();
  private images?: ImageIndex;

  constructor(
    private readonly root: Root,
    private readonly sharing: Sharing,
  ) {}

  inspect(source: string, name: OutputName): PlannedAsset {
    const record = this.root.ledger.assets.get(source);
    const state = stateOf(this.root, source, record);
    const due = (status: AssetState['status'], reason: string, hasOwnChange: boolean): PlannedAsset => {
      return { state: { ...state, status, reason, due: true }, name, record, hasOwnChange };
    };
    try {
      state.modified = this.stat(join(this.root.folder, source))?.mtimeMs;
      if (!record) return { ...due('new', 'not imported yet', true), hasWaitingChange: true };
      const inputs = record.inputs.map((dependency) => this.current(dependency));
      const key = buildKeyOf(this.root, source, name);
      const ofFiles = describeChanges(record.inputs, inputs) ?? describePlace(source, record, key.stem);
      const ofStudio = record.converter === key.converter ? undefined : 'the studio was updated';
      const ofSettings = record.settings === key.settings ? undefined : 'the import settings changed';
      const own = ofFiles ?? ofSettings ?? this.outputChange(record);
      const reason = ofFiles ?? ofStudio ?? own ?? this.outsideChange(record, state.revision);
      const hasNewContent = inputs.some(({ kind, hash }, i) => kind !== 'edits' && hash !== record.inputs[i].hash);
      const hasWaitingChange = hasNewContent || ofSettings !== undefined || record.stem !== key.stem;
      if (reason) return { ...due('changed', reason, own !== undefined), hasWaitingChange };
      const isRestamped = inputs.some((dependency, i) => dependency.stamp !== record.inputs[i].stamp);
      return { state, name, record, restamped: isRestamped ? { ...record, inputs } : undefined };
    } catch (error) {
      return {
        state: { ...state, status: 'failed', due: false, error: explain(error) },
        name,
        record,
        hasOwnChange: true,
      };
    }
  }

  private stat(file: string): Stats | undefined {
    return cached(this.stats, file, () => statIfPresent(file));
  }

  private stamp(file: string): string {
    return stampOf(this.stat(file));
  }

  private current(dependency: Dependency): Dependency {
    const { folder } = this.root;
    if (this.stamp(fileOf(folder, dependency)) === dependency.stamp) return dependency;
    const { path, kind } = dependency;
    this.images ??= new ImageIndex(folder);
    return cached(this.rehashed, `${kind} ${path}`, () => readDependency(folder, path, kind, this.images).dependency);
  }

  private outsideChange(record: AssetRecord, revision: string): string | undefined {
    if (record.awaitsBake && !record.lacksBlender && !this.root.defersBakes) return 'its light is not baked yet';
    return changeByOthers(record, revision, this.sharing);
  }

  private outputChange(record: AssetRecord): string | undefined {
    if (record.error) return undefined;
    if (!record.made) return 'its files in the game do not fit its sources';
    const missing = record.outputs.filter(
      (path) => this.stamp(join(this.root.assetsRoot, path)) === stampOf(undefined),
    );
    if (missing.length) return describeFiles(missing, 'is missing from the game', 'are missing from the game');
    const edited = record.outputs.filter((path) => this.wasEdited(path));
    return edited.length ? describeFiles(edited, 'was edited', 'were edited') : undefined;
  }

  private wasEdited(output: string): boolean {
    if (!output.endsWith('.j3m')) return false;
    const { assetsRoot, ledger } = this.root;
    const [written, stamp] = [ledger.files.get(output), this.stamp(join(assetsRoot, output))];
    if (written?.stamp === stamp) return false;
    const materialHashes = cached(MATERIAL_HASHES, ledger, () => new Map());
    if (materialHashes.get(output)?.stamp !== stamp)
      materialHashes.set(output, readDependency(assetsRoot, output, 'game').dependency);
    return materialHashes.get(output)?.hash !== written?.hash;
  }
}

/** Says what the imports of other assets have changed for this one, if anything. */
export function changeByOthers(record: AssetRecord, revision: string, sharing: Sharing): string | undefined {
  if (record.error) return undefined;
  const misplaced = record.lacksBlender ? undefined : sharing.findMisplaced(record.shares);
  if (misplaced) return `the shared ${misplaced.kind} "${misplaced.name}" changed`;
  return record.made === revision ? undefined : 'a file that it shares was replaced';
}

function describePlace(source: string, record: AssetRecord, stem: string): string | undefined {
  if (record.unfinished) return 'the last reimport was interrupted';
  return record.stem === stem ? undefined : `it now goes to ${mainOutputOf(source, stem)}`;
}

function describeFiles(paths: string[], ofOne: string, ofSeveral: string): string {
  const names = paths.map((path) => posix.basename(path));
  return `${listed(names, 2)} ${paths.length > 1 ? ofSeveral : ofOne}`;
}

function describeChanges(before: Dependency[], now: Dependency[]): string | undefined {
  const changes = now.flatMap(({ path, hash }, i) => {
    if (hash === before[i].hash) return [];
    return `${posix.basename(path)} ${!hash ? 'is gone' : before[i].hash ? 'changed' : 'appeared'}`;
  });
  return changes.length ? listed(changes, 3) : undefined;
}
