import { basename, dirname, extname, join, posix } from 'node:path';
import { groupBy } from '@common/collections';
import { isInside, relativePath } from '@main/base/files';
import { SIDECAR_SUFFIX } from '@main/store/sidecar';
import { numberedName, standingOf } from './copies';
import type { Item } from './gather';

export interface Copy {
  from: string;
  /** From the export folder. */
  to: string;
}

/** An item, and the folder on disk that the chosen folder stands for. */
export type Placed = Item & { base: string };

function commonFolder(start: string, files: string[]): string {
  const holdsAll = files.every((file) => isInside(start, file));
  return holdsAll || dirname(start) === start ? start : commonFolder(dirname(start), files);
}

/**
 * A model that names `../textures/wood.png` comes with its own folder, so that the path still holds and nothing lands
 * outside the chosen folder. Items that were side by side stay so.
 */
export function placeItems(items: Item[]): Placed[] {
  return [...groupBy(items, ({ path }) => dirname(path))].flatMap(([parent, neighbours]) => {
    const used = neighbours
      .flatMap((item) => item.used)
      .flatMap(({ file, isFoundByName }) => (isFoundByName ? [] : file));
    const base = commonFolder(parent, used);
    return neighbours.map((item) => ({ ...item, base }));
  });
}

export function copiesOf({ base, files, used }: Placed, into: string): Copy[] {
  const placeOf = (file: string): string => posix.join(into, relativePath(base, file));
  const places = groupBy(used, ({ file, model, isFoundByName }) =>
    placeOf(isFoundByName ? join(dirname(model), basename(file)) : file),
  );
  // Two images of one name cannot both lie beside the model. It goes on finding them where they are.
  const ofUsed = [...places].flatMap(([to, [{ file }, ...others]]) =>
    others.every((other) => other.file === file) ? { from: file, to } : [],
  );
  return [...ofUsed, ...files.map((from) => ({ from, to: placeOf(from) }))];
}

/**
 * Lays the items out so that no copy meets another file. An item gets a number if it alone is in the way. Where a file
 * that it names is, a new name would break that link, so it goes into a new folder along with all that it uses.
 */
export function copiesBeside(items: Placed[], into: string, isBlocked: (copy: Copy) => boolean): Copy[] {
  const named = new Set(items.flatMap(({ used }) => used.map(({ file }) => file)));
  const taken = new Map(items.flatMap((item) => copiesOf(item, into)).map(({ from, to }) => [to, from]));
  const isTaken = ({ from, to }: Copy): boolean => {
    const other = taken.get(to) ?? from;
    return other !== from && standingOf(from, other) !== 'same';
  };
  const firstThatFits = (layOut: (count: number) => Copy[]): Copy[] => {
    for (let count = 1; ; count++) {
      const copies = layOut(count);
      if (copies.some((copy) => isBlocked(copy) || isTaken(copy))) continue;
      for (const { from, to } of copies) taken.set(to, from);
      return copies;
    }
  };

  const groups = groupBy(items, (item) => {
    const own = new Set(item.files);
    const blocked = copiesOf(item, into).filter(isBlocked);
    return blocked.every(({ from }) => own.has(from) && !named.has(from)) ? 'numbered' : 'moved';
  });
  const numbered = (groups.get('numbered') ?? []).flatMap((item) =>
    firstThatFits((count) => withNumber(item, into, count)),
  );
  const moved = groups.get('moved');
  if (!moved) return numbered;
  const [{ path, base, isFolder }] = moved;
  const name = moved.length > 1 ? basename(base) || 'Added' : basename(path, isFolder ? '' : extname(path));
  return [
    ...numbered,
    ...firstThatFits((count) => moved.flatMap((item) => copiesOf(item, posix.join(into, numberedName(name, count))))),
  ];
}

function withNumber(item: Placed, into: string, count: number): Copy[] {
  const place = posix.join(into, relativePath(item.base, item.path));
  const extension = item.isFolder ? '' : posix.extname(place);
  const renamed = numberedName(place.slice(0, place.length - extension.length), count) + extension;
  const isOwn = (to: string): boolean => to === place || to === place + SIDECAR_SUFFIX || to.startsWith(`${place}/`);
  return copiesOf(item, into).map(({ from, to }) => ({ from, to: isOwn(to) ? renamed + to.slice(place.length) : to }));
}
