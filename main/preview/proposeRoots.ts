import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { statIfPresent } from '@main/base/files';

/** The SDK's layout, and Gradle's and Maven's. An `assets` module has both, and then the deeper one is right. */
const LAYOUTS = ['assets/src/main/resources', 'assets', 'src/main/resources'];
const LEVELS_UP = 3;
const MOST_PROPOSALS = 5;
const MOST_NEIGHBOURS = 50;

function isFolder(path: string): boolean {
  try {
    return statIfPresent(path)?.isDirectory() ?? false;
  } catch {
    return false;
  }
}

function subfolders(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const names = entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.')).map(({ name }) => name);
    return names.length > MOST_NEIGHBOURS ? [] : names.sort().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Folders near the export folder that look like a game's assets root, nearest first. */
export function proposeAssetsRoots(exportFolder: string): string[] {
  const found = new Set<string>();
  let folder = exportFolder;
  for (let level = 0; level <= LEVELS_UP; level++, folder = dirname(folder)) {
    const neighbours = level > 0 && level < LEVELS_UP ? subfolders(folder) : [];
    for (const project of [folder, ...neighbours]) {
      for (const path of LAYOUTS.map((layout) => join(project, layout)).filter(isFolder)) found.add(path);
    }
  }
  return [...found].slice(0, MOST_PROPOSALS);
}
