import type { AssetState } from '@common/assets';
import { compareText } from '@common/collections';
import { baseName, counted } from '@common/text';
import { naturalKey } from './orders';

/** Its counts take in all the folders below it. A failed asset counts as failed alone, even if it is due again. */
export interface Folder {
  /** Empty for the export folder itself. */
  path: string;
  depth: number;
  parent?: Folder;
  children: Folder[];
  assets: number;
  due: number;
  failed: number;
}

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** Gives every folder by its path. One that is gone from the disk stays for as long as it has an asset. */
export function foldersByPath(paths: string[], assets: AssetState[]): Map<string, Folder> {
  const folders = new Map<string, Folder>();
  const folderAt = (path: string): Folder => {
    const known = folders.get(path);
    if (known) return known;
    const parent = path ? folderAt(parentOf(path)) : undefined;
    const folder = { path, parent, depth: parent ? parent.depth + 1 : 0, children: [], assets: 0, due: 0, failed: 0 };
    parent?.children.push(folder);
    folders.set(path, folder);
    return folder;
  };
  for (const path of ['', ...paths]) folderAt(path);
  for (const { source, status, due } of assets) {
    for (let folder: Folder | undefined = folderAt(parentOf(source)); folder; folder = folder.parent) {
      folder.assets++;
      if (status === 'failed') folder.failed++;
      else if (due) folder.due++;
    }
  }
  return folders;
}

/** The rows of the tree from the top down. The export folder itself is always open. */
export function linesOf(folder: Folder, expanded: ReadonlySet<string>): Folder[] {
  if (folder.path && !expanded.has(folder.path)) return [folder];
  const children = folder.children
    .map((child) => ({ child, key: naturalKey(baseName(child.path)) }))
    .sort((a, b) => compareText(a.key, b.key));
  return [folder, ...children.flatMap(({ child }) => linesOf(child, expanded))];
}

export function describeCounts({ assets, due, failed }: Folder): string {
  return [counted(assets, 'asset'), due && `${due} to reimport`, failed && `${failed} failed`]
    .filter(Boolean)
    .join(', ');
}
