import { join } from 'node:path';
import { groupBy } from '@common/collections';
import { traitsInCommon } from '@common/edits/references';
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
    const isFree = (other: string): boolean =>
      (ledger.assets.get(other)?.firstSeen ?? 0) >= since && !statIfPresent(join(folder, sidecarOf(other)));
    // Where the closest model cannot take the edits, they must not go to one that is only a little alike.
    const successorBy = (remembered: string[] = []): string | undefined => {
      const scores = groupBy(ledger.assets, ([, { fingerprint }]) => traitsInCommon(remembered, fingerprint));
      const best = Math.max(0, ...scores.keys());
      const free = (scores.get(best) ?? []).map(([other]) => other).filter(isFree);
      return best > 0 && free.length === 1 ? free[0] : undefined;
    };
    try {
      const { identities } = loadEdits(folder, source);
      const successor = successorBy(trace?.fingerprint.length ? trace.fingerprint : identities?.file);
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
