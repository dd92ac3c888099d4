import { rmdirSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Backup } from './backups/backups';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { isPristine } from '@main/formats/j3m/seal';
import { hashOf } from '@main/base/hash';
import { foldCase } from '@main/base/names';
import { isInside, retryIfBusy, readIfPresent, writeTogether } from '@main/base/files';
import { byDependence, iconPath } from './outputNames';
import type { Root } from './root';

export interface OutputFile {
  path: string;
  bytes: Uint8Array;
}

/** A file that someone else made or changed, and where its copy is. */
export interface KeptFile {
  path: string;
  backup: string;
}

/** The only code by which a reimport changes the assets root. Lives for one reimport, under the project's lock. */
export class OutputStore {
  readonly kept: KeptFile[] = [];
  private readonly spellings: Map<string, string>;
  private readonly backups: Record<'outputs' | 'yours', Backup>;

  /** `sources` are files that must not change, whatever is asked. */
  constructor(
    private readonly root: Root,
    private readonly sources = new Set<string>(),
  ) {
    const { home, assetsRoot, ledger } = root;
    this.spellings = new Map([...ledger.files.keys()].map((path) => [foldCase(path), path]));
    this.backups = { outputs: new Backup(home, assetsRoot, 'outputs'), yours: new Backup(home, assetsRoot, 'yours') };
  }

  /** Whether the file is still exactly as the studio wrote it. */
  isIntact(path: string): boolean {
    const bytes = readIfPresent(this.locate(path));
    return bytes !== undefined && hashOf(bytes) === this.root.ledger.files.get(path);
  }

  /** The files appear in the order given. Several scenes of one source may bring the same one. */
  commit(given: OutputFile[]): KeptFile[] {
    const { ledger } = this.root;
    const files = [...new Map(given.map((file) => [file.path, file])).values()];
    const firstKept = this.kept.length;
    for (const { path } of [...files].reverse()) this.retireOtherSpelling(path);
    const changed = files.filter(({ path, bytes }) => {
      const present = readIfPresent(this.locate(path));
      if (present?.equals(bytes)) return false;
      if (this.sources.has(this.locate(path)))
        throw new InputError(`${path} would replace one of the model's own files.`, 'Choose another target.');
      if (present) this.backUp(path, present);
      return true;
    });

    // Claimed before they appear, so that a crash cannot leave a file of ours that looks like the user's.
    const claims = files.map(({ path, bytes }) => ({ file: path, hash: hashOf(bytes) }));
    const beforeRenaming = (): void =>
      ledger.append(claims.filter(({ file, hash }) => ledger.files.get(file) !== hash));
    writeTogether(
      changed.map(({ path, bytes }) => ({ path: this.locate(path), bytes })),
      { beforeRenaming },
    );
    return this.kept.slice(firstKept);
  }

  /** Backs up those of these files that were edited by hand. The sweep would do so too, but too late for the report. */
  keepChanged(paths: string[]): KeptFile[] {
    const firstKept = this.kept.length;
    for (const path of paths) {
      const present = readIfPresent(this.locate(path));
      if (present && !this.isOurs(path, present)) this.backUp(path, present);
    }
    return this.kept.slice(firstKept);
  }

  /** Removes the studio's own files that no asset uses any more. One that cannot go keeps the rest, which it may name. */
  sweep(): void {
    for (const path of unusedOutputs(this.root)) this.remove(path);
  }

  private locate(path: string): string {
    const { assetsRoot } = this.root;
    if (!isInside(assetsRoot, join(assetsRoot, path)))
      throw new InputError(`${path} is outside the assets root.`, 'Delete the folder .jme-studio, and reimport.');
    return join(assetsRoot, path);
  }

  /** Where case is ignored, the old spelling would be kept, which the engine refuses, and later swept. */
  private retireOtherSpelling(path: string): void {
    const other = this.spellings.get(foldCase(path));
    if (other && other !== path) this.remove(other);
    this.spellings.set(foldCase(path), path);
  }

  private isOurs(path: string, bytes: Buffer): boolean {
    return (
      hashOf(bytes) === this.root.ledger.files.get(path) || (path.endsWith('.j3m') && isPristine(decodeText(bytes)))
    );
  }

  private backUp(path: string, bytes: Buffer): void {
    if (this.isOurs(path, bytes)) this.backups.outputs.keep(path);
    else if (this.kept.every((file) => file.path !== path))
      this.kept.push({ path, backup: this.backups.yours.keep(path) });
  }

  private remove(path: string): void {
    const present = readIfPresent(this.locate(path));
    if (present) {
      this.backUp(path, present);
      retryIfBusy(() => rmSync(this.locate(path)));
    }
    this.root.ledger.append([{ file: path }]);
    try {
      for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
        rmdirSync(this.locate(folder));
    } catch {
      // The first folder that still holds something ends the climb.
    }
  }
}

/** Lists the files that no asset uses, in the order in which to remove them. */
export function unusedOutputs({ ledger }: Root): string[] {
  const used = new Set(
    [...ledger.assets.values()].flatMap(({ outputs, pending = [], stem }) => [...outputs, ...pending, iconPath(stem)]),
  );
  return [...ledger.files.keys()].filter((path) => !used.has(path)).sort(byDependence);
}
