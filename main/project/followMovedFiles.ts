import { join } from 'node:path';
import { groupBy } from '@common/collections';
import { clearMatch } from '@common/edits/references';
import { statIfPresent } from '@main/base/files';
import type { Root } from '@main/store/root';
import { loadEdits, moveEdits, sidecarOf } from '@main/store/sidecar';

/**
 * Hands the edits of sources that are gone to the ones that they have clearly become: the same model, first seen
 * after those edits were last changed, and with no edits of its own. Gives the old source for each new one.
 */
export function followMovedFiles({ folder, ledger }: Root, gone: string[]): Map<string, string> {
  const matches = gone.flatMap((source) => {
    const editedAt = statIfPresent(join(folder, sidecarOf(source)))?.mtimeMs ?? Infinity;
    const candidates = [...ledger.assets]
      .filter(
        ([, { firstSeen, inputs }]) =>
          firstSeen >= Math.floor(editedAt) && !inputs.some(({ kind, hash }) => kind === 'edits' && hash),
      )
      .map(([other, { fingerprint }]): [string, string[]] => [other, fingerprint]);
    try {
      const successor = clearMatch(loadEdits(folder, source).identities?.file ?? [], candidates);
      return successor === undefined ? [] : [{ source, successor }];
    } catch {
      // A damaged sidecar stays where it is, and is listed as an orphan.
      return [];
    }
  });
  const undisputed = [...groupBy(matches, ({ successor }) => successor).values()]
    .filter((claims) => claims.length === 1)
    .flat();
  for (const { source, successor } of undisputed) moveEdits(folder, source, successor);
  return new Map(undisputed.map(({ source, successor }) => [successor, source]));
}
