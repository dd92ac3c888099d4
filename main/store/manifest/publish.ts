import { join, posix } from 'node:path';
import { compareText } from '@common/collections';
import { readIfPresent, removeWithFolders, statIfPresent, writeAtomically } from '@main/base/files';
import { contentHash } from '@main/base/hash';
import type { AssetRecord } from '../ledger';
import type { Root } from '../root';
import { assetLine, fileLine, manifestText, parseManifest, type Manifest } from './format';
import { exportFolderOf, manifestPaths, readManifest, stampOfManifests, usualPathOf } from './owners';
import { takeInManifest } from './takeIn';

const ATTRIBUTES =
  '# Git keeps the lines of both sides of a merge, and the studio sorts them out.\n*.jsonl merge=union\n';

const byKey = <Value>(map: Map<string, Value>): [string, Value][] => [...map].sort(([a], [b]) => compareText(a, b));

/** After a failure the game still has the earlier outputs, so what was said of those stays true. */
function linesOf(source: string, record: AssetRecord, earlier: () => Manifest | undefined): string[] {
  const isUnmade = record.error ?? record.unfinished;
  const kept = isUnmade || record.keepsManifestLine ? earlier()?.assets.get(source) : undefined;
  if (kept) return kept.map(({ line }) => line);
  if (!isUnmade) return [assetLine(source, record)];
  return record.outputs.length ? [assetLine(source, { ...record, made: undefined, inputs: [], warnings: [] })] : [];
}

export function removeManifest({ assetsRoot }: Root, path: string): void {
  removeWithFolders(assetsRoot, path);
  if (!manifestPaths(assetsRoot, posix.join(path, '../..')).length)
    removeWithFolders(assetsRoot, posix.join(path, '../.gitattributes'));
}

/** Writes what the ledger says into the manifest. Call this under the project's lock. */
export function publishManifest(root: Root): void {
  const { assetsRoot, targetPath, ledger } = root;
  takeInManifest(root);
  if (!ledger.manifest || ledger.manifest.isCurrent) return;
  const { path: lastPath, label } = ledger.manifest;
  const path = posix.join(lastPath, '../..') === posix.join(targetPath) ? lastPath : usualPathOf(root);
  let earlier: Manifest | undefined;
  const lines = [
    ...byKey(ledger.assets).flatMap(([source, record]) =>
      linesOf(source, record, () => (earlier ??= readManifest(assetsRoot, lastPath))),
    ),
    ...byKey(ledger.files).map(([file, record]) => fileLine(file, record)),
  ];
  const present = readIfPresent(join(assetsRoot, path));
  const exportFolder =
    (present && parseManifest(present.toString('utf8', 0, present.indexOf('\n')), path).header?.exportFolder) ??
    exportFolderOf(root);
  const bytes = Buffer.from(manifestText({ exportFolder, label }, lines));
  const hash = lines.length ? contentHash(bytes) : undefined;

  const attributes = join(assetsRoot, path, '../.gitattributes');
  if (hash && !statIfPresent(attributes)) writeAtomically(attributes, ATTRIBUTES);
  if (hash && hash !== (present && contentHash(present))) writeAtomically(join(assetsRoot, path), bytes);
  if (!hash || path !== lastPath) removeManifest(root, lastPath);
  ledger.append([{ manifest: { path, hash, label, stamp: stampOfManifests(root), isCurrent: true } }]);
}
