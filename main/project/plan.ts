import { posix } from 'node:path';
import type { AssetState } from '@common/assets';
import { compareText } from '@common/collections';
import { importerOf, IMPORTERS } from '@main/importers';
import { unusedOutputs } from '@main/store/outputStore';
import { SIDECAR_SUFFIX } from '@main/store/sidecar';
import { explain } from '@main/base/errors';
import { stateOf, type PlannedAsset } from './assetState';
import { isAbandoned } from '@main/base/files';
import { mergeStates } from './mergeRoots';
import { nameOutputs } from './nameOutputs';
import { StalenessCheck } from './staleness';
import { takeInManifest } from '@main/store/manifest/takeIn';
import { findMoves } from './followMovedFiles';
import { Sharing } from './sharing';
import { candidatesAmong, mayBeTexture, withoutTextures } from './sources';
import { wasInterrupted } from '@main/store/lock';
import { scanFiles } from '@main/base/scan';
import { type Root } from '@main/store/root';

export interface Plan {
  root: Root;
  assets: PlannedAsset[];
  folders: string[];
  /** The files of the export folder that are no sources. */
  otherFiles: string[];
  sharing: Sharing;
  /** Sources that are gone while their sidecar is still there. */
  orphanedEdits: string[];
  /** Some files are sources only if no model uses them. */
  hasImages: boolean;
  /** A run was killed, and has left things behind. */
  needsRepair: boolean;
}

const EMPTIED =
  'The export folder has no models at all, so the game keeps its files. Put the sources back, or remove the files by "Reimport now" or --force.';

const isProjectFile = (source: string): boolean => IMPORTERS.some(({ file }) => file?.path === source);

export const inListOrder = (a: string, b: string): number =>
  Number(isProjectFile(a)) - Number(isProjectFile(b)) || compareText(a, b);

function whyRemoved(root: Root, source: string, files: string[]): string {
  if (isProjectFile(source)) return 'the settings no longer ask for it';
  if (!files.includes(source)) return `${posix.basename(source)} is gone`;
  if (root.isExcluded(source)) return 'it is excluded';
  return mayBeTexture(source) ? 'a model uses it as a texture' : 'the settings no longer ask for it';
}

/** Compares the export folder with the ledger, and changes no file. */
export function makePlan(root: Root): Plan {
  takeInManifest(root);
  const { files, folders, unreadable } = scanFiles(root.folder);
  const candidates = candidatesAmong(root, files);
  const hasImages = candidates.some(mayBeTexture);
  const sources = hasImages ? withoutTextures(root, candidates) : candidates;
  const names = nameOutputs(sources, root.targetPath);
  const edited = files
    .filter((path) => path.endsWith(SIDECAR_SUFFIX))
    .map((path) => path.slice(0, -SIDECAR_SUFFIX.length));
  const otherFiles = files.filter((path) => !names.has(path));
  const present = new Set(otherFiles);
  const orphanedEdits = edited.filter(
    (source) => importerOf(source) && !names.has(source) && !present.has(source) && !root.isExcluded(source),
  );
  const sharing = new Sharing(root, names.keys(), otherFiles);
  const check = new StalenessCheck(root, sharing);
  const assets = [...names].map(([source, name]) => check.inspect(source, name));

  // A drive that is not there, or a wrong checkout, looks like this. Deleting the one and only model does not.
  const known = [...root.ledger.assets.keys()].filter((source) => !isProjectFile(source));
  const isEmptied =
    !files.length || (sources.every(isProjectFile) && known.length > 1 && !known.some((source) => present.has(source)));
  for (const [source, record] of root.ledger.assets) {
    if (names.has(source)) continue;
    const hidden = unreadable.find(({ folder }) => source.startsWith(folder));
    const obstacle = hidden ? explain(hidden.error) : isEmptied && `${source}: ${EMPTIED}`;
    const verdict: Partial<AssetState> = obstacle
      ? { status: 'failed', due: false, error: obstacle }
      : { status: 'removed', due: true, reason: whyRemoved(root, source, otherFiles), error: undefined, warnings: [] };
    assets.push({
      state: { ...stateOf(root, source, record), ...verdict },
      name: record,
      record,
      keepsOutputs: isEmptied && !hidden,
    });
  }
  return {
    root,
    folders,
    otherFiles,
    sharing,
    orphanedEdits,
    hasImages,
    needsRepair: wasInterrupted(root.folder) || files.some(isAbandoned),
    assets: assets.sort((a, b) => inListOrder(a.state.source, b.state.source)),
  };
}

export function statesOf(plans: Plan[]): AssetState[] {
  return mergeStates(plans.map(({ assets }) => assets.map(({ state }) => state)));
}

/** Whether there is work that belongs to no asset. */
export function needsCleanup({ root, needsRepair, orphanedEdits }: Plan): boolean {
  const { manifest, assets, files } = root.ledger;
  const isUnpublished = !manifest?.isCurrent && assets.size + files.size > 0;
  return needsRepair || isUnpublished || unusedOutputs(root).length > 0 || findMoves(root, orphanedEdits).length > 0;
}
