import { posix } from 'node:path';
import type { ReadContext } from '../reader';

const USUAL_FOLDERS = ['textures', '..', '../textures', 'images', 'maps', 'tex'];
const MOST_KEPT_FOLDERS = 2;

export function isRemote(path: string): boolean {
  return /^([a-z][\w+.-]+:)?[/\\]{2}/i.test(path);
}

/** The given path if it is relative; then its name, near the source; last, what may be another machine's path. */
function placesFor(given: string, sourceName: string): string[] {
  const path = given.replaceAll('\\', '/').replace(/^file:\/\/(localhost)?(\/(?=\w:))?/i, '');
  const [parts, name] = [path.split('/'), posix.basename(path)];
  const isAbsolute = /^(\/|\w:)/.test(path);
  const tails = Array.from({ length: MOST_KEPT_FOLDERS + 1 }, (_, kept) => parts.slice(-kept - 1).join('/'));
  return [
    ...(isAbsolute || isRemote(path) ? [] : [path]),
    ...tails.filter((tail) => !/^\/|:/.test(tail)),
    ...[`${sourceName}.fbm`, ...USUAL_FOLDERS].map((folder) => `${folder}/${name}`),
    ...(isAbsolute && !isRemote(path) ? [path] : []),
  ];
}

/** Finds a file that a source names, though the path may be that of the machine it was exported on. */
export function readNearby(
  paths: string[],
  context: ReadContext,
  mayBeEmpty = false,
): ReturnType<ReadContext['readFile']> {
  for (const place of new Set(paths.flatMap((path) => placesFor(path, context.name)))) {
    const file = context.readFile(place, 'standalone', mayBeEmpty);
    if (file) return file;
  }
  return undefined;
}

export function missingImage(path: string): string {
  return `The image "${path}" is missing. It is picked up as soon as it appears.`;
}

export function percentDecoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
