import { join } from 'node:path';
import { groupBy } from '@common/collections';
import { statIfPresent } from '@main/base/files';
import type { Root } from '@main/store/root';
import { clearMatch } from '@main/importers/model/edits/followRenames';
import { loadEdits, moveEdits, sidecarOf } from '@main/store/sidecar';

/**
 * Hands the edits of sources that are gone to the ones that they have clearly become: the same model, first seen
 * after those edits were last changed, and with no edits of its own. Gives the old source for each new one.
 */
export function followMovedFiles({ folder, ledger }: Root, gone: string[]): Map<string, string> {
  const heirs = gone.flatMap((source) => {
    const editedAt = statIfPresent(join(folder, sidecarOf(source)))?.mtimeMs ?? Infinity;
    const candidates = [...ledger.assets]
      .filter(
        ([, { firstSeen, inputs }]) =>
          firstSeen >= Math.floor(editedAt) && !inputs.some(({ kind, hash }) => kind === 'edits' && hash),
      )
      .map(([other, { fingerprint }]): [string, string[]] => [other, fingerprint]);
    try {
      const heir = clearMatch(loadEdits(folder, source).identities?.file ?? [], candidates);
      return heir === undefined ? [] : [{ source, heir }];
    } catch {
      // A damaged sidecar stays where it is, and is listed as an orphan.
      return [];
    }
  });
  const undisputed = [...groupBy(heirs, ({ heir }) => heir).values()].filter((claims) => claims.length === 1).flat();
  for (const { source, heir } of undisputed) moveEdits(folder, source, heir);
  return new Map(undisputed.map(({ source, heir }) => [heir, source]));
}
