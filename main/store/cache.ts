import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { AssetDetails } from '@common/edits/details';
import type { MaterialEdit } from '@common/edits/schema';
import type { Material } from '@common/scene/material';
import { hashOf } from '@main/base/hash';
import { readIfPresent, stateFolder, writeAtomically } from '@main/base/files';
import type { Root } from './root';

/** A `.j3m` as the studio makes it. */
export interface MaterialFile {
  path: string;
  text: string;
  /** The unedited material, with its textures' paths. */
  source: Material;
  look?: string;
  /** The material is shared. A look's own file then builds on the shared edit. */
  shared?: { id: string; name: string; key: string; edit?: MaterialEdit };
}

export type Memo = Record<string, unknown>;

/** These facts are too large for the ledger, which is read at every start. */
export interface SavedDetails {
  /** The revision of the outputs that they describe. */
  revision?: string;
  details?: AssetDetails;
  materialFiles?: MaterialFile[];
  memo?: Memo;
}

export function cacheFile({ home, ledger }: Root, source: string, extension: string): string {
  return join(stateFolder(home), `cache-${ledger.id}`, `${hashOf(source).slice(0, 16)}.${extension}`);
}

/** All of a project's roots share their bakes. */
export function bakeFolderOf({ home }: Root, source: string): string {
  return join(stateFolder(home), 'bakes', hashOf(source).slice(0, 16));
}

/** Gives undefined for a file that is missing or damaged, since either way it is made again. */
export function readJsonIfIntact(file: string): unknown {
  try {
    return JSON.parse(readIfPresent(file)?.toString('utf8') ?? '');
  } catch {
    return undefined;
  }
}

export function saveDetails(root: Root, source: string, saved: SavedDetails): void {
  writeAtomically(cacheFile(root, source, 'json'), JSON.stringify(saved));
}

export function loadDetails(root: Root, source: string): SavedDetails | undefined {
  return readJsonIfIntact(cacheFile(root, source, 'json')) as SavedDetails | undefined;
}

/** The file starts with the revision that the picture shows. */
export function saveThumbnail(root: Root, source: string, revision: string, png: Uint8Array): void {
  writeAtomically(cacheFile(root, source, 'thumbnail'), Buffer.concat([Buffer.from(revision), png]));
}

export function loadThumbnail(root: Root, source: string, revision: string): Uint8Array | undefined {
  const bytes = readIfPresent(cacheFile(root, source, 'thumbnail'));
  return bytes?.toString('latin1', 0, revision.length) === revision
    ? new Uint8Array(bytes.subarray(revision.length))
    : undefined;
}

export function forgetAsset(root: Root, source: string): void {
  for (const extension of ['json', 'thumbnail', 'export', 'glb'])
    rmSync(cacheFile(root, source, extension), { force: true });
  rmSync(bakeFolderOf(root, source), { force: true, recursive: true });
  root.ledger.append([{ asset: source }]);
}
