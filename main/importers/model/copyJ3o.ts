import { posix, resolve } from 'node:path';
import { hasEdits } from '@common/edits/schema';
import { rehome } from '@main/formats/j3o/rehome';
import { hashOf } from '@main/base/hash';
import { safeFileName } from '@main/base/names';
import { pathAfterFile } from '@main/store/textureNames';
import type { ImportContext } from '../importer';
import { createDraft, type Models } from './draft';

const IMAGE = /\.(?!j3[om]$|wav$|ogg$)\w+$/i;

/** A j3o's paths count from an assets root, which is some folder above it. */
function rootsAbove(source: string): string[] {
  const parts = source.split('/').slice(0, -1);
  return [...parts.keys(), parts.length].map((depth) => parts.slice(0, depth).join('/'));
}

/** A source that is a j3o already goes into the game as it is, with the files that it names. */
export function copyJ3o(context: ImportContext): Models {
  const { bytes: given, source, stem, assetsRoot, targetPath, keepsFolders, edits, read, has, warn } = context;
  if (hasEdits(edits)) warn('A .j3o is passed on as it is, so its edits are not applied. A script can change it.');
  const isElsewhere = (path: string): boolean => path.startsWith('Common/') || has(resolve(assetsRoot, `./${path}`));

  const places = new Map<string, string>();
  const { bytes, copies, named } = rehome(given, {
    read(path) {
      for (const root of rootsAbove(source)) {
        const file = read(posix.join(root, `./${path}`), 'standalone');
        if (!file) continue;
        places.set(path, file.path);
        return file.bytes;
      }
      if (!isElsewhere(path)) warn(`It names ${path}, which is missing, so that path stays as it is.`);
      return undefined;
    },
    place(path) {
      const parts = path.split('/').filter(Boolean).map(safeFileName);
      if (keepsFolders) return posix.join(targetPath, ...parts);
      if (!IMAGE.test(path)) return posix.join(`${stem}.files`, ...parts);
      return pathAfterFile(places.get(path) ?? path, 'kept', '', context) + posix.extname(path).toLowerCase();
    },
  });
  for (const path of named.filter((each) => /\.j3md$/i.test(each) && !each.includes('..') && !isElsewhere(each)))
    warn(`The game needs the material definition ${path} at that very path, with its shaders. It is not copied.`);

  const path = `${stem}.j3o`;
  const unique = [...new Map(copies.map((copy) => [copy.path, copy])).values()];
  return {
    models: [{ ...createDraft(path), files: [{ path, bytes }], copies: unique }],
    fingerprint: [hashOf(given).slice(0, 8), ''],
    details: { edits, orphans: [], variants: [], userData: {}, colliders: {}, clips: [] },
  };
}
