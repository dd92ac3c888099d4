import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { statIfPresent } from '@main/base/files';

export const numberedName = (name: string, count: number): string => (count > 1 ? `${name}_${count}` : name);

/** What a copy would meet. It is `obstructed` where a folder has the file's name, or a file has that of a folder above. */
export function standingOf(from: string, to: string): 'free' | 'same' | 'different' | 'obstructed' {
  const present = statIfPresent(to);
  if (!present) {
    let folder = dirname(to);
    while (!statIfPresent(folder) && dirname(folder) !== folder) folder = dirname(folder);
    return statIfPresent(folder)?.isFile() ? 'obstructed' : 'free';
  }
  if (!present.isFile()) return 'obstructed';
  return present.size === statIfPresent(from)?.size && readFileSync(from).equals(readFileSync(to))
    ? 'same'
    : 'different';
}
