import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { readIfPresent, writeAtomically } from '@main/base/files';
import { safeFileName } from '@main/base/names';

/** Copies a file to a folder within the export folder, and gives its path. A name that another file has gets a number. */
export function copyIn(folder: string, into: string, file: string): string {
  const [bytes, extension] = [readFileSync(file), extname(file)];
  for (let count = 1; ; count++) {
    const path = `${into}/${safeFileName(basename(file, extension))}${count > 1 ? `_${count}` : ''}${extension}`;
    const present = readIfPresent(join(folder, path));
    if (!present) writeAtomically(join(folder, path), bytes);
    if (!present || present.equals(bytes)) return path;
  }
}
