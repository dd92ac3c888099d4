import { Option, type Command } from 'commander';
import type { Report } from '@common/assets';
import { withWorkers } from '@main/workers/builtPool';
import { printReport } from './printReport';
import { createProgressBar } from './progressBar';
import { addProjectCommand, openProject, type ProjectFlags } from './projectCommand';

interface ReimportFlags extends ProjectFlags {
  check?: boolean;
  prune?: boolean;
  differences?: boolean;
}

/** Whether the game's files are all that the sources give, and nothing more. */
function isInStep({ assets, orphans, leftovers }: Report): boolean {
  return assets.every(({ status }) => status === 'unchanged') && !orphans && !leftovers;
}

export function addReimportCommand(program: Command): void {
  addProjectCommand(program, 'reimport', 'print the report as JSON')
    .description('convert what changed in an export folder')
    .addOption(
      new Option('--check', 'write nothing, and exit with 1 if anything is stale, orphaned or missing').conflicts([
        'force',
        'prune',
      ]),
    )
    .option('--prune', "also move the studio's own leftovers in the assets root into the backups")
    .option('--differences', 'a dry run that also says what would differ in each asset, and what may break game code')
    .action((folder: string, given: ReimportFlags) =>
      withWorkers(async (pool) => {
        const flags = { ...given, dryRun: given.dryRun ?? given.check ?? given.differences };
        const { force, dryRun, check, prune } = flags;
        const leftovers = prune ? 'prune' : check ? 'report' : undefined;
        const project = openProject(folder, flags, pool);
        const options = { force, dryRun, leftovers, onProgress: createProgressBar() } as const;
        const work = flags.differences ? project.differences(options) : project.reimport(options);
        const report = await work.finally(() => project.stop());
        printReport(report, flags);
        if (report.problem) console.error(`jme-studio: ${report.problem}`);
        const hasFailed = report.assets.some(({ status }) => status === 'failed');
        if (report.problem || hasFailed || (check && !isInStep(report))) process.exitCode = 1;
      }),
    );
}
