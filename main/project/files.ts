import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { errorCode, isMissing } from '@main/errors';

export const TEMPORARY_SUFFIX = '.jme-tmp';

export function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    // No file can have a name that is too long, or has a zero in it.
    if (isMissing(error) || errorCode(error) === 'ENAMETOOLONG' || path.includes('\0')) return undefined;
    throw error;
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Changes whenever the file is written or replaced, even by a tool that puts the old modification time back. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : 'missing';
}

export function writeTemporary(path: string, content: Uint8Array | string): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path + TEMPORARY_SUFFIX, content);
  return path + TEMPORARY_SUFFIX;
}

/** A reader sees the old file or the new one, never a part. */
export function writeAtomically(path: string, content: Uint8Array | string): void {
  renameSync(writeTemporary(path, content), path);
}

export function relativePath(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

/** By their spelling alone. A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

/** Holds hashes, the lock and backups, and is safe to delete. */
export function stateFolder(exportFolder: string): string {
  return join(exportFolder, '.jme-studio');
}

/** Keeps a copy of something that is about to be replaced or removed. Gives its path from the export folder. */
export function backUp(exportFolder: string, path: string, bytes: Uint8Array): string {
  const backup = join(stateFolder(exportFolder), 'backups', new Date().toISOString().replace(/[:.]/g, '-'), path);
  writeAtomically(backup, bytes);
  return relativePath(exportFolder, backup);
}
