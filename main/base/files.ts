import {
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { errorCode, isMissing } from './errors';

/** On Windows, a virus scanner or the game holds a file for a moment, and nothing can replace it meanwhile. */
const RETRIES_MS = [15, 30, 60, 120, 240];

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    // No file can have a name that is too long, or has a zero in it.
    if (isMissing(error) || errorCode(error) === 'ENAMETOOLONG' || path.includes('\0')) return undefined;
    throw error;
  }
}

/** The system's own way throws on some of Windows' virtual drives, such as RAM disks. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return realpathSync(path);
  }
}

export function retryIfBusy<Result>(work: () => Result): Result {
  for (const pause of RETRIES_MS) {
    try {
      return work();
    } catch (error) {
      if (errorCode(error) !== 'EBUSY' && errorCode(error) !== 'EPERM') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return work();
}

export function readIfPresent(path: string): Buffer | undefined {
  try {
    // Asking first takes a fraction of the time of an exception.
    return retryIfBusy(() => statSync(path, { throwIfNoEntry: false }) && readFileSync(path));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Changes whenever the file is written or replaced, even by a tool that puts the old modification time back. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : 'missing';
}

/** A write in the same tick of the file system's clock would leave the stamp as it is. FAT's tick is two seconds. */
export function isTooFresh(modifiedMs: number): boolean {
  return Math.abs(Date.now() - modifiedMs) < (modifiedMs % 1000 === 0 ? 2000 : 20);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

const temporaryFor = (path: string): string => `${path}.${process.pid}.jme-tmp`;

/** A temporary file whose writer has died. This process never leaves one lying between two turns of its loop. */
export function isAbandoned(path: string): boolean {
  const pid = Number(/\.(\d+)\.jme-tmp$/.exec(path)?.[1]);
  return pid === process.pid || (pid > 0 && !isRunning(pid));
}

/**
 * Writes all the files aside, then renames them into place in the order given, so that a reader sees no part of one.
 * `flush` waits for the disk, for what could not be made again after a power cut.
 */
export function writeTogether(
  files: { path: string; bytes: Uint8Array | string }[],
  { flush = false, beforeRenaming = (): void => undefined } = {},
): void {
  let current = '';
  try {
    for (const { path, bytes } of files) {
      mkdirSync(dirname((current = path)), { recursive: true });
      writeFileSync(temporaryFor(path), bytes, { flush });
    }
    beforeRenaming();
    for (const { path } of files) retryIfBusy(() => renameSync(temporaryFor((current = path)), path));
  } catch (error) {
    for (const { path } of files) if (statIfPresent(temporaryFor(path))) rmSync(temporaryFor(path));
    // The user knows the file by its own name.
    const { path = temporaryFor(current) } = error as NodeJS.ErrnoException;
    throw path === temporaryFor(current) ? Object.assign(error as Error, { path: current }) : error;
  }
}

export function writeAtomically(path: string, bytes: Uint8Array | string, { flush = false } = {}): void {
  writeTogether([{ path, bytes }], { flush });
}

/** Removes a file, and the folders below `top` that this leaves empty. */
export function removeWithFolders(top: string, path: string): void {
  if (statIfPresent(join(top, path))) retryIfBusy(() => rmSync(join(top, path)));
  try {
    for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) rmdirSync(join(top, folder));
  } catch {
    // The first folder that still holds something ends the climb.
  }
}

export function relativePath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

/** Compares the paths by their spelling alone. A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

/** This folder holds hashes, the lock and backups. */
export function stateFolder(exportFolder: string): string {
  return join(exportFolder, '.jme-studio');
}
