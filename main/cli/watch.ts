import { once } from 'node:events';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_LINK_PORT, type LinkStatus } from '@common/link';
import { counted } from '@common/text';
import { GameLink } from '@main/link/gameLink';
import { ProjectWatch } from '@main/project/watch/watch';
import { withWorkers } from '@main/workers/builtPool';
import type { WorkerPool } from '@main/workers/pool';
import { printReport } from './printReport';
import { createProgressBar } from './progressBar';
import { addProjectCommand, openProject, type ProjectFlags } from './projectCommand';

interface WatchFlags extends ProjectFlags {
  link?: number;
}

function portOf(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

function printLinkStatus(status: LinkStatus | null): void {
  if (status) console.error(status.problem ?? `Link on port ${status.port}: ${counted(status.games, 'game')}`);
}

async function watchUntilStopped(folder: string, flags: WatchFlags, pool: WorkerPool): Promise<void> {
  const project = openProject(folder, flags, pool);
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const link = new GameLink(printLinkStatus);
  link.usePort(flags.link);
  let lastReport = '';
  const watch = new ProjectWatch(project, {
    onProgress: createProgressBar(),
    onPlan: ([{ root }]) => link.follow(root),
    onProblem: (message) => console.error(`jme-studio: ${message}`),
    onReport(report) {
      // A dry run leaves its assets stale, and would tell of them at every refresh.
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
  link.usePort(undefined);
  await watch.close();
}

export function addWatchCommand(program: Command): void {
  addProjectCommand(program, 'watch', 'print one JSON report a line, the first at start')
    .description('reimport, then go on converting whatever changes')
    .addOption(
      new Option('--link [port]', 'tell games on this computer of each change')
        .preset(String(DEFAULT_LINK_PORT))
        .argParser(portOf),
    )
    .action((folder: string, flags: WatchFlags) => withWorkers((pool) => watchUntilStopped(folder, flags, pool)));
}
