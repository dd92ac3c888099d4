import { join, posix } from 'node:path';
import type { AssetState } from '@common/assets';
import { compareText } from '@common/collections';
import { foldCase } from '@main/base/names';
import { importerOf, mainOutputOf, IMPORTERS } from '@main/importers';
import { unusedOutputs } from '@main/store/outputStore';
import { SIDECAR_SUFFIX } from '@main/store/sidecar';
import { explain } from '@main/base/errors';
import { stateOf, type PlannedAsset } from './assetState';
import { isAbandoned, isInside, relativePath } from '@main/base/files';
import { mergeStates } from './mergeRoots';
import { nameOutputs } from './nameOutputs';
import { StalenessCheck } from './staleness';
import { rootsBuiltFrom } from '@main/store/ledger';
import { wasInterrupted } from '@main/store/lock';
import { scanFiles } from '@main/base/scan';
import { type Root } from '@main/store/root';

export interface Plan {
  root: Root;
  assets: PlannedAsset[];
  folders: string[];
  /** Sources that are gone while their sidecar is still there. */
  orphanedEdits: string[];
  /** Some files are sources only if no model uses them. */
  hasImages: boolean;
  /** A run was killed, and has left things behind. */
  needsRepair: boolean;
}

const EMPTIED =
  'The export folder has no models at all, so the game keeps its files. Put the sources back, or remove the files by "Reimport now" or --force.';

/** An assets root inside the export folder holds outputs that look like sources, and must not be imported in turn. */
function isOutput({ folder, assetsRoot, targetPath, ledger }: Root, roots: string[], path: string): boolean {
  const isBelow = (top: string): boolean => isInside(top, join(folder, path));
  if (path.toLowerCase().endsWith(mainOutputOf(path, ''))) return roots.some(isBelow);
  if (!importerOf(path)?.alsoWrites?.includes(posix.extname(path))) return false;
  const targets = roots.map((root) => join(root, targetPath)).filter((target) => !isInside(target, folder));
  return targets.some(isBelow) || ledger.files.has(relativePath(assetsRoot, join(folder, path)));
}

/** Leaves out the images that the other sources used as textures when they were last imported. */
function withoutTextures({ ledger }: Root, sources: string[]): string[] {
  const inputs = sources.flatMap((source) => ledger.assets.get(source)?.inputs ?? []);
  const used = new Set(
    inputs.flatMap(({ path, kind }) => (kind === 'standalone' && mayBeTexture(path) ? foldCase(path) : [])),
  );
  return sources.filter((source) => !used.has(foldCase(source)));
}

export const mayBeTexture = (source: string): boolean => Boolean(importerOf(source)?.mayBeTexture);
const isProjectFile = (source: string): boolean => IMPORTERS.some(({ file }) => file?.path === source);

export const inListOrder = (a: string, b: string): number =>
  Number(isProjectFile(a)) - Number(isProjectFile(b)) || compareText(a, b);

function whyRemoved(source: string, files: string[]): string {
  if (isProjectFile(source)) return 'the settings no longer ask for it';
  return mayBeTexture(source) && files.includes(source)
    ? 'a model uses it as a texture'
    : `${posix.basename(source)} is gone`;
}

/** Compares the export folder with the ledger, and changes nothing. */
export function makePlan(root: Root): Plan {
  const { files, folders, unreadable } = scanFiles(root.folder);
  const roots = [root.assetsRoot, ...root.savedRoots, ...rootsBuiltFrom(root.folder)];
  const candidates = files.filter(
    (path) => importerOf(path) && (importerOf(path)?.file?.isSourceIn(root) ?? !isOutput(root, roots, path)),
  );
  const hasImages = candidates.some(mayBeTexture);
  const sources = hasImages ? withoutTextures(root, candidates) : candidates;
  const names = nameOutputs(sources, root.targetPath);
  const edited = files
    .filter((path) => path.endsWith(SIDECAR_SUFFIX))
    .map((path) => path.slice(0, -SIDECAR_SUFFIX.length));
  const orphanedEdits = edited.filter(
    (source) => importerOf(source) && !names.has(source) && !candidates.includes(source),
  );
  const check = new StalenessCheck(root);
  const assets = [...names].map(([source, name]) => check.inspect(source, name));

  // A drive that is not there, or a wrong checkout, looks like this. Deleting the one and only model does not.
  const known = [...root.ledger.assets.keys()].filter((source) => !isProjectFile(source));
  const isEmptied = !files.length || (sources.every(isProjectFile) && known.length > 1);
  for (const [source, record] of root.ledger.assets) {
    if (names.has(source)) continue;
    const hidden = unreadable.find(({ folder }) => source.startsWith(folder));
    const obstacle = hidden ? explain(hidden.error) : isEmptied && `${source}: ${EMPTIED}`;
    const verdict: Partial<AssetState> = obstacle
      ? { status: 'failed', due: false, error: obstacle }
      : { status: 'removed', due: true, reason: whyRemoved(source, files), error: undefined, warnings: [] };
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
export function needsCleanup(plan: Plan): boolean {
  return plan.needsRepair || unusedOutputs(plan.root).length > 0;
}
