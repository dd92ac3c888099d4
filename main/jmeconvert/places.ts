import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, posix, resolve } from 'node:path';
import { safeInJ3m } from '@common/materials/j3mText';
import type { TextureRecipe } from '@common/scene/material';
import { decodeJ3o } from '@main/formats/j3o/container';
import { pathsIn } from '@main/formats/j3o/rehome';
import { hashOf } from '@main/base/hash';
import { safeFileName } from '@main/base/names';
import { statIfPresent } from '@main/base/files';
import { withoutExtension } from '@main/store/outputNames';

/** Where the record of what was written, and the backups, are kept for a target. */
export function stateHomeFor(targetRoot: string | undefined): string {
  const cache = process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), '.cache');
  return join(
    cache,
    'jme-studio',
    'convert',
    targetRoot === undefined ? 'probe' : hashOf(resolve(targetRoot)).slice(0, 16),
  );
}

/** The model's own folder or, for a j3o, the one above it from which its paths count. */
export function sourceRootOf(file: string): string {
  const paths = /\.j3o$/i.test(file) ? pathsIn(decodeJ3o(readFileSync(file))) : [];
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
    if (paths.some((path) => statIfPresent(join(folder, path)))) return folder;
  return dirname(file);
}

/** An image keeps its folders and name. One that was inside the model, or had to be changed, is named by its content. */
export function keptTexturePath(
  targetPath: string,
  stem: string,
  { image }: TextureRecipe,
  hash: string,
  extension: string,
): string {
  const safe = (name: string): string => safeInJ3m(safeFileName(name));
  const parts = image.path?.split('/') ?? [];
  const isBelowRoot = parts.length > 0 && parts[0] !== '..' && !parts[0].includes(':');
  const path = isBelowRoot
    ? posix.join(targetPath, ...parts.map(safe))
    : `${safeInJ3m(stem)}.textures/${safe(image.name)}`;
  const isAsItWas =
    isBelowRoot && hash === image.hash && posix.extname(path).toLowerCase().replace('jpeg', 'jpg') === `.${extension}`;
  return isAsItWas ? path : `${withoutExtension(path)}_${hash.slice(0, 8)}.${extension}`;
}
