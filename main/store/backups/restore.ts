import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readIfPresent, statIfPresent, writeTogether } from '@main/base/files';
import { Ledger, revisionOf, type AssetRecord } from '../ledger';
import { byDependence } from '../outputNames';
import { recordOfFile } from '../outputStore';
import type { Root } from '../root';
import { Backup, backupFolder, listBackups } from './backups';

const RESTORED = 'Its files were restored from a backup. They stay until it is reimported.';

/** Call under the project's lock. What it replaces becomes a backup in turn. Gives the paths that it put back. */
export function restoreBackup({ home, assetsRoot, savedRoots }: Root, id: string): string[] {
  const all = listBackups(home);
  const chosen = all.find((backup) => backup.id === id);
  if (!chosen) throw new Error('That backup is no longer there.');
  const { root } = chosen;
  if (![home, assetsRoot, ...savedRoots].includes(root))
    throw new Error(
      `That backup is of ${root}, which is no folder of this project. Copy its files from ${backupFolder(home, id)}.`,
    );

  const read = (from: string, path: string): Buffer => readFileSync(join(backupFolder(home, from), path));
  const files = new Map(chosen.files.map((path) => [path, read(id, path)]));
  // A material may name a texture that only a later reimport removed.
  const later = all.filter((backup) => backup.root === root && backup.id > id).reverse();
  const gone = later.flatMap((backup) =>
    backup.files.flatMap((path) => (statIfPresent(join(root, path)) ? [] : { from: backup.id, path })),
  );
  for (const [user, bytes] of files)
    for (const { from, path } of /\.(j3[om]|json)$/.test(user) ? gone : [])
      if (!files.has(path) && bytes.includes(path)) files.set(path, read(from, path));

  const changed = [...files]
    .filter(([path, bytes]) => !readIfPresent(join(root, path))?.equals(bytes))
    .sort(([a], [b]) => byDependence(b, a));
  const replaced = new Backup(home, root, 'yours');
  for (const [path] of changed) if (statIfPresent(join(root, path))) replaced.keep(path);
  writeTogether(changed.map(([path, bytes]) => ({ path: join(root, path), bytes })));
  acceptAsCurrent(new Ledger(home, root), new Map(changed));
  return changed.map(([path]) => path);
}

/** Records the restored files, or the next plan would take them for stale and undo the restoring. */
function acceptAsCurrent(ledger: Ledger, restored: Map<string, Buffer>): void {
  ledger.refresh();
  const users = [...ledger.assets].filter(([, { outputs }]) => outputs.some((path) => restored.has(path)));
  ledger.append(
    [...restored].flatMap(([path, bytes]) =>
      ledger.files.has(path) ? { file: path, ...recordOfFile({ path, bytes }) } : [],
    ),
  );
  // The manifest must not tell teammates that the restored files are what the sources give.
  const accepted = (record: AssetRecord): AssetRecord => ({
    ...{ ...record, made: revisionOf(ledger, record), keepsManifestLine: true },
    notes: [...new Set([...(record.notes ?? []), RESTORED])],
  });
  ledger.append(users.map(([asset, record]) => ({ asset, record: accepted(record) })));
}
