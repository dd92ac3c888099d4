import type { Dependency } from '@main/store/dependencies';

/** A file is read this long after its last change. */
export const QUIET_MS = 40;
/** A missing source has this long to come back, since saving by rename takes the old file away first. */
export const REMOVAL_GRACE_MS = 1000;
/** A `.gltf` has this long to follow its `.bin` and images. Until then, the old one describes the new data. */
export const COMPANION_GRACE_MS = 2000;
/** For this long after its last change, a file that cannot be read counts as half written and not as broken. */
export const FAILURE_GRACE_MS = 2500;

export interface FileActivity {
  kind: Dependency['kind'];
  changedAt: number;
}

function lastChange(files: FileActivity[], now: number, kind?: Dependency['kind']): number {
  // A time in the future is a drive's wrong clock, and no reason to wait.
  const times = files.filter((file) => file.kind === (kind ?? file.kind) && file.changedAt < now + 1000);
  return Math.max(0, ...times.map((file) => file.changedAt));
}

/** The moment from which an asset's files can be taken to be completely written. */
export function settledAt(files: FileActivity[], now: number): number {
  const awaitsSource = lastChange(files, now, 'companion') > lastChange(files, now, 'source');
  return lastChange(files, now) + (awaitsSource ? COMPANION_GRACE_MS : QUIET_MS);
}

/** The moment from which a failure to read the files is reported. */
export function failureFinalAt(files: FileActivity[], now: number): number {
  return lastChange(files, now) + FAILURE_GRACE_MS;
}
