import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '@common/collections';
import { globMatcher } from '@common/settings/folders';
import { isMissing } from './errors';
import { realPathOf, statIfPresent } from './files';

export interface Scan {
  /** Relative to the folder, and sorted. */
  files: string[];
  /** Each of these ends with a slash. */
  folders: string[];
  unreadable: { folder: string; error: unknown }[];
}

export function isIgnoredName(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

export function scanFiles(top: string): Scan {
  const scan: Scan = { files: [], folders: [], unreadable: [] };
  const visit = (folder: string, realAncestors: string[]): void => {
    const real = realPathOf(join(top, folder));
    if (realAncestors.includes(real)) return;
    scan.folders.push(folder);
    for (const entry of readdirSync(real, { withFileTypes: true })) {
      if (isIgnoredName(entry.name)) continue;
      const path = folder + entry.name;
      try {
        const target = entry.isSymbolicLink() ? statIfPresent(join(real, entry.name)) : entry;
        if (target?.isDirectory()) visit(`${path}/`, [...realAncestors, real]);
        else if (target?.isFile()) scan.files.push(path);
      } catch (error) {
        if (!isMissing(error)) scan.unreadable.push({ folder: `${path}/`, error });
      }
    }
  };
  visit('', []);
  scan.files.sort(compareText);
  return scan;
}

/** Gives no files if there is no such folder. */
export function filesIn(folder: string): string[] {
  return statIfPresent(folder)?.isDirectory() ? scanFiles(folder).files : [];
}

/** Gives the matches of a glob, from the folder. It looks only below the glob's plain beginning. */
export function filesMatching(folder: string, glob: string): string[] {
  const start = /^[^*?[{(!\\]*\//.exec(glob)?.[0] ?? '';
  return filesIn(join(folder, start))
    .map((path) => start + path)
    .filter(globMatcher(glob));
}
