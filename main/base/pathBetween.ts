import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { relativePath } from './files';
import { spellingAmong } from './names';

function namesBeside(path: string): string[] {
  try {
    return existsSync(path) ? readdirSync(dirname(path)) : [];
  } catch {
    // A folder may let us through without letting us list it.
    return [];
  }
}

function spelledAsOnDisk(path: string): string {
  if (dirname(path) === path) return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  return join(spelledAsOnDisk(dirname(path)), spellingAmong(namesBeside(path), basename(path)));
}

/** Gives the same relative path in whatever letter case the two folders were typed, so that it can serve as a key. */
export function pathBetween(from: string, to: string): string {
  if (process.platform === 'linux') return relativePath(from, to);
  return relativePath(spelledAsOnDisk(resolve(from)), spelledAsOnDisk(resolve(to)));
}
