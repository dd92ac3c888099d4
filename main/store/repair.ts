import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isAbandoned, stateFolder } from '@main/base/files';
import { forgetInterruptions } from './lock';
import { filesIn } from '@main/base/scan';
import { MANIFEST_FOLDER } from './manifest/folder';
import type { Root } from './root';

/** Unlike a scan, this lists hidden files too. */
function everythingIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? everythingIn(join(folder, entry.name)) : join(folder, entry.name),
  );
}

/** Clears away what a killed run was writing. The ledger tells which of its work is to be done again. */
export function clearInterruption({ folder, assetsRoot, savedRoots, targetPath }: Root): void {
  const roots = [assetsRoot, ...savedRoots];
  const manifestFolders = roots.map((root) => join(root, targetPath, MANIFEST_FOLDER));
  const visible = [...new Set([folder, ...roots, ...manifestFolders])].flatMap((top) =>
    filesIn(top).map((path) => join(top, path)),
  );
  for (const path of [...visible, ...everythingIn(stateFolder(folder))].filter(isAbandoned))
    rmSync(path, { force: true });
  forgetInterruptions(folder);
}
