import { posix } from 'node:path';
import type { Scene } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import { READERS } from '@main/formats/registry';
import type { PassContext } from '../draft';
import { validate } from '../passes/validate';
import { readContextOf, readList } from '../readContext';

/** Each edit of a character converts it again, and reading its clips would take most of that time. */
const RECENT = new Map<string, Scene>();
const MOST_RECENT_BYTES = 100e6;
let recentBytes = 0;

/** Gives the sources that `clipsFrom` names, other than the model itself. */
export function clipFilesOf(context: PassContext): string[] {
  const { settings, source, warn } = context;
  const paths = settings.clipsFrom.flatMap((pattern) => {
    const models = readList(context, pattern, 'glob').filter((path) => posix.extname(path).toLowerCase() in READERS);
    if (!models.length) warn(`Clips are to come from "${pattern}", but the export folder has no such model file.`);
    return models;
  });
  return [...new Set(paths)].filter((path) => path !== source);
}

/** Reads a file for its bones and clips alone. The scene must not be changed. */
export async function readClipFile(path: string, context: PassContext): Promise<Scene> {
  const extension = posix.extname(path).toLowerCase();
  if (extension === '.blend')
    throw new InputError('Clips cannot be taken straight from a .blend.', 'Export them as glTF.');
  const file = context.read(path, 'standalone');
  if (!file) throw new InputError('It vanished while it was being read.', '');
  const known = RECENT.get(file.hash);
  if (known) return known;

  const quiet = { ...context, source: path, bytes: file.bytes, warn: (): void => undefined };
  const companions: string[] = [];
  const read: PassContext['read'] = (other, kind) => {
    if (kind === 'companion') companions.push(other);
    return kind === 'companion' ? context.read(other, kind) : undefined;
  };
  const [scene] = await (
    await READERS[extension]()
  )({ ...readContextOf({ ...quiet, read }, new Map()), findFiles: () => [], findImages: () => [] });
  validate(scene, quiet);
  if (recentBytes > MOST_RECENT_BYTES) {
    RECENT.clear();
    recentBytes = 0;
  }
  if (!companions.length) RECENT.set(file.hash, scene);
  recentBytes += file.bytes.length;
  return scene;
}
