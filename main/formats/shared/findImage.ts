import { posix } from 'node:path';
import type { SourceImage } from '@common/scene/material';
import { baseName, listed } from '@common/text';
import { otherReadingsOf } from '@main/base/codePages';
import { hashOf } from '@main/base/hash';
import { foldCase } from '@main/base/names';
import type { ReadContext } from '../reader';
import { isRemote, missingImage, readNearby } from './nearby';

type File = ReturnType<ReadContext['readFile']>;

/** Of one picture in several formats, those that have lost the least come first. */
const BEST_FORMATS = ['.png', '.tga', '.tif', '.tiff', '.bmp', '.webp', '.jpg', '.jpeg', '.psd'];

const folded = (text: string): string => foldCase(text.normalize());
const partsOf = (folder: string): string[] =>
  folded(folder)
    .split(/[/\\]/)
    .filter((part) => part !== '.');

function sharedLength(a: string[], b: string[]): number {
  const first = a.findIndex((part, i) => part !== b[i]);
  return first < 0 ? a.length : first;
}

function withHighest(paths: string[], score: (path: string) => number): string[] {
  const highest = Math.max(...paths.map(score));
  return paths.filter((path) => score(path) === highest);
}

function formatScore(path: string): number {
  const rank = BEST_FORMATS.indexOf(posix.extname(path).toLowerCase());
  return rank < 0 ? -BEST_FORMATS.length : -rank;
}

function readFromTop(path: string, context: ReadContext): File {
  const up = partsOf(context.folder).map(() => '..');
  return isRemote(path) ? undefined : context.readFile(posix.join(...up, path), 'standalone', true);
}

/** The match in the model's own pack, then the one of the very name, then the one in the folder that was named. */
function likeliest(matches: string[], given: string, context: ReadContext): string | undefined {
  const foldersOf = (path: string): string[] => partsOf(path).slice(0, -1);
  const best = [
    (path: string) => sharedLength(foldersOf(path), partsOf(context.folder)),
    (path: string) => Number(folded(baseName(path)) === folded(baseName(given))),
    (path: string) => sharedLength(foldersOf(path).reverse(), foldersOf(given).reverse()),
  ].reduce(withHighest, matches);
  if (new Set(best.map((path) => posix.dirname(path))).size <= 1) return withHighest(best, formatScore).at(0);
  // Packs ship the same images once for each engine.
  return new Set(best.map((path) => readFromTop(path, context)?.hash)).size === 1 ? best[0] : undefined;
}

function namesakesOf(paths: string[], context: ReadContext): string[] {
  const names = [...new Set(paths.map(baseName))].filter(Boolean);
  const found = names.flatMap((name) => context.findImages(name));
  return [
    ...new Set(found.length ? found : names.flatMap(otherReadingsOf).flatMap((name) => context.findImages(name))),
  ];
}

function tellOfSeveral(name: string, matches: string[], guess: string | undefined, context: ReadContext): void {
  const exact = matches.filter((path) => folded(baseName(path)) === folded(name));
  if (exact.length === 1 && exact[0] === guess) return;
  context.warn(
    `Several files could be the image "${name}": ${listed(matches)}. ${guess ?? 'None'} is used. ` +
      `Choose one in the Textures tab, or as "file" in the setting "images".`,
  );
}

/** `paths` are the file's ways of naming one image. One that is missing or cannot be read comes without bytes. */
export function findImage(paths: string[], context: ReadContext, embedded?: Uint8Array): SourceImage {
  const [given = 'unnamed'] = paths;
  const name = posix.basename(given.replaceAll('\\', '/'));
  const unreadable: (string | undefined)[] = [];
  const readable = (file: Omit<SourceImage, 'name'> | undefined): SourceImage | undefined => {
    const problem = file && context.examine({ ...file, name: file.path ?? name }).problem;
    if (!problem) return file && { ...file, name };
    context.warn(problem);
    unreadable.push(file.path);
    return undefined;
  };

  const chosen = context.chosenFile(name);
  const chosenFile = chosen === undefined ? undefined : readFromTop(chosen, context);
  if (chosen !== undefined && !chosenFile)
    context.warn(`${chosen} was chosen for the image "${name}", and is missing. Choose again in the Textures tab.`);
  const ofUser = readable(chosenFile);
  const ofSource =
    (embedded?.length ? readable({ bytes: new Uint8Array(embedded), hash: hashOf(embedded) }) : undefined) ??
    readable(readNearby(paths, context, true));
  if (ofSource && chosen === undefined) return ofSource;

  const matches = namesakesOf(paths, context).filter(
    (path) => !unreadable.some((each) => each && folded(each) === folded(path)),
  );
  const guess = ofSource ? ofSource.path : likeliest(matches, given, context);
  if (matches.length > 1 || chosen !== undefined) context.offerChoice({ image: name, files: matches, guess });
  const settled = ofUser ?? ofSource;
  if (settled) return settled;
  if (matches.length > 1) tellOfSeveral(name, matches, guess, context);
  else if (!matches.length && !unreadable.length) context.warn(missingImage(given));
  return readable(guess === undefined ? undefined : readFromTop(guess, context)) ?? { name, hash: hashOf('') };
}
