import { resolve } from 'node:path';
import type { Command } from 'commander';
import { STARTER_ASSETS_ROOT } from '@common/ipc/state';
import { loadSettings, saveAssetsRoot } from '@main/store/projectFile';
import { openRoots, requireFolder } from '@main/store/root';
import { printLines } from './printReport';

async function writeStarterFor(path: string, { json }: { json?: boolean }): Promise<void> {
  const folder = resolve(path);
  requireFolder(folder);
  if (loadSettings(folder)?.assetsRoot === undefined) saveAssetsRoot(folder, resolve(folder, STARTER_ASSETS_ROOT));
  const [root] = openRoots(folder, {});
  const { writeProjectJava } = await import('@main/java/forProject');
  const { describeProject } = await import('@main/preview/projectInfo');
  const { gameFolderOf } = await import('@main/store/definitions');
  const report = writeProjectJava('starter', root, describeProject(folder).java);
  const done = `The game is in ${gameFolderOf(root.assetsRoot)}. Start it there with "mvn" or "gradle run".`;
  if (json) console.log(JSON.stringify(report));
  else printLines([...report.problems, ...(report.files.length ? [done] : [])]);
  if (report.problems.length) process.exitCode = 1;
}

export function addStarterCommand(program: Command): void {
  program
    .command('starter')
    .description("write a small Maven and Gradle game that shows a project's models")
    .argument('<export-folder>')
    .option('--json', 'print the files and problems as JSON')
    .action(writeStarterFor);
}
