import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '@main/errors';
import { readIfPresent, stateFolder, statIfPresent } from './files';

const POLL_MS = 50;
/** How long a lock may stay empty between its being made and written. */
const EMPTY_LOCK_MS = 1000;

function isHeld(path: string): boolean {
  const [pid, host] = readIfPresent(path)?.toString('utf8').split(' ') ?? [];
  if (!pid) return Date.now() - (statIfPresent(path)?.mtimeMs ?? 0) < EMPTY_LOCK_MS;
  // A lock from another machine came along with a copy of the folder.
  if (host !== hostname() || Number(pid) === process.pid) return false;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Waits until no other studio, app or command line, is writing for this project. Gives the function that ends it. */
export async function lockProject(exportFolder: string, signal?: AbortSignal): Promise<() => void> {
  const folder = stateFolder(exportFolder);
  mkdirSync(folder, { recursive: true });
  if (!statIfPresent(join(folder, '.gitignore'))) writeFileSync(join(folder, '.gitignore'), '*\n');
  const path = join(folder, 'lock');
  const unlock = (): void => rmSync(path, { force: true });
  for (;;) {
    try {
      writeFileSync(path, `${process.pid} ${hostname()}`, { flag: 'wx' });
      return unlock;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
    if (isHeld(path)) await sleep(POLL_MS, undefined, { signal });
    else unlock();
  }
}
