import type { Command } from 'commander';
import { withWorkers } from '@main/workers/builtPool';
import { printReport } from './printReport';
import { createProgressBar } from './progressBar';
import { addProjectCommand, openProject, type ProjectFlags } from './projectCommand';

export function addReimportCommand(program: Command): void {
  addProjectCommand(program, 'reimport', 'print the report as JSON')
    .description('convert what changed in an export folder')
    .action((folder: string, flags: ProjectFlags) =>
      withWorkers(async (pool) => {
        const { force, dryRun } = flags;
        const project = openProject(folder, flags, pool);
        const report = await project
          .reimport({ force, dryRun, onProgress: createProgressBar() })
          .finally(() => project.stop());
        printReport(report, flags);
        if (report.problem) console.error(`jme-studio: ${report.problem}`);
        if (report.problem || report.assets.some(({ status }) => status === 'failed')) process.exitCode = 1;
      }),
    );
}
