import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { AssetDetails } from '@common/edits/details';
import type { MaterialFile } from '@main/project/adoptHandEdits';
import { hashOf } from '@main/base/hash';
import type { SavedHulls } from '@main/importers/model/physics/hullCache';
import { readIfPresent, stateFolder, writeAtomically } from '@main/base/files';
import type { Workspace } from './root';

/** Too large for the ledger, which is read at every start. */
export interface SavedDetails {
  details: AssetDetails;
  materialFiles: MaterialFile[];
  hulls?: SavedHulls;
}

export function cacheFile({ home, ledger }: Workspace, source: string, extension: string): string {
  return join(stateFolder(home), `cache-${ledger.id}`, `${hashOf(source).slice(0, 16)}.${extension}`);
}

/** Undefined if it is missing or damaged: either way it is made again. */
export function readCachedJson(workspace: Workspace, source: string, extension: string): unknown {
  try {
    return JSON.parse(readIfPresent(cacheFile(workspace, source, extension))?.toString('utf8') ?? '');
  } catch {
    return undefined;
  }
}

export function saveDetails(workspace: Workspace, source: string, saved: SavedDetails): void {
  writeAtomically(cacheFile(workspace, source, 'json'), JSON.stringify(saved));
}

export function loadDetails(workspace: Workspace, source: string): SavedDetails | undefined {
  return readCachedJson(workspace, source, 'json') as SavedDetails | undefined;
}

/** The file starts with the revision that the picture shows. */
export function saveThumbnail(workspace: Workspace, source: string, revision: string, png: Uint8Array): void {
  writeAtomically(cacheFile(workspace, source, 'thumbnail'), Buffer.concat([Buffer.from(revision), png]));
}

export function loadThumbnail(workspace: Workspace, source: string, revision: string): Uint8Array | undefined {
  const bytes = readIfPresent(cacheFile(workspace, source, 'thumbnail'));
  return bytes?.toString('latin1', 0, revision.length) === revision
    ? new Uint8Array(bytes.subarray(revision.length))
    : undefined;
}

export function forgetAsset(workspace: Workspace, source: string): void {
  for (const extension of ['json', 'thumbnail', 'export', 'glb'])
    rmSync(cacheFile(workspace, source, extension), { force: true });
  workspace.ledger.append([{ asset: source }]);
}
