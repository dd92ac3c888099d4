import { join, resolve } from 'node:path';
import { Backup } from './backups/backups';
import { decodeText } from '@main/base/decodeText';
import { InputError } from '@main/base/errors';
import { joinMarks, marksOf } from '@main/formats/j3m/marks';
import { readJ3m } from '@main/formats/j3m/read';
import { hasIntactSeal } from '@main/formats/j3m/releasedSeal';
import { contentHash } from '@main/base/hash';
import { foldCase } from '@main/base/names';
import { isInside, readIfPresent, removeWithFolders, stampOf, statIfPresent, writeTogether } from '@main/base/files';
import type { FileRecord } from './ledger';
import { claimsOfOthers, type Claim } from './manifest/owners';
import { namedByMaterials, pathsNamedBy } from './namedFiles';
import { byDependence, iconPath, isSameForEveryProject } from './outputNames';
import type { Root } from './root';
import { respeller } from './spelling';

export interface OutputFile {
  path: string;
  bytes: Uint8Array;
  /** For a texture, the key of its recipe. */
  recipe?: string;
}

/** A file that someone else made or changed, and where its copy is. */
export interface KeptFile {
  path: string;
  backup: string;
}

export function recordOfFile({ path, bytes, recipe }: OutputFile): FileRecord {
  const record = { hash: contentHash(bytes), recipe };
  try {
    return path.endsWith('.j3m') ? { ...record, marks: marksOf(readJ3m(decodeText(bytes))) } : record;
  } catch {
    // A `.j3o` source may bring a material that the studio cannot read.
    return record;
  }
}

/** The only code by which a reimport changes the game's files. Lives for one reimport, under the project's lock. */
export class OutputStore {
  private readonly kept = new Map<string, KeptFile & { isTold?: boolean }>();
  private readonly spellings: Map<string, string>;
  private readonly backups: Record<'outputs' | 'yours', Backup>;
  private readonly claims: Map<string, Claim>;
  private readonly respell: (path: string) => void;

  /** `sources` are files that must not change, whatever is asked. */
  constructor(
    private readonly root: Root,
    private readonly sources = new Set<string>(),
  ) {
    const { home, assetsRoot, ledger } = root;
    this.spellings = new Map([...ledger.files.keys()].map((path) => [foldCase(path), path]));
    this.respell = respeller(assetsRoot, ledger);
    this.backups = { outputs: new Backup(home, assetsRoot, 'outputs'), yours: new Backup(home, assetsRoot, 'yours') };
    this.claims = ledger.manifest ? claimsOfOthers(root) : new Map<string, Claim>();
  }

  /** Gives the file, if it is still as the studio wrote it. */
  readIntact(path: string): Buffer | undefined {
    const bytes = readIfPresent(this.locate(path));
    return bytes && contentHash(bytes) === this.root.ledger.files.get(path)?.hash ? bytes : undefined;
  }

  /** Whether another export folder wrote this version of the file. */
  isOfOthers(path: string, hash: string): boolean {
    return this.claims.get(foldCase(path))?.hashes.includes(hash) ?? false;
  }

  /** The files appear in the order given. Several scenes of one source may bring the same one. */
  commit(given: OutputFile[]): void {
    const { ledger } = this.root;
    const files = [...new Map(given.map((file) => [file.path, file])).values()].map((file) => ({
      ...file,
      record: recordOfFile(file),
    }));
    for (const { path, record } of files) this.checkClaim(path, record.hash);
    for (const { path } of [...files].reverse()) this.retireOtherSpelling(path);
    for (const { path } of files) this.respell(path);
    const changed = files.filter(({ path, bytes, record }) => {
      const present = readIfPresent(this.locate(path));
      if (present && (present.equals(bytes) || contentHash(present) === record.hash)) return false;
      if (this.sources.has(this.locate(path)))
        throw new InputError(`${path} would replace one of the model's own files.`, 'Choose another target.');
      if (present) this.backUp(path, present);
      return true;
    });

    // Both versions are claimed first, so that a crash cannot leave a file of ours that looks like the user's.
    const claims = changed.map(({ path, record }) => {
      const last = ledger.files.get(path);
      return { file: path, hash: record.hash, former: last?.hash, marks: joinMarks([record.marks, last?.marks]) };
    });
    writeTogether(
      changed.map(({ path, bytes }) => ({ path: this.locate(path), bytes })),
      { beforeRenaming: () => ledger.append(claims) },
    );
    const entries = files.map(({ path, record }) => ({ file: path, ...record, stamp: this.settledStamp(path) }));
    ledger.append(entries.filter((entry) => JSON.stringify(entry) !== JSON.stringify(ledger.files.get(entry.file))));
  }

  /** Backs up those of these files that were edited by hand. The sweep would do so too, but too late for the report. */
  keepChanged(paths: string[]): void {
    for (const path of paths) {
      const present = readIfPresent(this.locate(path));
      if (present && !this.isOurs(path, present)) this.backUp(path, present);
    }
  }

  /** Gives the backups of files that were not the studio's, among these paths. Each is given once. */
  takeKept(paths: Iterable<string>): KeptFile[] {
    const untold = [...new Set(paths)].flatMap((path) => this.kept.get(path) ?? []).filter(({ isTold }) => !isTold);
    for (const file of untold) file.isTold = true;
    return untold;
  }

  /** Removes the studio's own files that nothing uses any more. One that cannot go keeps the rest, which it may name. */
  sweep(): void {
    const { ledger, assetsRoot } = this.root;
    const unused = unusedOutputs(this.root);
    const named = namedByMaterials(assetsRoot, unused);
    for (const path of unused) {
      const namedBy = named.get(path);
      if (namedBy && !this.claims.has(foldCase(path)))
        ledger.append([{ ...ledger.files.get(path), file: path, namedBy }]);
      else this.remove(path);
    }
  }

  /** Moves a file into the backups. One that another export folder has too is only given up. */
  remove(path: string): void {
    if (!this.claims.has(foldCase(path))) {
      const present = readIfPresent(this.locate(path));
      if (present) this.backUp(path, present);
      removeWithFolders(this.root.assetsRoot, path);
    }
    this.root.ledger.append([{ file: path }]);
  }

  private locate(path: string): string {
    const { assetsRoot } = this.root;
    if (!isInside(assetsRoot, join(assetsRoot, path)))
      throw new InputError(`${path} is outside the assets root.`, 'Delete the folder .jme-studio, and reimport.');
    return join(assetsRoot, path);
  }

  /** A file system that counts whole seconds would not show a hand edit that follows at once. */
  private settledStamp(path: string): string | undefined {
    const stats = path.endsWith('.j3m') ? statIfPresent(this.locate(path)) : undefined;
    return stats && stats.mtimeMs % 1000 ? stampOf(stats) : undefined;
  }

  /** It is no `InputError`, because a change in the other folder can mend it. */
  private checkClaim(path: string, hash: string): void {
    const claim = this.claims.get(foldCase(path));
    if (!claim || this.isOfOthers(path, hash) || isSameForEveryProject(path)) return;
    if (!claim.isAhead && this.root.ledger.files.has(path)) return;
    const other = resolve(this.root.assetsRoot, claim.exportFolder);
    throw new Error(
      `${path} belongs to the export folder ${other}. Rename one of the sources, or give each folder a targetPath of its own. If that folder is no longer used, delete ${claim.manifest}.`,
    );
  }

  /** Where case is ignored, the old spelling would be kept, which the engine refuses, and later swept. */
  private retireOtherSpelling(path: string): void {
    const other = this.spellings.get(foldCase(path));
    if (other && other !== path) this.remove(other);
    this.spellings.set(foldCase(path), path);
  }

  private isOurs(path: string, bytes: Buffer): boolean {
    const { hash, former } = this.root.ledger.files.get(path) ?? {};
    return [hash, former].includes(contentHash(bytes)) || (path.endsWith('.j3m') && hasIntactSeal(decodeText(bytes)));
  }

  private backUp(path: string, bytes: Buffer): void {
    if (this.isOurs(path, bytes)) this.backups.outputs.keep(path);
    else if (!this.kept.has(path)) this.kept.set(path, { path, backup: this.backups.yours.keep(path) });
  }
}

function filesOfNoAsset({ ledger }: Root): [string, FileRecord][] {
  const used = new Set<string>();
  for (const { outputs, pending = [], stem } of ledger.assets.values()) {
    for (const path of outputs) used.add(path);
    for (const path of pending) used.add(path);
    used.add(iconPath(stem));
  }
  return [...ledger.files].filter(([path]) => !used.has(path));
}

/** Lists the files that nothing is known to use, in the order in which to remove them. */
export function unusedOutputs(root: Root): string[] {
  const unused = filesOfNoAsset(root);
  const leaving = new Set(unused.flatMap(([path, { namedBy }]) => (namedBy ? [] : path)));
  const isStillNamed = (path: string, { namedBy }: FileRecord): boolean =>
    namedBy !== undefined && !leaving.has(namedBy) && pathsNamedBy(root.assetsRoot, namedBy).includes(path);
  return unused.flatMap(([path, record]) => (isStillNamed(path, record) ? [] : path)).sort(byDependence);
}

/** Warns of the files that stay only because a material names them. */
export function describeKeptFiles(root: Root): string[] {
  if (![...root.ledger.files.values()].some(({ namedBy }) => namedBy)) return [];
  return filesOfNoAsset(root).flatMap(([path, { namedBy }]) =>
    namedBy
      ? `${namedBy} names ${path}, which no asset makes any more. The file stays, but a repaint does not reach it and a clean build lacks it. Name the model's present texture, or a copy of your own.`
      : [],
  );
}
