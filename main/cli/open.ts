import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { requireFolder } from '@main/store/root';
import { PACKAGE_FOLDER } from '@main/base/resources';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('open the app; the first time, this downloads Electron')
    .argument('[export-folder]')
    .action((folder?: string) => {
      const folders = folder === undefined ? [] : [resolve(folder)];
      folders.forEach(requireFolder);
      process.exitCode =
        spawnSync(process.execPath, [join(PACKAGE_FOLDER, 'scripts/open.mjs'), ...folders], { stdio: 'inherit' })
          .status ?? 1;
    });
}
