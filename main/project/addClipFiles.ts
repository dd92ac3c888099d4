import { basename, extname, posix } from 'node:path';
import { isInside, relativePath } from '@main/base/files';
import { withoutExtension } from '@main/store/outputNames';
import { changeSettings, loadSettings } from '@main/store/projectFile';
import { copyIn } from './copyIn';

/** A `.gltf` keeps its keys in a second file, so it has to be in the export folder already. */
const WHOLE_FILES = ['.fbx', '.glb', '.dae'];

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
