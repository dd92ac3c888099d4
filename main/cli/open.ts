import { spawn, spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { requireFolder } from '@main/store/root';
import { PACKAGE_FOLDER } from '@main/base/resources';

/** The command of an installed app runs on that app's own executable. */
function openInstalled(folders: string[]): void {
  // Chromium refuses to start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  spawn(process.execPath, [...flags, ...folders], { env, detached: true, stdio: 'ignore' }).unref();
}

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('open the app')
    .argument('[export-folder]')
    .action((folder?: string) => {
      const folders = folder === undefined ? [] : [resolve(folder)];
      folders.forEach(requireFolder);
      if (process.versions.electron) return openInstalled(folders);
      process.exitCode =
        spawnSync(process.execPath, [join(PACKAGE_FOLDER, 'scripts/open.mjs'), ...folders], { stdio: 'inherit' })
          .status ?? 1;
    });
}
