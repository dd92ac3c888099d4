import picomatch from 'picomatch/posix';
import { cached, compareText } from '../collections';
import { mergeLayers, type Layer } from './resolve';

export type FolderSettings = Record<string, Layer>;

/** Gives the folders that a path is in, from the top down. */
function foldersOf(path: string): string[] {
  const parts = path.split('/').slice(0, -1);
  return parts.map((_, depth) => parts.slice(0, depth + 1).join('/'));
}

/** Round brackets stand for themselves, as in "Pack (1)", unless they belong to an extended glob. */
export function globMatcher(pattern: string): (path: string) => boolean {
  const glob = pattern.normalize().replace(/^\.\/|\/+$/g, '');
  const matches = picomatch((/[@!+*?]\(/.test(glob) ? glob : glob.replace(/(?<!\\)[()]/g, '\\$&')) || '.', {
    dot: true,
  });
  return (path) => path.normalize() === glob || matches(path.normalize());
}

/** A pattern takes the files that it matches, and all in the folders that it matches. The last one that applies wins. */
export function exclusionOf(patterns: string[]): (path: string) => boolean {
  const rules = patterns
    .map((pattern) => ({ excludes: !pattern.startsWith('!'), matches: globMatcher(pattern.replace(/^!/, '')) }))
    .reverse();
  if (!rules.length) return () => false;
  return (path) => {
    const places = [...foldersOf(path), path];
    return rules.find(({ matches }) => places.some(matches))?.excludes ?? false;
  };
}

/**
 * Gives a function that lays the settings of a source's folders over the project's. A deeper folder wins, and at one
 * depth a plain name wins over a glob. The sources of one folder get the very same object.
 */
export function folderLayers(defaults: Layer, folders: FolderSettings = {}): (source: string) => Layer {
  const isGlob = (pattern: string): number => Number(/[*?[{]/.test(pattern));
  const rules = Object.entries(folders)
    .sort(([a], [b]) => isGlob(b) - isGlob(a) || compareText(a, b))
    .map(([pattern, layer]) => ({ matches: globMatcher(pattern), layer }));
  const byFolder = new Map<string, Layer>();
  if (!rules.length) return () => defaults;
  return (source) =>
    cached(byFolder, source.slice(0, source.lastIndexOf('/') + 1), () => {
      // A rule such as "props/**" matches each folder below too, and counts at the depth of the first.
      const applying = new Set(foldersOf(source).flatMap((folder) => rules.filter(({ matches }) => matches(folder))));
      return applying.size ? mergeLayers(defaults, ...[...applying].map(({ layer }) => layer)) : defaults;
    });
}
