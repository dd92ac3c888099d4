import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import * as z from 'zod/mini';
import { mergeJson } from '@common/edits/merge';
import { listed } from '@common/text';
import { parseJsonFile, saveJsonFile } from '@main/base/jsonFile';

/** For a file that both sides have added, git gives an empty base. */
function read(path: string, name: string): unknown {
  const bytes = readFileSync(path);
  return bytes.length ? parseJsonFile(bytes, z.unknown(), name, Error) : undefined;
}

export function addMergeCommand(program: Command): void {
  program
    .command('merge-edits')
    .description("merge two versions of a sidecar or of the settings, as git's merge driver")
    .argument('<base>')
    .argument('<ours>', 'this one gets the result')
    .argument('<theirs>')
    .argument('[name]', 'what to call the file in messages')
    .action((base: string, ours: string, theirs: string, name: string = ours) => {
      const { merged, conflicts } = mergeJson(read(base, name), read(ours, name), read(theirs, name));
      saveJsonFile(ours, merged ?? {});
      if (conflicts.length)
        throw new Error(
          `In ${name}, both sides changed ${listed(conflicts, 8)}. Yours stayed: check it, and "git add" the file.`,
        );
    });
}
