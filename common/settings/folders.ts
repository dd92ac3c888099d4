import picomatch from 'picomatch/posix';
import { cached, compareText } from '../collections';
import { own } from '../edits/patch';
import { mergeLayers, type Layer } from './resolve';

export type FolderSettings = Record<string, Layer>;

/** Gives the folders that a path is in, from the top down. */
export function foldersOf(path: string): string[] {
  const parts = path.split('/').slice(0, -1);
  return parts.map((_, depth) => parts.slice(0, depth + 1).join('/'));
}

const tidied = (pattern: string): string => pattern.normalize().replace(/^\.\/|\/+$/g, '');

/** The pattern that matches this path and no other. */
export const patternFor = (path: string): string => path.replace(/[\\*?[\]{}|"]|^!|(?<=[@!+*?])\(/g, '\\$&');

/** Whether the pattern is just this path, however it was typed. */
export const namesPath = (pattern: string, path: string): boolean =>
  [path, patternFor(path)].some((spelling) => tidied(spelling) === tidied(pattern));

const isGlob = (pattern: string): boolean => /(?<!\\)([*?[{]|[@!+]\()|^!/.test(pattern);

/** Gives undefined for a pattern that may match several paths. */
export const pathNamedBy = (pattern: string): string | undefined =>
  isGlob(pattern) ? undefined : tidied(pattern).replace(/\\(.)/g, '$1');

/** Round brackets stand for themselves, as in "Pack (1)", unless they belong to an extended glob. */
export function globMatcher(pattern: string): (path: string) => boolean {
  const glob = tidied(pattern);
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

/** Changes the patterns as little as it takes to exclude these files or folders, or to take them back in. */
export function withExclusion(patterns: string[], paths: string[], isExcluded: boolean): string[] {
  const kept = patterns.filter((pattern) => !paths.some((path) => namesPath(pattern.replace(/^!/, ''), path)));
  const excludes = exclusionOf(kept);
  const wrong = paths.filter((path) => excludes(path) !== isExcluded);
  return [...kept, ...wrong.map((path) => (isExcluded ? '' : '!') + patternFor(path))];
}

/** The key of a folder's own settings, whether it has any yet or not. */
export function ruleOf(folders: FolderSettings, folder: string): string {
  return Object.keys(folders).find((pattern) => namesPath(pattern, folder)) ?? patternFor(folder);
}

/**
 * Gives a function that lists the rules for a source, the weakest first. A deeper folder wins, and at one depth a plain
 * name wins over a glob.
 */
export function folderRules(folders: FolderSettings): (source: string) => string[] {
  const rules = Object.keys(folders)
    .sort((a, b) => Number(isGlob(b)) - Number(isGlob(a)) || compareText(a, b))
    .map((pattern) => ({ pattern, matches: globMatcher(pattern) }));
  // A rule such as "props/**" matches each folder below too, and counts at the depth of the first.
  return (source) => [
    ...new Set(
      foldersOf(source).flatMap((folder) => rules.flatMap((rule) => (rule.matches(folder) ? rule.pattern : []))),
    ),
  ];
}

/** Gives a function that lays the settings of a source's folders over the project's. The sources of one folder get the very same object. */
export function folderLayers(defaults: Layer, folders: FolderSettings = {}): (source: string) => Layer {
  if (!Object.keys(folders).length) return () => defaults;
  const [rulesFor, byFolder] = [folderRules(folders), new Map<string, Layer>()];
  return (source) =>
    cached(byFolder, source.slice(0, source.lastIndexOf('/') + 1), () => {
      const layers = rulesFor(source).map((rule) => own(folders, rule));
      return layers.length ? mergeLayers(defaults, ...layers) : defaults;
    });
}
