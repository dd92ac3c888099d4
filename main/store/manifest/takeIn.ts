import { join } from 'node:path';
import { cached } from '@common/collections';
import { readIfPresent } from '@main/base/files';
import { contentHash } from '@main/base/hash';
import { joinMarks } from '@main/formats/j3m/marks';
import { readDependency, type Dependency } from '../dependencies';
import { ImageIndex } from '../imageIndex';
import { revisionOf, type AssetRecord, type Entry } from '../ledger';
import type { Root } from '../root';
import { assetLine, fileLine, type Manifest } from './format';
import { findManifests, stampOfManifests } from './owners';

/** Takes in the version of each file that the game has. Gives the files that are no known version. */
function takeInFiles({ assetsRoot, ledger }: Root, { files }: Manifest): Set<string> {
  const wasPublished = ledger.manifest?.isCurrent;
  const altered = new Set<string>();
  const entries = [...files].flatMap(([file, versions]): Entry[] => {
    const known = ledger.files.get(file);
    if (known && versions.length === 1 && fileLine(file, known) === fileLine(file, versions[0])) return [];
    const bytes = readIfPresent(join(assetsRoot, file));
    const [hash, isMaterial] = [bytes && contentHash(bytes), file.endsWith('.j3m')];
    const present = versions.find((version) => version.hash === hash);
    if (present) return [{ ...present, file }];
    // A material that has our old values again, after a teammate's were pulled, was changed back by hand.
    if (hash && known?.hash === hash && !(isMaterial && wasPublished)) return [];
    if (hash && !isMaterial) altered.add(file);
    const candidates = known && !wasPublished ? [...versions, known] : versions;
    return [{ ...versions[0], file, marks: joinMarks(candidates.map(({ marks }) => marks)) }];
  });
  ledger.assume(entries);
  return altered;
}

/** Takes in, for each source, the record that fits both its files and the game's. */
function takeInAssets({ folder, ledger }: Root, { assets }: Manifest, altered: Set<string>): void {
  const hashes = new Map<string, string | undefined>();
  const images = new ImageIndex(folder);
  const isUnchanged = ({ path, kind, hash }: Dependency): boolean =>
    hash === cached(hashes, `${kind} ${path}`, () => readDependency(folder, path, kind, images).dependency.hash);
  const isIntact = (record: AssetRecord): boolean =>
    record.made === revisionOf(ledger, record) && !record.outputs.some((path) => altered.has(path));
  const holds = (record: AssetRecord): boolean => isIntact(record) && record.inputs.every(isUnchanged);
  // With no history nothing counts as new, or the edits of a deleted model would go to its twin.
  const now = ledger.assets.size ? Date.now() : 0;

  const entries = [...assets].flatMap(([asset, versions]): Entry[] => {
    const [known, records] = [ledger.assets.get(asset), versions.map(({ record }) => record)];
    if (known && versions.length === 1 && versions[0].line === assetLine(asset, known) && isIntact(known)) return [];
    const valid = versions.length === 1 && isIntact(records[0]) ? records[0] : records.find(holds);
    const isSole = versions.length === 1;
    if (known && !known.error && !known.unfinished && holds(known))
      return [{ asset, record: { ...known, keepsManifestLine: isSole && valid?.made === known.made } }];
    const { firstSeen = now, iconRevision, renewIcon } = known ?? {};
    const record: AssetRecord = {
      ...(valid ?? { ...records[0], made: undefined, pending: records.flatMap(({ outputs }) => outputs) }),
      ...{ firstSeen, iconRevision, renewIcon, isFromManifest: true, keepsManifestLine: isSole || !valid },
    };
    return [{ asset, record }];
  });
  ledger.assume(entries);
}

/** An export folder that is ahead of this one may have changed a file that both had. */
function noteReplacedFiles({ ledger }: Root, others: Manifest[]): void {
  const isReplaced = (path: string): boolean =>
    others.some(({ files }) => files.get(path)?.every(({ hash }) => hash !== ledger.files.get(path)?.hash));
  const users = ledger.manifest?.label ? [...ledger.assets].filter(([, { outputs }]) => outputs.some(isReplaced)) : [];
  ledger.assume(users.map(([asset, record]) => ({ asset, record: { ...record, made: undefined } })));
}

/** Brings the ledger up to date, in memory, with a manifest that came from elsewhere, such as by a pull. */
export function takeInManifest(root: Root): void {
  const { ledger } = root;
  const stamp = stampOfManifests(root);
  if (ledger.manifest?.stamp === stamp) return;
  const { own, others, path, label } = findManifests(root);
  const last = ledger.manifest;
  if (own && own.hash !== last?.hash) takeInAssets(root, own, takeInFiles(root, own));
  // After a change of the target folder, the manifest is at its old path until it is written again.
  const state = own || !last?.hash ? { path, hash: own?.hash } : { path: last.path, hash: last.hash };
  ledger.assume([{ manifest: { ...state, stamp, label } }]);
  noteReplacedFiles(root, others);
}
