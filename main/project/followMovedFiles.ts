import { join } from 'node:path';
import { groupBy } from '@common/collections';
import { clearMatch } from '@common/edits/references';
import { statIfPresent } from '@main/base/files';
import type { Root } from '@main/store/root';
import { loadEdits, moveEdits, sidecarOf } from '@main/store/sidecar';

/**
 * Finds the sources that orphaned edits now belong to. That is the same model, with no edits of its own, which was first
 * seen after those edits were last changed or after their source had gone.
 */
export function findMoves({ folder, ledger }: Root, orphans: string[]): { source: string; successor: string }[] {
  // A source that is merely being saved is still in the ledger.
  const gone = orphans.filter((source) => !ledger.assets.has(source));
  const matches = gone.flatMap((source) => {
    const trace = ledger.traces.get(source);
    const editedAt = statIfPresent(join(folder, sidecarOf(source)))?.mtimeMs;
    if (editedAt === undefined) return [];
    const since = Math.min(Math.floor(editedAt), trace?.time ?? Infinity);
    const candidates = [...ledger.assets]
      .filter(([other, { firstSeen }]) => firstSeen >= since && !statIfPresent(join(folder, sidecarOf(other))))
      .map(([other, { fingerprint }]): [string, string[]] => [other, fingerprint]);
    try {
      const { identities } = loadEdits(folder, source);
      const successor =
        clearMatch(trace?.fingerprint ?? [], candidates) ?? clearMatch(identities?.file ?? [], candidates);
      return successor === undefined ? [] : [{ source, successor }];
    } catch {
      // A damaged sidecar stays where it is, and is listed as an orphan.
      return [];
    }
  });
  return [...groupBy(matches, ({ successor }) => successor).values()].filter((claims) => claims.length === 1).flat();
}

/** Hands orphaned edits to the sources that they belong to. Gives the old source for each new one. */
export function followMovedFiles(root: Root, orphans: string[]): Map<string, string> {
  const moves = findMoves(root, orphans);
  for (const { source, successor } of moves) moveEdits(root.folder, source, successor);
  return new Map(moves.map(({ source, successor }) => [successor, source]));
}
