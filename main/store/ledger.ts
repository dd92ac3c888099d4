import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { hashOf } from '@main/base/hash';
import { readIfPresent, relativePath, stampOf, stateFolder, statIfPresent, writeAtomically } from '@main/base/files';
import type { Dependency } from './dependencies';

/** What an asset's outputs were last made from. */
export interface AssetRecord {
  converter: string;
  settings: string;
  stem: string;
  /** The files that the import read or looked for. */
  inputs: Dependency[];
  /** After a failure, these are the outputs of the last success. */
  outputs: string[];
  /** The file that each texture recipe gave. */
  textures: Record<string, string>;
  warnings: string[];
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

const ROOT_SUFFIX = '.root';

/** Every assets root that the export folder has been built into. */
export function rootsBuiltFrom(exportFolder: string): string[] {
  const state = stateFolder(exportFolder);
  const names = statIfPresent(state) ? readdirSync(state).filter((name) => name.endsWith(ROOT_SUFFIX)) : [];
  return names.map((name) => resolve(exportFolder, readFileSync(join(state, name), 'utf8')));
}

/** An entry without its value takes the key out. */
type Entry = { asset: string; record?: AssetRecord } | { file: string; hash?: string };

/**
 * What the studio knows about one assets root: a record for each source, and the hash of each file that it wrote.
 * Changes are appended as lines of JSON, so a crash loses at most the last, and costs only some work done again.
 */
export class Ledger {
  readonly assets = new Map<string, AssetRecord>();
  readonly files = new Map<string, string>();
  /** Tells apart the assets roots that one export folder feeds. */
  readonly id: string;
  private readonly path: string;
  private readonly root: string;
  private stamp = '';
  private lines = 0;

  constructor(exportFolder: string, assetsRoot: string) {
    this.root = relativePath(exportFolder, assetsRoot);
    this.id = hashOf(this.root).slice(0, 8);
    this.path = join(stateFolder(exportFolder), `ledger-1-${this.id}.jsonl`);
  }

  /** Takes in what other processes wrote, and says whether there was any. */
  refresh(): boolean {
    const stamp = stampOf(statIfPresent(this.path));
    if (stamp === this.stamp) return false;
    this.stamp = stamp;
    this.assets.clear();
    this.files.clear();
    this.lines = 0;
    for (const line of readIfPresent(this.path)?.toString('utf8').split('\n') ?? []) {
      try {
        if (line) this.apply(JSON.parse(line) as Entry);
      } catch {
        // A crash left this line incomplete.
      }
    }
    return true;
  }

  append(entries: Entry[]): void {
    if (!entries.length) return;
    if (!this.lines) writeAtomically(this.path + ROOT_SUFFIX, this.root);
    try {
      appendFileSync(this.path, serialize(entries));
    } catch (error) {
      throw Object.assign(error as Error, { path: this.path });
    }
    for (const entry of entries) this.apply(entry);
    this.stamp = stampOf(statIfPresent(this.path));
  }

  /** Rewrites the file once most of its lines are outdated. */
  compact(): void {
    if (this.lines <= 2 * (this.assets.size + this.files.size)) return;
    const entries: Entry[] = [
      ...[...this.assets].map(([asset, record]) => ({ asset, record })),
      ...[...this.files].map(([file, hash]) => ({ file, hash })),
    ];
    writeAtomically(this.path, serialize(entries));
    this.lines = entries.length;
    this.stamp = stampOf(statIfPresent(this.path));
  }

  private apply(entry: Entry): void {
    this.lines++;
    if ('asset' in entry) {
      if (entry.record) this.assets.set(entry.asset, entry.record);
      else this.assets.delete(entry.asset);
    } else if (entry.hash) {
      this.files.set(entry.file, entry.hash);
    } else {
      this.files.delete(entry.file);
    }
  }
}

/** Each line starts with its line break, so that it cannot run into a torn one before it. */
function serialize(entries: Entry[]): string {
  return entries.map((entry) => `\n${JSON.stringify(entry)}`).join('');
}
