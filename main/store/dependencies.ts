import { resolve } from 'node:path';
import { InputError } from '@main/base/errors';
import type { DependencyKind } from '@main/formats/reader';
import { contentHash, hashOf } from '@main/base/hash';
import { LARGEST_FILE_BYTES } from '@main/base/limits';
import { isTooFresh, readIfPresent, stampOf, statIfPresent, relativePath } from '@main/base/files';
import { locateLoosely } from '@main/base/locate';
import { filesIn, filesMatching } from '@main/base/scan';
import { jarsOf } from './definitions';
import { ImageIndex } from './imageIndex';

export type ListKind = 'listing' | 'glob' | 'namesakes' | 'jars';

/** A file that a conversion read, or looked for. */
export interface Dependency {
  /** Relative to the export folder. */
  path: string;
  /**
   * `edits` is the sidecar, and `game` a file of the game's. Four kinds stand for lists of files: `glob` for its
   * matches, `listing` for a pattern like `*.f3h` in the export folder, `namesakes`, as `wood.*`, for its images of one
   * name, and `jars`, as `<assets root>/*.jar`, for the game's libraries. A `panorama` is an image that only a world or
   * the project's lighting uses. Of a `named` file of the game's, it only matters whether it is there.
   */
  kind: 'source' | 'edits' | 'game' | 'named' | 'script' | ListKind | 'panorama' | DependencyKind;
  /** Absent if there was no such file. */
  hash?: string;
  /** While the file still has this stamp, it need not be hashed again. */
  stamp: string;
}

/** This stands in place of the hash of a file that is not read. */
export const TOO_LARGE = 'too large';

export function isNamedBySource({ kind }: Pick<Dependency, 'kind'>): boolean {
  return kind === 'companion' || kind === 'standalone' || kind === 'panorama';
}

/** What a model names may be spelled another way on disk. */
export function fileOf(folder: string, { path, kind }: Pick<Dependency, 'path' | 'kind'>): string {
  const file = resolve(folder, path);
  return isNamedBySource({ kind }) ? locateLoosely(file) : file;
}

function listOf(folder: string, pattern: string, kind: ListKind, images: ImageIndex): string[] {
  if (kind === 'glob') return filesMatching(folder, pattern);
  if (kind === 'namesakes') return images.find(pattern);
  if (kind === 'jars') return jarsOf(folder, resolve(folder, pattern, '..')).map((jar) => relativePath(folder, jar));
  return filesIn(folder).filter((name) => name.toLowerCase().endsWith(pattern.slice(1)));
}

/** The hash is of the very bytes that are returned. The stamp is taken first, so a write in between shows later. */
export function readDependency(
  folder: string,
  path: string,
  kind: Dependency['kind'],
  images = new ImageIndex(folder),
): { dependency: Dependency; bytes?: Uint8Array } {
  if (kind === 'listing' || kind === 'glob' || kind === 'namesakes' || kind === 'jars') {
    const bytes = Buffer.from(JSON.stringify(listOf(folder, path, kind, images)));
    return { dependency: { path, kind, hash: hashOf(bytes), stamp: 'unsettled' }, bytes };
  }
  const file = fileOf(folder, { path, kind });
  const stats = statIfPresent(file);
  if (kind === 'named') return { dependency: { path, kind, hash: stats?.isFile() ? 'present' : undefined, stamp: '' } };
  const stamp = stats && isTooFresh(stats.mtimeMs) ? 'unsettled' : stampOf(stats);
  if (stats && stats.size > LARGEST_FILE_BYTES) return { dependency: { path, kind, hash: TOO_LARGE, stamp } };
  const buffer = stats?.isFile() ? readIfPresent(file) : undefined;
  const bytes = buffer && new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  return { dependency: { path, kind, hash: bytes && contentHash(bytes), stamp }, bytes };
}

/** When the file last changed in any way; zero if it is missing. */
export function changedAt(folder: string, path: string): number {
  return statIfPresent(resolve(folder, path))?.ctimeMs ?? 0;
}

const LFS_POINTER = 'version https://git-lfs';

/** Refuses what no reader could make sense of, in words that fit every format. */
export function checkContent(name: string, bytes: Uint8Array, remedyIfEmpty?: string): void {
  if (!bytes.length) throw new InputError(`${name} is empty.`, remedyIfEmpty);
  if (Buffer.from(bytes.subarray(0, LFS_POINTER.length)).toString('latin1') === LFS_POINTER) {
    throw new InputError(`${name} is a Git LFS pointer, not the file itself.`, 'Run "git lfs pull".');
  }
}
