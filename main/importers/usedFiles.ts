import { basename, dirname, extname, isAbsolute, resolve } from 'node:path';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { readIfPresent, statIfPresent } from '@main/base/files';
import { locateLoosely } from '@main/base/locate';
import type { ReadContext } from '@main/formats/reader';
import { READERS } from '@main/formats/registry';
import { isRemote } from '@main/formats/shared/nearby';

export interface UsedFile {
  file: string;
  /** The model names it by its whole path, but would take a file of that name beside itself first. */
  isFoundByName?: boolean;
}

/** These formats name a file by exactly one path. The readers of the others also look near the model. */
const EXACT_FORMATS = ['.glb', '.gltf'];

/** Gives the files that a model outside any project would miss if it were moved, by noting what its reader asks for. */
export async function listUsedFiles(model: string): Promise<UsedFile[]> {
  const extension = extname(model).toLowerCase();
  const used = new Map<string, UsedFile>();
  const readFile: ReadContext['readFile'] = (path) => {
    const file = isRemote(path) ? undefined : locateLoosely(resolve(dirname(model), path));
    const bytes = file && statIfPresent(file)?.isFile() ? readIfPresent(file) : undefined;
    if (!file || !bytes) return undefined;
    if (!isAbsolute(path)) used.set(file, { file });
    else if (!EXACT_FORMATS.includes(extension) && !used.has(file)) used.set(file, { file, isFoundByName: true });
    return { bytes: new Uint8Array(bytes), hash: file, path: file };
  };
  const read = await READERS[extension]();
  try {
    await read({
      name: basename(model, extname(model)).normalize(),
      folder: '.',
      bytes: new Uint8Array(readIfPresent(model) ?? []),
      readFile,
      findFiles: () => [],
      findImages: () => [],
      chosenFile: () => undefined,
      offerChoice: () => undefined,
      examine: () => ({ hasAlpha: false, asMask: 'blended', asInvertedMask: 'blended' }),
      findDefinition: stockDefinition,
      warn: () => undefined,
    });
  } catch {
    // A damaged model is copied with what it has named so far, and its import says what is wrong with it.
  }
  return [...used.values()];
}
