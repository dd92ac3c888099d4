import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { compareText } from '@common/collections';
import { foldCase } from './names';
import { statIfPresent } from './files';

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort(compareText);
  } catch {
    return [];
  }
}

/** The file that Windows or macOS would open for this path: they ignore letter case, and how accents are composed. */
export function locateLoosely(file: string): string {
  if (dirname(file) === file || statIfPresent(file)) return file;
  const [folder, wanted] = [locateLoosely(dirname(file)), foldCase(basename(file).normalize())];
  return join(folder, namesIn(folder).find((name) => foldCase(name.normalize()) === wanted) ?? basename(file));
}
