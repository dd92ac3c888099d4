import { once } from 'node:events';
import type { Command } from 'commander';
import { ProjectWatch } from '@main/project/watch';
import { withWorkers } from '@main/workers/builtPool';
import type { WorkerPool } from '@main/workers/pool';
import { printReport } from './printReport';
import { createProgressBar } from './progressBar';
import { addProjectCommand, openProject, type ProjectFlags } from './projectCommand';

async function watchUntilStopped(folder: string, flags: ProjectFlags, pool: WorkerPool): Promise<void> {
  const project = openProject(folder, flags, pool);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  let lastReport = '';
  const watch = new ProjectWatch(project, {
    onProgress: createProgressBar(),
    onProblem: (message) => console.error(`jme-studio: ${message}`),
    onReport(report) {
      // A dry run leaves its assets stale, and would tell of them at every look.
      if (!flags.dryRun || JSON.stringify(report) !== lastReport) printReport(report, flags);
      lastReport = JSON.stringify(report);
    },
  });
  watch.options = { dryRun: flags.dryRun };
  watch.automatic = true;
  await project.warmUp();
  void watch.reimport({ force: flags.force }).then(() => {
    if (!flags.json) console.error(`Watching ${project.folder}. Press Ctrl+C to stop.`);
  });
  await stopped;
  await watch.close();
}

export function addWatchCommand(program: Command): void {
  addProjectCommand(program, 'watch', 'print one JSON report a line, the first at start')
    .description('reimport, then go on converting whatever changes')
    .action((folder: string, flags: ProjectFlags) => withWorkers((pool) => watchUntilStopped(folder, flags, pool)));
}
