import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { JavaReport } from '@common/ipc/state';
import { counted } from '@common/text';
import { UsageError } from '@main/base/errors';
import type { JavaTarget } from '@main/java/sources';
import { statIfPresent } from '@main/base/files';
import { openRoots } from '@main/store/root';
import { printLines } from './printReport';

interface JavaFlags {
  package: string;
  out: string;
  json?: boolean;
  factory?: string;
  physics?: boolean;
}

type Java = typeof import('@main/java');

async function generate(flags: JavaFlags, write: (java: Java, target: JavaTarget) => JavaReport): Promise<void> {
  const report = write(await import('@main/java'), { sourceRoot: resolve(flags.out), package: flags.package });
  if (flags.json) console.log(JSON.stringify(report));
  else printLines([...report.problems, `${counted(report.files.length, 'file')} in ${flags.package}`]);
  if (report.problems.length) process.exitCode = 1;
}

export function addJavaCommands(program: Command): void {
  const add = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .requiredOption('--package <java.package>', 'the package of the classes')
      .requiredOption('--out <source-root>', 'such as src/main/java')
      .option('--json', 'print the files and problems as JSON');

  add('typed-materials', 'write a Java class for each material definition')
    .argument('<folder-or-jar...>', 'assets roots and jars with .j3md files')
    .option('--factory <class>', 'the name of the factory', 'MaterialFactory')
    .action((places: string[], flags: JavaFlags) => {
      const missing = places.find((place) => !statIfPresent(place));
      if (missing) throw new UsageError(`${missing} is neither a folder nor a jar. Check the path.`);
      return generate(flags, (java, target) =>
        java.writeTypedMaterials(places, target, { factoryName: flags.factory }),
      );
    });
  add('java-constants', "write constants for the paths, nodes, bones and clips of a project's models")
    .argument('<export-folder>')
    .action((folder: string, flags: JavaFlags) =>
      generate(flags, (java, target) => java.writeConstants(openRoots(resolve(folder), {})[0], target)),
    );
  add('java-helpers', 'put the helpers for animation groups, looks, scenes and the live link into a game')
    .option('--physics', 'also the one that needs Minie')
    .action((flags: JavaFlags) => generate(flags, (java, target) => java.writeHelpers(target, flags.physics ?? false)));
}
