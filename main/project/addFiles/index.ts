import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { AddedFiles, AddFilesResult, Conflict } from '@common/addFiles';
import { cached, groupBy } from '@common/collections';
import type { RequestInput } from '@common/ipc/contract';
import { explain } from '@main/base/errors';
import { writeAtomically } from '@main/base/files';
import { Backup } from '@main/store/backups/backups';
import { standingOf } from './copies';
import { gatherItems, type Tools } from './gather';
import { copiesBeside, copiesOf, placeItems, type Copy } from './layout';

function oneForEachPlace(copies: Copy[]): Copy[] {
  return [...groupBy(copies, ({ to }) => to).values()].map(([first, ...others]) => {
    const rival = others.find(({ from }) => from !== first.from && standingOf(from, first.from) !== 'same');
    if (rival)
      throw new Error(`${first.from} and ${rival.from} would both become ${first.to}. Add them one at a time.`);
    return first;
  });
}

function conflictOf(folder: string, { from, to }: Copy): Conflict {
  const [added, present] = [from, join(folder, to)]
    .map((file) => statSync(file))
    .map(({ size, mtimeMs }) => ({ bytes: size, modified: mtimeMs }));
  return { path: to, present, added };
}

async function copyAll(
  folder: string,
  copies: Copy[],
  mayReplace: Set<string>,
  warnings: string[],
): Promise<AddedFiles> {
  const report: AddedFiles = { copied: [], replaced: [], unchanged: [], skipped: [], warnings };
  const backup = new Backup(folder, folder, 'yours');
  for (const { from, to } of copies) {
    try {
      const standing = standingOf(from, join(folder, to));
      if (standing === 'same') report.unchanged.push(to);
      else if (standing === 'different' && !mayReplace.has(to)) report.skipped.push(to);
      else {
        const bytes = readFileSync(from);
        if (standing === 'different') backup.keep(to);
        writeAtomically(join(folder, to), bytes);
        report.copied.push(to);
        if (standing === 'different') report.replaced.push(to);
      }
    } catch (error) {
      warnings.push(`${to} was not copied. ${explain(error)}`);
    }
    // The window's other requests are served between two files.
    await nextTurn();
  }
  return report;
}

/**
 * Copies files and folders into the export folder, with the files that their models use. If that would replace a file
 * which the answer does not cover, it copies nothing and gives the conflicts.
 */
export async function addFiles(
  folder: string,
  { paths, into, answer }: RequestInput<'addFiles'>,
  tools: Tools,
): Promise<AddFilesResult> {
  const warnings: string[] = [];
  const items = placeItems(await gatherItems(folder, paths, tools, (text) => warnings.push(text)));
  const standings = new Map<string, ReturnType<typeof standingOf>>();
  const standing = ({ from, to }: Copy) =>
    cached(standings, `${from}\0${to}`, () => standingOf(from, join(folder, to)));

  const plain = oneForEachPlace(items.flatMap((item) => copiesOf(item, into)));
  const obstructed = plain.find((copy) => standing(copy) === 'obstructed');
  if (obstructed)
    throw new Error(
      `${obstructed.to} cannot be written: a file stands where a folder should be, or the reverse. Choose another folder.`,
    );
  const conflicts = plain.filter((copy) => standing(copy) === 'different');
  const answered = new Set(answer?.conflicts);
  if (conflicts.some(({ to }) => !answered.has(to)))
    return { conflicts: conflicts.map((copy) => conflictOf(folder, copy)) };

  const isBlocked = (copy: Copy): boolean => standing(copy) === 'different' || standing(copy) === 'obstructed';
  const copies = answer?.choice === 'keepBoth' ? oneForEachPlace(copiesBeside(items, into, isBlocked)) : plain;
  return copyAll(folder, copies, answer?.choice === 'replace' ? answered : new Set(), warnings);
}
