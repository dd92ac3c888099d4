import { appendFileSync } from 'node:fs';
import { cpus, homedir, release } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import { readIfPresent, writeAtomically } from '@main/base/files';

const MOST_LINES = 400;

const file = (): string => join(app.getPath('userData'), 'log.txt');
const lastLines = (): string => readIfPresent(file())?.toString('utf8').split('\n').slice(-MOST_LINES).join('\n') ?? '';

/** On disk, so that it outlives a crash. */
export function log(text: string): void {
  try {
    appendFileSync(file(), `${new Date().toISOString()} ${text}\n`);
  } catch {
    // A full disk must not turn one fault into two.
  }
}

export function startLog(): void {
  try {
    writeAtomically(file(), lastLines());
  } catch {
    // As in `log`.
  }
  log('Started');
}

/** For a bug report, so without the name of the user's home folder. */
export function logForReport(): string {
  const system = `${process.platform} ${release()} ${process.arch}, ${cpus().length} cores`;
  return `${app.name} ${app.getVersion()}, Electron ${process.versions.electron}, ${system}\n${lastLines().replaceAll(homedir(), '~')}`;
}
