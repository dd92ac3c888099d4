/** Windows and macOS find a file in any letter case, but the engine refuses a path that is not spelled as it is on disk. */
import { readdirSync, renameSync } from 'node:fs';
import { join, posix } from 'node:path';
import { cached } from '@common/collections';
import { retryIfBusy, statIfPresent } from '@main/base/files';
import { foldCase, spellingAmong } from '@main/base/names';
import { filesIn } from '@main/base/scan';
import type { Ledger } from './ledger';

const namesIn = (folder: string): string[] => (statIfPresent(folder)?.isDirectory() ? readdirSync(folder) : []);

/** Tells whether the name leads to something, though the folder does not list it. */
function isOtherSpelling(folder: string, name: string): boolean {
  return Boolean(statIfPresent(join(folder, name))) && !namesIn(folder).includes(name);
}

function changeCase(folder: string, present: string, wanted: string): void {
  const rename = (from: string, to: string): void =>
    retryIfBusy(() => renameSync(join(folder, from), join(folder, to)));
  rename(present, wanted);
  if (!isOtherSpelling(folder, wanted)) return;
  // Some drives take a rename that changes only the case for no change at all.
  rename(present, `${wanted}.renaming`);
  rename(`${wanted}.renaming`, wanted);
}

/** Gives the path in the letter case of the folders that exist already. */
export function existingSpelling(top: string, path: string): string {
  return path
    .split('/')
    .reduce((above, name) => posix.join(above, spellingAmong(namesIn(join(top, above)), name)), '')
    .replace(/^\.$/, '');
}

function holdsOthersFiles(assetsRoot: string, folder: string, { files }: Ledger): boolean {
  const ours = new Set([...files.keys()].map(foldCase));
  return filesIn(join(assetsRoot, folder)).some((file) => !ours.has(foldCase(`${folder}/${file}`)));
}

/** The game names its own files by their present paths, so a folder that has some keeps its spelling. */
export function usableTargetPath(assetsRoot: string, wanted: string, ledger: Ledger): string {
  const existing = statIfPresent(join(assetsRoot, wanted)) ? existingSpelling(assetsRoot, wanted) : wanted;
  return existing !== wanted && holdsOthersFiles(assetsRoot, existing, ledger) ? existing : wanted;
}

/** Gives a function that makes what exists of a path take that path's letter case. It serves one reimport. */
export function respeller(assetsRoot: string, ledger: Ledger): (path: string) => void {
  const listings = new Map<string, Map<string, string[]>>();
  const spellingsIn = (folder: string): Map<string, string[]> => {
    const found = new Map<string, string[]>();
    for (const name of namesIn(join(assetsRoot, folder))) cached(found, foldCase(name), () => []).push(name);
    return found;
  };
  return (path) => {
    let folder = '';
    for (const name of path.split('/')) {
      const listing = cached(listings, folder, () => spellingsIn(folder));
      const [spellings, wanted] = [listing.get(foldCase(name)), posix.join(folder, name)];
      if (!spellings) return;
      if (!spellings.includes(name) && isOtherSpelling(join(assetsRoot, folder), name)) {
        const present = posix.join(folder, spellings[0]);
        if (holdsOthersFiles(assetsRoot, present, ledger))
          throw new Error(
            `The game has files of its own in ${present}, so the engine would refuse the spelling ${wanted}. Give that folder and the source's the same letter case.`,
          );
        changeCase(join(assetsRoot, folder), spellings[0], name);
        listing.set(foldCase(name), [name]);
      }
      folder = wanted;
    }
  };
}
