import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hashOf } from '@main/base/hash';
import { isRunning, readIfPresent, stateFolder, statIfPresent, writeAtomically } from '@main/base/files';

const POLL_MS = 50;
const RENEW_MS = 2000;
/** A lock that has not been renewed for this long is abandoned, even if its process number is in use again. */
const EXPIRY_MS = 60_000;
const LOCK = /^lock-(\w+)-(\d+)-/;

const host = hashOf(hostname()).slice(0, 8);
const ownLocks = new Set<string>();

function locksIn(folder: string): string[] {
  return statIfPresent(folder) ? readdirSync(folder).filter((name) => LOCK.test(name)) : [];
}

function isAlive(folder: string, name: string): boolean {
  const [, owner, pid] = LOCK.exec(name) ?? [];
  if (owner === host && Number(pid) === process.pid) return ownLocks.has(name);
  const isFresh = Date.now() - (statIfPresent(join(folder, name))?.mtimeMs ?? Date.now()) < EXPIRY_MS;
  return isFresh && (owner !== host || isRunning(Number(pid)));
}

/** A lock that nobody holds tells of a run that was killed. */
export function wasInterrupted(exportFolder: string): boolean {
  const folder = stateFolder(exportFolder);
  return locksIn(folder).some((name) => !isAlive(folder, name));
}

/** Call under the lock, once all is repaired. */
export function forgetInterruptions(exportFolder: string): void {
  const folder = stateFolder(exportFolder);
  for (const name of locksIn(folder)) if (!isAlive(folder, name)) rmSync(join(folder, name), { force: true });
}

export function hideFromGit(exportFolder: string): void {
  const file = join(stateFolder(exportFolder), '.gitignore');
  if (!readIfPresent(file)) writeAtomically(file, '*\n');
}

/**
 * Does the work once no other studio, app or command line, is writing for this project. Each puts a file of its own
 * down and then looks for others, so none ever has to take a lock away.
 */
export async function withLock<Result>(
  exportFolder: string,
  work: () => Result | Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const [folder, name] = [stateFolder(exportFolder), `lock-${host}-${process.pid}-${randomBytes(4).toString('hex')}`];
  const path = join(folder, name);
  const renewal = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // It is still waiting for its turn, or the folder has vanished, which the work will notice.
    }
  }, RENEW_MS);

  ownLocks.add(name);
  try {
    for (;;) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(path, '');
      if (!locksIn(folder).some((other) => other !== name && isAlive(folder, other))) break;
      rmSync(path);
      await sleep(POLL_MS * (0.5 + Math.random()), undefined, { signal });
    }
    hideFromGit(exportFolder);
    return await work();
  } finally {
    clearInterval(renewal);
    ownLocks.delete(name);
    if (statIfPresent(path)) rmSync(path);
  }
}
