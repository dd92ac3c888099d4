import { posix } from 'node:path';
import { compareText, groupBy } from '@common/collections';
import type { TextureRole } from '@common/scene/material';
import { formatRank } from '@main/formats/registry';
import { foldCase, safeFileName, uniqueNames } from '@main/base/names';

export interface OutputName {
  /** The model's path below the assets root, without `.j3o`. */
  stem: string;
  /** The source that has the plain name which this one would have had. */
  yieldedTo?: string;
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - posix.extname(path).length);
}

/** Gives every source a name of its own, on file systems that ignore letter case too. */
export function nameOutputs(sources: string[], targetPath: string): Map<string, OutputName> {
  const below = (path: string): string => posix.join(targetPath, ...path.split('/').map(safeFileName));
  const ranked = [...sources].sort((a, b) => formatRank(a) - formatRank(b) || compareText(a, b));
  const rivals = [...groupBy(ranked, (source) => foldCase(below(withoutExtension(source)))).values()];
  const wishes: [string, OutputName][] = [
    ...rivals.map(([first]): [string, OutputName] => [first, { stem: below(withoutExtension(first)) }]),
    ...rivals.flatMap(([first, ...others]) =>
      others.map((source): [string, OutputName] => [source, { stem: below(source), yieldedTo: first }]),
    ),
  ];
  const stems = uniqueNames(
    wishes.map(([, { stem }]) => stem),
    foldCase,
  );
  return new Map(wishes.map(([source, name], i) => [source, { ...name, stem: stems[i] }]));
}

/** Paths in a folder for things with these names. They depend on the names alone, not on their order. */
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

/** Named by content, so that equal images are one file whatever they are called and whichever model came first. */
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
