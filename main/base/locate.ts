import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { cached, compareText, groupBy } from '@common/collections';
import { foldCase } from './names';
import { isTooFresh, stampOf, statIfPresent } from './files';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort(compareText);
  } catch {
    return [];
  }
}

const looseName = (name: string): string => foldCase(name.normalize());

const LISTINGS = new Map<string, { stamp: string; names: Map<string, string[]> }>();

/** Thousands of models may look in one large folder for what is not there, so it is listed only when it has changed. */
function looseNamesIn(folder: string): Map<string, string[]> | undefined {
  const stats = statIfPresent(folder);
  if (!stats) return undefined;
  const [stamp, last] = [stampOf(stats), LISTINGS.get(folder)];
  if (last?.stamp === stamp) return last.names;
  const isSettled = !isTooFresh(stats.mtimeMs);
  const names = groupBy(namesIn(folder), looseName);
  if (isSettled) LISTINGS.set(folder, { stamp, names });
  return names;
}

/** The file that Windows or macOS would open for this path: they ignore letter case, and how accents are composed. */
export function locateLoosely(file: string): string {
  if (dirname(file) === file || statIfPresent(file)) return file;
  const [folder, wanted] = [locateLoosely(dirname(file)), looseName(basename(file))];
  return join(folder, looseNamesIn(folder)?.get(wanted)?.[0] ?? basename(file));
}

/** Tells how paths are spelled on disk, on every system alike. It lists each folder once. */
export class Spellings {
  private readonly listings = new Map<string, Map<string, string[]>>();

  constructor(private readonly top: string) {}

  /** A path is ambiguous if another one on disk differs from it only in case. */
  of(path: string): { path: string; isAmbiguous: boolean } {
    const parts: string[] = [];
    let isAmbiguous = false;
    for (const part of path.split('/')) {
      const folder = resolve(this.top, ...parts);
      const alike = cached(this.listings, folder, () => groupBy(namesIn(folder), looseName)).get(looseName(part)) ?? [];
      parts.push(alike.includes(part) ? part : (alike.at(0) ?? part));
      isAmbiguous ||= alike.length > 1;
    }
    return { path: parts.join('/').normalize(), isAmbiguous };
  }
}
