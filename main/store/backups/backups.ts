import { linkSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { BackupInfo } from '@common/ipc/state';
import { readIfPresent, relativePath, stateFolder, statIfPresent, writeAtomically } from '@main/base/files';
import { filesIn } from '@main/base/scan';

/** Earlier outputs go, oldest first, beyond any of these. What the studio did not write stays for good. */
const KEPT = { days: 30, count: 500, bytes: 1e9 };
/** Adding up the sizes of all backups takes too long to do for each new one. */
const PRUNED_EVERY = 20;
const ROOT_FILE = '.root';
const ID = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d)-(\d{3}Z)-(outputs|yours)$/;

export const backupFolder = (home: string, id = ''): string => join(stateFolder(home), 'backups', id);

function idsIn(home: string): string[] {
  return statIfPresent(backupFolder(home))
    ? readdirSync(backupFolder(home))
        .filter((id) => ID.test(id))
        .sort()
        .reverse()
    : [];
}

/** Gives the newest backup first. */
export function listBackups(home: string): BackupInfo[] {
  return idsIn(home).map((id) => ({
    id,
    time: Date.parse(id.replace(ID, '$1:$2:$3.$4')),
    isYours: id.endsWith('yours'),
    root: resolve(home, readIfPresent(join(backupFolder(home, id), ROOT_FILE))?.toString('utf8') ?? ''),
    files: filesIn(backupFolder(home, id)),
  }));
}

export function pruneBackups(home: string, limits = KEPT): void {
  let bytes = 0;
  listBackups(home)
    .filter(({ isYours }) => !isYours)
    .forEach(({ id, time, files }, newer) => {
      for (const file of files) bytes += statIfPresent(join(backupFolder(home, id), file))?.size ?? 0;
      const isBeyond = newer >= limits.count || bytes > limits.bytes || Date.now() - time > limits.days * 864e5;
      if (newer > 0 && isBeyond) rmSync(backupFolder(home, id), { recursive: true, force: true });
    });
}

/** Keeps the files below `root` that one run is about to replace or remove. */
export class Backup {
  private folder?: string;

  constructor(
    private readonly home: string,
    private readonly root: string,
    private readonly kind: 'outputs' | 'yours',
  ) {}

  /** Gives the copy's path from the home folder. Of two versions of a file, the first stays. */
  keep(path: string): string {
    const [file, copy] = [join(this.root, path), join((this.folder ??= this.begin()), path)];
    if (!statIfPresent(copy) && !(this.kind === 'outputs' && linked(file, copy)))
      writeAtomically(copy, readFileSync(file), { flush: this.kind === 'yours' });
    return relativePath(this.home, copy);
  }

  private begin(): string {
    if (idsIn(this.home).length % PRUNED_EVERY === 0) pruneBackups(this.home);
    for (let time = Date.now(); ; time++) {
      const folder = backupFolder(this.home, `${new Date(time).toISOString().replace(/[:.]/g, '-')}-${this.kind}`);
      if (statIfPresent(folder)) continue;
      writeAtomically(join(folder, ROOT_FILE), relativePath(this.home, this.root));
      return folder;
    }
  }
}

/** A second name costs no time or space. It holds, because outputs are replaced by renaming and never written into. */
function linked(file: string, copy: string): boolean {
  try {
    mkdirSync(dirname(copy), { recursive: true });
    linkSync(file, copy);
    return true;
  } catch {
    return false;
  }
}
