import { readFileSync } from 'node:fs';
import { basename, extname, join, posix } from 'node:path';
import { isInside, relativePath, writeAtomically } from '@main/base/files';
import { safeFileName } from '@main/base/names';
import { withoutExtension } from '@main/store/outputNames';
import { changeSettings, loadSettings } from '@main/store/projectFile';
import { numberedName, standingOf } from './addFiles/copies';

/** A `.gltf` keeps its keys in a second file, so it has to be in the export folder already. */
const WHOLE_FILES = ['.fbx', '.glb', '.dae'];

function copyIn(folder: string, into: string, file: string): string {
  const extension = extname(file);
  for (let count = 1; ; count++) {
    const path = `${into}/${numberedName(safeFileName(basename(file, extension)), count)}${extension}`;
    const standing = standingOf(file, join(folder, path));
    if (standing === 'different') continue;
    if (standing !== 'same') writeAtomically(join(folder, path), readFileSync(file));
    return path;
  }
}

/**
 * Gives the paths by which a model can borrow the clips of these files. Those from elsewhere are copied to a folder
 * beside it, which is excluded, so that they do not become models of their own.
 */
export function addClipFiles(folder: string, source: string, files: string[]): string[] {
  const refused = files.find(
    (file) => ![...WHOLE_FILES, ...(isInside(folder, file) ? ['.gltf'] : [])].includes(extname(file).toLowerCase()),
  );
  if (refused) throw new Error(`Clips cannot be added from ${basename(refused)}. Choose an .fbx, a .glb or a .dae.`);
  const into = posix.normalize(`${withoutExtension(source)} clips`);
  const { exclude = [] } = loadSettings(folder) ?? {};
  if (files.some((file) => !isInside(folder, file)) && !exclude.includes(into))
    changeSettings(folder, [{ path: ['exclude'], value: [...exclude, into] }]);
  return files.map((file) => (isInside(folder, file) ? relativePath(folder, file) : copyIn(folder, into, file)));
}
