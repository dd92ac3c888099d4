import { renameSync, rmdirSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { isPristine } from '@main/formats/j3m/seal';
import { InputError } from '@main/errors';
import { hashOf } from '@main/hash';
import { foldCase } from '@main/names';
import { backUp, readIfPresent, TEMPORARY_SUFFIX, writeTemporary } from './files';
import { iconPath } from './outputNames';
import type { Workspace } from './workspace';

export interface OutputFile {
  path: string;
  bytes: Uint8Array;
}

export interface Backup {
  path: string;
  backup: string;
}

/** The only code that changes the assets root. Lives for one reimport, under the project's lock. */
export class OutputStore {
  private readonly spellings: Map<string, string>;
  private readonly backedUp = new Set<string>();

  /** All that it has made. */
  readonly backups: Backup[] = [];

  /** `sources` are files that must not change, whatever is asked. */
  constructor(
    private readonly workspace: Workspace,
    private readonly sources = new Set<string>(),
  ) {
    this.spellings = new Map([...workspace.ledger.files.keys()].map((path) => [foldCase(path), path]));
  }

  /** Whether the file is still exactly as the studio wrote it. */
  isIntact(path: string): boolean {
    const bytes = readIfPresent(this.locate(path));
    return bytes !== undefined && hashOf(bytes) === this.workspace.ledger.files.get(path);
  }

  /** Writes all the files aside, then renames them into place in the order given. */
  commit(files: OutputFile[]): Backup[] {
    const { ledger } = this.workspace;
    const backups: Backup[] = [];
    // Several scenes of one source may bring the same file.
    const changed = [...new Map(files.map((file) => [file.path, file])).values()].filter(({ path, bytes }) => {
      this.retireOtherSpelling(path);
      const present = readIfPresent(this.locate(path));
      if (present?.equals(bytes)) return false;
      if (this.sources.has(this.locate(path)))
        throw new InputError(`${path} would replace one of the model's own files.`, 'Choose another target.');
      if (present) backups.push(...this.backUpUnlessOurs(path, present));
      return true;
    });
    const claims = files.map(({ path, bytes }) => ({ file: path, hash: hashOf(bytes) }));
    try {
      for (const { path, bytes } of changed) writeTemporary(this.locate(path), bytes);
      // Claimed before they appear, so that a crash cannot leave a file of ours that looks like the user's.
      ledger.append(claims.filter(({ file, hash }) => ledger.files.get(file) !== hash));
      for (const { path } of changed) renameSync(this.locate(path) + TEMPORARY_SUFFIX, this.locate(path));
    } catch (error) {
      for (const { path } of changed) this.removeTemporary(path);
      throw error;
    }
    return backups;
  }

  /** Makes now the backups that sweeping these files would, so that they can be told of. */
  backUpChanged(paths: string[]): Backup[] {
    return paths.flatMap((path) => {
      const present = readIfPresent(this.locate(path));
      return present ? this.backUpUnlessOurs(path, present) : [];
    });
  }

  /** Removes the studio's own files that no asset uses any more. */
  sweep(): void {
    for (const path of unusedOutputs(this.workspace)) this.remove(path);
  }

  private locate(path: string): string {
    return join(this.workspace.assetsRoot, path);
  }

  /** Where case is ignored, the old spelling would be kept, which the engine refuses, and later swept. */
  private retireOtherSpelling(path: string): void {
    const other = this.spellings.get(foldCase(path));
    if (other && other !== path) this.remove(other);
    this.spellings.set(foldCase(path), path);
  }

  private backUpUnlessOurs(path: string, bytes: Buffer): Backup[] {
    const isOurs =
      hashOf(bytes) === this.workspace.ledger.files.get(path) ||
      (path.endsWith('.j3m') && isPristine(bytes.toString('utf8')));
    if (isOurs || this.backedUp.has(path)) return [];
    this.backedUp.add(path);
    this.backups.push({ path, backup: backUp(this.workspace.home, path, bytes) });
    return this.backups.slice(-1);
  }

  private removeTemporary(path: string): void {
    try {
      rmSync(this.locate(path) + TEMPORARY_SUFFIX, { force: true });
    } catch {
      // Its folder could not be made, so it never existed.
    }
  }

  private remove(path: string): void {
    const present = readIfPresent(this.locate(path));
    if (present) {
      this.backUpUnlessOurs(path, present);
      rmSync(this.locate(path));
    }
    this.removeTemporary(path);
    this.workspace.ledger.append([{ file: path }]);
    try {
      for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
        rmdirSync(this.locate(folder));
    } catch {
      // The first folder that still holds something ends the climb.
    }
  }
}

/** Models first, so that none is ever left naming a file that is gone. */
export function unusedOutputs({ ledger }: Workspace): string[] {
  const used = new Set([...ledger.assets.values()].flatMap(({ outputs, stem }) => [...outputs, iconPath(stem)]));
  const rank = (path: string): number => ['.j3m', '.j3o'].indexOf(posix.extname(path));
  return [...ledger.files.keys()].filter((path) => !used.has(path)).sort((a, b) => rank(b) - rank(a));
}
