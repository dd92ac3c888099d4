import { baseName, counted, listed } from './text';

export const CONFLICT_CHOICES = ['replace', 'keepBoth', 'skip'] as const;
export type ConflictChoice = (typeof CONFLICT_CHOICES)[number];

/** A file of the export folder that differs from the one that would take its place. */
export interface Conflict {
  path: string;
  present: { bytes: number; modified: number };
  added: { bytes: number; modified: number };
}

/** Its paths count from the export folder. */
export interface AddedFiles {
  copied: string[];
  /** Those of the copied files that took another's place. */
  replaced: string[];
  /** These were there already, with the same content. */
  unchanged: string[];
  skipped: string[];
  warnings: string[];
}

/** With conflicts, nothing has been copied yet. */
export type AddFilesResult = { conflicts: Conflict[] } | AddedFiles;

/** Gives the deepest folder that holds all the paths. */
export function folderOfAll(paths: string[]): string {
  const [first, ...others] = paths.map((path) => path.split('/').slice(0, -1));
  const parting = first.findIndex((part, i) => others.some((other) => other[i] !== part));
  return first.slice(0, parting < 0 ? undefined : parting).join('/');
}

export function describeAddedFiles({ copied, replaced, unchanged, skipped }: AddedFiles): string {
  const named = (paths: string[]): string =>
    paths.length > 2 ? counted(paths.length, 'file') : listed(paths.map(baseName));
  const sentences = [
    copied.length ? `Copied ${named(copied)} into ${folderOfAll(copied) || 'the project'}.` : 'Nothing was copied.',
    replaced.length && `The earlier ${named(replaced)} went into the backups.`,
    unchanged.length && `${named(unchanged)} ${unchanged.length > 1 ? 'were' : 'was'} there already.`,
    skipped.length && `Skipped ${named(skipped)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
