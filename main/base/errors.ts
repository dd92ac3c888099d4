import { messageOf } from '@common/text';

export type Warn = (message: string) => void;

/** Something is wrong with a file's content. Trying again is pointless until the file changes. */
export class InputError extends Error {
  constructor(cause: string, remedy = 'Export it again.') {
    super(`${cause} ${remedy}`.trim());
  }
}

/** The program was asked for something that makes no sense: exit status 2 on the command line. */
export class UsageError extends Error {}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Whether the error is the machine's fault, and not a file's. */
export function isSystemError(error: unknown): boolean {
  return /^E[A-Z]+$/.test(errorCode(error) ?? '');
}

export function isMissing(error: unknown): boolean {
  return errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
}

const NOT_ALLOWED = 'may not be read or written. Check its permissions, and close programs that hold it open.';
const IN_THE_WAY = 'cannot be written: a file stands where a folder should be, or the reverse. Move it away.';
const FILE_TROUBLE: Record<string, string | undefined> = {
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: 'is in use by another program. Close that program and try again.',
  EROFS: 'is on a read-only drive. Choose a folder that can be written.',
  ENOSPC: 'does not fit: the disk is full. Free some space and try again.',
  EDQUOT: 'does not fit: your share of the disk is used up. Free some space and try again.',
  EIO: 'cannot be read or written. Check the drive, and its connection.',
  ENOENT: 'does not exist. Check the path.',
  ENAMETOOLONG: 'has too long a name. Shorten it.',
  EEXIST: IN_THE_WAY,
  EISDIR: IN_THE_WAY,
  ENOTDIR: IN_THE_WAY,
};

/** An error in words for the user. */
export function explain(error: unknown): string {
  const trouble = FILE_TROUBLE[errorCode(error) ?? ''];
  if (!trouble) return messageOf(error);
  const { path, dest } = error as NodeJS.ErrnoException & { dest?: string };
  return `${dest ?? path ?? 'A file'} ${trouble}`;
}
