import { renameSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { applyPatches, type Patch } from '@common/edits/patch';
import { editsSchema, hasEdits, noEdits, type Edits } from '@common/edits/schema';
import { Backup } from './backups/backups';
import { InputError } from '@main/base/errors';
import { readIfPresent, statIfPresent } from '@main/base/files';
import { checkJson, parseJsonFile, saveJsonFile } from '@main/base/jsonFile';

export const SIDECAR_SUFFIX = '.import.json';

const complain = (message: string): Error => new InputError(message, '');

export function sidecarOf(source: string): string {
  return source + SIDECAR_SUFFIX;
}

export function parseEdits(bytes: Uint8Array | undefined, source: string): Edits {
  return bytes ? parseJsonFile(bytes, editsSchema, posix.basename(sidecarOf(source)), complain) : noEdits();
}

export function loadEdits(folder: string, source: string): Edits {
  return parseEdits(readIfPresent(join(folder, sidecarOf(source))), source);
}

/** The file exists only while there are edits, and is touched only if it changes. */
export function saveEdits(folder: string, source: string, edits: Edits): void {
  const path = join(folder, sidecarOf(source));
  if (!hasEdits(edits)) return rmSync(path, { force: true });
  saveJsonFile(path, checkJson(edits, editsSchema, posix.basename(sidecarOf(source)), complain));
}

/** Changes what is on disk now, so that no other change made meanwhile is lost. */
export function changeEdits(folder: string, source: string, patches: Patch[]): void {
  saveEdits(folder, source, applyPatches(loadEdits(folder, source), patches));
}

/** Takes a source's edits away, into the backups. */
export function discardEdits(folder: string, source: string): void {
  if (!statIfPresent(join(folder, sidecarOf(source)))) return;
  new Backup(folder, folder, 'yours').keep(sidecarOf(source));
  rmSync(join(folder, sidecarOf(source)));
}

export function moveEdits(folder: string, from: string, to: string): void {
  if (statIfPresent(join(folder, sidecarOf(to))) && to.toLowerCase() !== from.toLowerCase()) discardEdits(folder, to);
  renameSync(join(folder, sidecarOf(from)), join(folder, sidecarOf(to)));
}
