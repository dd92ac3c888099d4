import { posix } from 'node:path';
import { compareText } from '@common/collections';
import { safeInJ3m } from '@common/materials/j3mText';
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

/** Gives a name for a texture or a shared file. Android's packager drops folders that start with an underscore. */
export function packableName(name: string): string {
  return safeInJ3m(safeFileName(name)).replace(/^_+/, '') || 'unnamed';
}

/** The place of a project's files in the assets root. */
export interface Target {
  targetPath: string;
  /** It sets the files of a second export folder apart from those of the first. */
  label?: string;
}

export const sharedFolder = (what: 'textures' | 'materials', { targetPath, label = '' }: Target): string =>
  posix.join(targetPath, `shared-${what}`, label);

export const spritePath = (targetPath: string, sprite: string): string =>
  `${sharedFolder('textures', { targetPath })}/sprite_${sprite}.png`;

/** These files depend on the studio's version alone, so any export folder may renew them. */
export const isSameForEveryProject = (path: string): boolean =>
  /^MatDefs\/jme-studio\/|(^|\/)shared-textures\/sprite_\w+\.png$/.test(path);

export function iconPath(stem: string): string {
  return `${stem}.icon.png`;
}

/** Orders outputs so that each comes before those that it may name. A model's parts are in folders below it. */
export function byDependence(a: string, b: string): number {
  const rank = (path: string): number => ['.j3m', '.j3o', '.json'].indexOf(posix.extname(path));
  return rank(b) - rank(a) || a.split('/').length - b.split('/').length;
}
