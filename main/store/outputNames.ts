import { posix } from 'node:path';
import { compareText } from '@common/collections';
import type { TextureRole } from '@common/scene/material';
import { foldCase, safeFileName, uniqueNames } from '@main/base/names';

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

/** Gives paths in a folder for things with these names. They depend on the names alone, not on their order. */
export function pathsFor(folder: string, names: string[]): string[] {
  const order = [...names.keys()].sort((a, b) => compareText(names[a], names[b]));
  const unique = uniqueNames(
    order.map((index) => safeFileName(names[index])),
    foldCase,
  );
  const paths: string[] = [];
  order.forEach((index, i) => (paths[index] = `${folder}/${unique[i]}`));
  return paths;
}

/** Textures are named by their content, so that equal images are one file whatever they are called and whichever model came first. */
export function texturePath(targetPath: string, role: TextureRole, hash: string, extension: string): string {
  return posix.join(targetPath, '_textures', `${role}_${hash.slice(0, 12)}.${extension}`);
}

export function iconPath(stem: string): string {
  return `${stem}.icon.png`;
}

/** Orders outputs so that each comes before those that it may name. A model's parts are in folders below it. */
export function byDependence(a: string, b: string): number {
  const rank = (path: string): number => ['.j3m', '.j3o', '.json'].indexOf(posix.extname(path));
  return rank(b) - rank(a) || a.split('/').length - b.split('/').length;
}
