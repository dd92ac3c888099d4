import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Cost } from '@common/cost/cost';
import { hashOf } from '@main/base/hash';
import { readIfPresent, stampOf, stateFolder, statIfPresent, writeAtomically } from '@main/base/files';
import { pathBetween } from '@main/base/pathBetween';
import type { Dependency } from './dependencies';

/** An embedded image or a material, which becomes one file for all the assets that have an equal one. */
export interface Share {
  kind: 'texture' | 'material';
  /** Equal ones have the same key. It does not cover the name. */
  key: string;
  name: string;
  /** Where it was put and with which edits, if it is shared. */
  place?: string;
}

export const shareId = ({ kind, key, name }: Share): string => (kind === 'texture' ? key : `${key} ${name}`);

/** What an asset's outputs were last made from. */
export interface AssetRecord {
  converter: string;
  settings: string;
  stem: string;
  /** The files that the import read or looked for. */
  inputs: Dependency[];
  /** After a failure, these are the outputs of the last success. */
  outputs: string[];
  /** The revision that the import left. Other imports and merges can change the outputs afterwards. */
  made?: string;
  shares?: Share[];
  cost?: Cost;
  warnings: string[];
  /** Warnings about what happened during this one import, which are of no concern to other clones. */
  notes?: string[];
  /** It came from the manifest, so the cache has no details of these outputs. */
  isFromManifest?: boolean;
  /** The manifest goes on saying what it says of this asset. */
  keepsManifestLine?: boolean;
  /** It was due for no change of its own, and kept its outputs since there is no Blender. */
  lacksBlender?: boolean;
  /** By these two fields, edits find their source again after it was renamed. */
  fingerprint: string[];
  firstSeen: number;
  /** The revision that its icon shows, if it has one, and its own setting for renewing that. */
  iconRevision?: string;
  renewIcon?: boolean;
  /** The game has the model, but not yet its baked light. */
  awaitsBake?: boolean;
  error?: string;
  /** The failure was the machine's and not the file's, so it is worth another try. */
  retry?: boolean;
  /** It failed because it has scripts, and the user has not trusted the folder. */
  needsTrust?: boolean;
  /** This is set while outputs are being replaced. If a later run finds it, there was a crash. */
  unfinished?: boolean;
  /** Files of imports that did not finish. Some may be in place, and be named by others that are. */
  pending?: string[];
}

/** A file that the studio wrote. */
export interface FileRecord {
  hash: string;
  /** For a `.j3m`, the marks of its values. */
  marks?: string;
  /** For a texture, the key of its recipe. */
  recipe?: string;
  /** The hash of the file that it replaces, until it is sure that this has happened. */
  former?: string;
  /** While a `.j3m` still has this stamp, it need not be hashed again. */
  stamp?: string;
  /** No asset makes it any more, and it stays because this material names it. */
  namedBy?: string;
}

/** The manifest of this export folder, as it was when it was last read or written. */
export interface ManifestState {
  /** From the assets root. */
  path: string;
  hash?: string;
  /** It covers the manifests of other export folders too. */
  stamp: string;
  /** It sets this folder's shared files apart from those of the folder that was there first. */
  label?: string;
  /** It says all that the ledger says. */
  isCurrent?: boolean;
}

/** A source that was removed, in case that its edits turn up later. */
export interface Trace {
  fingerprint: string[];
  time: number;
}

const FEW_LINES = 100;
const MOST_TRACES = 500;
const ROOT_SUFFIX = '.root';

/** Every assets root that the export folder has been built into. */
export function rootsBuiltFrom(exportFolder: string): string[] {
  const state = stateFolder(exportFolder);
  const names = statIfPresent(state) ? readdirSync(state).filter((name) => name.endsWith(ROOT_SUFFIX)) : [];
  return names.map((name) => resolve(exportFolder, readFileSync(join(state, name), 'utf8')));
}

/** An entry without its value takes the key out. */
export type Entry =
  | { asset: string; record?: AssetRecord }
  | ({ file: string } & Partial<FileRecord>)
  | { gone: string; trace?: Trace }
  | { manifest: ManifestState };

/**
 * What the studio knows about one assets root: a record for each source, and one for each file that it wrote.
 * Changes are appended as lines of JSON, so a crash loses at most the last, and costs only some work done again.
 */
export class Ledger {
  readonly assets = new Map<string, AssetRecord>();
  readonly files = new Map<string, FileRecord>();
  readonly traces = new Map<string, Trace>();
  manifest?: ManifestState;
  /** Tells apart the assets roots that one export folder feeds. */
  readonly id: string;
  private readonly path: string;
  private readonly root: string;
  private stamp = '';
  private lines = 0;
  private unsaved: Entry[] = [];

  constructor(exportFolder: string, assetsRoot: string) {
    this.root = pathBetween(exportFolder, assetsRoot);
    this.id = hashOf(this.root).slice(0, 8);
    this.path = join(stateFolder(exportFolder), `ledger-1-${this.id}.jsonl`);
  }

  /** Takes in what other processes wrote, and says whether there was any. */
  refresh(): boolean {
    const stamp = stampOf(statIfPresent(this.path));
    if (stamp === this.stamp) return false;
    this.stamp = stamp;
    for (const records of [this.assets, this.files, this.traces]) records.clear();
    [this.lines, this.unsaved, this.manifest] = [0, [], undefined];
    for (const line of readIfPresent(this.path)?.toString('utf8').split('\n') ?? []) {
      try {
        if (line) this.apply(JSON.parse(line) as Entry);
      } catch {
        // A crash left this line incomplete.
      }
    }
    return true;
  }

  /** Changes it in memory alone, which needs no lock. The next `append` saves these entries too. */
  assume(entries: Entry[]): void {
    for (const entry of entries) this.apply(entry);
    this.unsaved = this.unsaved.concat(entries);
  }

  append(entries: Entry[]): void {
    if (!entries.length && !this.unsaved.length) return;
    if (this.lines === this.unsaved.length) writeAtomically(this.path + ROOT_SUFFIX, this.root);
    try {
      appendFileSync(this.path, serialize([...this.unsaved, ...entries]));
    } catch (error) {
      throw Object.assign(error as Error, { path: this.path });
    }
    this.unsaved = [];
    for (const entry of entries) this.apply(entry);
    this.stamp = stampOf(statIfPresent(this.path));
  }

  /** Rewrites the file once a good part of its lines are outdated, since every start reads them all. */
  compact(): void {
    if (this.lines <= 1.2 * (this.assets.size + this.files.size + this.traces.size) + FEW_LINES) return;
    const entries: Entry[] = [
      ...[...this.assets].map(([asset, record]) => ({ asset, record })),
      ...[...this.files].map(([file, record]) => ({ file, ...record })),
      ...[...this.traces].slice(-MOST_TRACES).map(([gone, trace]) => ({ gone, trace })),
      ...(this.manifest ? [{ manifest: this.manifest }] : []),
    ];
    writeAtomically(this.path, serialize(entries));
    this.lines = entries.length;
    this.stamp = stampOf(statIfPresent(this.path));
  }

  private apply(entry: Entry): void {
    this.lines++;
    if ('manifest' in entry) return void (this.manifest = entry.manifest);
    if ('gone' in entry) return setOrDelete(this.traces, entry.gone, entry.trace);
    if (this.manifest?.isCurrent) this.manifest = { ...this.manifest, isCurrent: false };
    if ('asset' in entry) setOrDelete(this.assets, entry.asset, entry.record);
    else setOrDelete(this.files, entry.file, entry.hash ? (entry as FileRecord) : undefined);
  }
}

function setOrDelete<Value>(map: Map<string, Value>, key: string, value: Value | undefined): void {
  if (value) map.set(key, value);
  else map.delete(key);
}

/** It changes whenever the bytes of an output do, or the edits that they were made with. */
export function revisionOf({ files }: Ledger, record: Pick<AssetRecord, 'outputs' | 'inputs'> | undefined): string {
  const edits = record?.inputs.find(({ kind }) => kind === 'edits');
  return hashOf([...(record?.outputs ?? []).map((path) => files.get(path)?.hash), edits?.hash].join());
}

/** Each line starts with its line break, so that it cannot run into a torn one before it. */
function serialize(entries: Entry[]): string {
  return entries.map((entry) => `\n${JSON.stringify(entry)}`).join('');
}
