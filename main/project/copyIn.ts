import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { writeAtomically } from '@main/base/files';
import { safeFileName } from '@main/base/names';
import { numberedName, standingOf } from './addFiles/copies';

/** Copies a file to a folder within the export folder, and gives its path. A name that another file has gets a number. */
export function copyIn(folder: string, into: string, file: string): string {
  const extension = extname(file);
  for (let count = 1; ; count++) {
    const path = `${into}/${numberedName(safeFileName(basename(file, extension)), count)}${extension}`;
    const standing = standingOf(file, join(folder, path));
    if (standing === 'different') continue;
    if (standing !== 'same') writeAtomically(join(folder, path), readFileSync(file));
    return path;
  }
}
