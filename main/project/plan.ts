import { join, posix } from 'node:path';
import converterVersion from 'virtual:converter-version';
import type { AssetState } from '@common/assets';
import { cached } from '@common/collections';
import { resolveSettings } from '@common/edits/importSettings';
import { listed } from '@common/text';
import { SIDECAR_SUFFIX } from '@main/edits/sidecar';
import { explain } from '@main/errors';
import { formatRank, isPassedOn } from '@main/formats/registry';
import { hashOf } from '@main/hash';
import { isAbandoned, isInside, relativePath, stampOf, statIfPresent } from './files';
import { fileOf, readInput, type Input } from './inputs';
import { rootsBuiltFrom, type AssetRecord } from './ledger';
import { wasInterrupted } from './lock';
import { nameOutputs, type OutputName } from './outputNames';
import { scanFiles } from './scan';
import { scriptsFor, type Workspace } from './workspace';

export interface PlannedAsset {
  state: AssetState;
  name: OutputName;
  record?: AssetRecord;
  /** The record with fresh stamps, if files were touched but not changed. Saving it spares hashing them again. */
  restamped?: AssetRecord;
  /** Its source is gone along with all others, so only force removes it. */
  isSpared?: boolean;
}

export interface Plan {
  workspace: Workspace;
  assets: PlannedAsset[];
  folders: string[];
  /** Sources that are gone while their sidecar is still there. */
  orphanedEdits: string[];
  /** A run was killed, and has left things behind. */
  needsRepair: boolean;
}

const EMPTIED =
  'The export folder has no models at all, so the game keeps its files. Put the sources back, or remove the files by "Reimport now" or --force.';

const settingsHashes = new WeakMap<Workspace, string>();

/** All that decides an asset's outputs, apart from the content of its inputs. */
export function recipeOf(workspace: Workspace, source: string, { stem }: OutputName) {
  const settings =
    settingsHashes.get(workspace) ??
    hashOf(JSON.stringify({ ...resolveSettings(workspace.defaults, workspace.forced), renewIcon: null }));
  settingsHashes.set(workspace, settings);
  const scripts = scriptsFor(workspace, source);
  return {
    converter: converterVersion,
    settings: scripts.length ? hashOf(settings, JSON.stringify(scripts)) : settings,
    stem,
  };
}

export function stateOf({ ledger, defaults }: Workspace, source: string, record: AssetRecord | undefined): AssetState {
  const {
    outputs = [],
    warnings = [],
    error,
    retry = false,
    needsTrust,
    iconRevision,
    renewIcon = defaults?.renewIcon,
  } = record ?? {};
  const edits = record?.inputs.find(({ kind }) => kind === 'edits');
  const revision = hashOf([...outputs.map((path) => ledger.files.get(path)), edits?.hash].join());
  const wantsNewIcon = renewIcon && (iconRevision ?? revision) !== revision;
  return {
    source,
    status: error ? 'failed' : 'current',
    due: retry,
    error,
    warnings,
    outputs,
    revision,
    wantsNewIcon,
    needsTrust,
  };
}

/** An assets root inside the export folder holds files that must not come round again: its `.j3o`, and our `.f3b`. */
function isOutput({ folder, assetsRoot, targetPath, ledger }: Workspace, roots: string[], path: string): boolean {
  const isBelow = (top: string): boolean => isInside(top, join(folder, path));

  if (isPassedOn(path)) return roots.some(isBelow);
  if (!path.endsWith('.f3b')) return false;
  const targets = roots.map((root) => join(root, targetPath)).filter((target) => !isInside(target, folder));
  return targets.some(isBelow) || ledger.files.has(relativePath(assetsRoot, join(folder, path)));
}

/** Compares the export folder with the ledger, and changes nothing. */
export function makePlan(workspace: Workspace): Plan {
  const { files, folders, unreadable } = scanFiles(workspace.folder);
  const roots = [workspace.assetsRoot, ...workspace.savedRoots, ...rootsBuiltFrom(workspace.folder)];
  const sources = files.filter((path) => formatRank(path) >= 0 && !isOutput(workspace, roots, path));
  const names = nameOutputs(sources, workspace.targetPath);
  const edited = files
    .filter((path) => path.endsWith(SIDECAR_SUFFIX))
    .map((path) => path.slice(0, -SIDECAR_SUFFIX.length));
  const orphanedEdits = edited.filter((source) => formatRank(source) >= 0 && !names.has(source));
  const inspector = new Inspector(workspace);
  const assets = [...names].map(([source, name]) => inspector.inspect(source, name));

  // A drive that is not there, or a wrong checkout, looks like this. Deleting the one and only model does not.
  const isEmptied = !files.length || (!sources.length && workspace.ledger.assets.size > 1);
  for (const [source, record] of workspace.ledger.assets) {
    if (names.has(source)) continue;
    const hidden = unreadable.find(({ folder }) => source.startsWith(folder));
    const obstacle = hidden ? explain(hidden.error) : isEmptied && `${source}: ${EMPTIED}`;
    const verdict: Partial<AssetState> = obstacle
      ? { status: 'failed', due: false, error: obstacle }
      : { status: 'removed', due: true, reason: `${posix.basename(source)} is gone`, error: undefined, warnings: [] };
    assets.push({
      state: { ...stateOf(workspace, source, record), ...verdict },
      name: record,
      record,
      isSpared: isEmptied && !hidden,
    });
  }
  return {
    workspace,
    folders,
    orphanedEdits,
    needsRepair: wasInterrupted(workspace.folder) || files.some(isAbandoned),
    assets: assets.sort((a, b) => (a.state.source < b.state.source ? -1 : 1)),
  };
}

/** Looks at each file once, however many assets use it. */
class Inspector {
  private readonly stamps = new Map<string, string>();
  private readonly rehashed = new Map<string, Input>();

  constructor(private readonly workspace: Workspace) {}

  inspect(source: string, name: OutputName): PlannedAsset {
    const record = this.workspace.ledger.assets.get(source);
    const state = stateOf(this.workspace, source, record);
    const due = (status: AssetState['status'], reason: string): PlannedAsset => {
      return { state: { ...state, status, reason, due: true }, name, record };
    };
    if (!record) return due('new', 'not imported yet');
    try {
      const inputs = record.inputs.map((input) => this.current(input));
      const reason = changeOfInputs(record.inputs, inputs) ?? this.otherChange(source, record, name);
      if (reason) return due('changed', reason);
      const isRestamped = inputs.some((input, i) => input.stamp !== record.inputs[i].stamp);
      return { state, name, record, restamped: isRestamped ? { ...record, inputs } : undefined };
    } catch (error) {
      return { state: { ...state, status: 'failed', due: false, error: explain(error) }, name, record };
    }
  }

  private stamp(file: string): string {
    return cached(this.stamps, file, () => stampOf(statIfPresent(file)));
  }

  private current(input: Input): Input {
    const { folder } = this.workspace;
    if (this.stamp(fileOf(folder, input)) === input.stamp) return input;
    return {
      ...cached(this.rehashed, input.path, () => readInput(folder, input.path, input.kind).input),
      kind: input.kind,
    };
  }

  private otherChange(source: string, record: AssetRecord, name: OutputName): string | undefined {
    const { converter, settings, stem } = recipeOf(this.workspace, source, name);
    if (record.unfinished) return 'the last reimport was interrupted';
    if (record.stem !== stem) return `it now goes to ${stem}.j3o`;
    if (record.settings !== settings) return 'the import settings changed';
    if (record.converter !== converter) return 'the studio was updated';
    if (record.error) return undefined;
    const missing = record.outputs.filter(
      (path) => this.stamp(join(this.workspace.assetsRoot, path)) === stampOf(undefined),
    );
    const describe = (paths: string[], one: string, several: string): string | undefined =>
      paths.length
        ? `${listed(
            paths.map((path) => posix.basename(path)),
            2,
          )} ${paths.length > 1 ? several : one}`
        : undefined;
    return (
      describe(missing, 'is missing from the game', 'are missing from the game') ??
      describe(
        record.outputs.filter((path) => this.wasEdited(path)),
        'was edited',
        'were edited',
      )
    );
  }

  private wasEdited(output: string): boolean {
    if (!output.endsWith('.j3m')) return false;
    const { assetsRoot, ledger, materialHashes } = this.workspace;
    if (materialHashes.get(output)?.stamp !== this.stamp(join(assetsRoot, output))) {
      materialHashes.set(output, readInput(assetsRoot, output, 'game').input);
    }
    return materialHashes.get(output)?.hash !== ledger.files.get(output);
  }
}

function changeOfInputs(before: Input[], now: Input[]): string | undefined {
  const changes = now.flatMap(({ path, hash }, i) => {
    if (hash === before[i].hash) return [];
    return `${posix.basename(path)} ${!hash ? 'is gone' : before[i].hash ? 'changed' : 'appeared'}`;
  });
  return changes.length ? listed(changes, 3) : undefined;
}
