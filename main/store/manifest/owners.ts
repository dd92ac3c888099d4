/** Each export folder that writes to a target folder has a manifest there. */
import { readdirSync } from 'node:fs';
import { basename, join, posix, resolve } from 'node:path';
import { cached, compareText } from '@common/collections';
import { readIfPresent, stampOf, statIfPresent } from '@main/base/files';
import { pathBetween } from '@main/base/pathBetween';
import { contentHash, hashOf } from '@main/base/hash';
import { foldCase } from '@main/base/names';
import { readDependency } from '../dependencies';
import { SETTINGS_FILE } from '../projectFile';
import type { Root } from '../root';
import { MANIFEST_FOLDER } from './folder';
import { parseManifest, type Manifest } from './format';

export interface FoundManifest extends Manifest {
  path: string;
  hash: string;
}

/** Another export folder's hold on a file. */
export interface Claim {
  exportFolder: string;
  manifest: string;
  hashes: string[];
  /** If both folders have the file, that one decides what is in it. */
  isAhead: boolean;
}

export function manifestPaths(assetsRoot: string, targetPath: string): string[] {
  const folder = posix.join(targetPath, MANIFEST_FOLDER);
  const names = statIfPresent(join(assetsRoot, folder))?.isDirectory() ? readdirSync(join(assetsRoot, folder)) : [];
  return names.flatMap((name) => (name.endsWith('.jsonl') ? `${folder}/${name}` : [])).sort(compareText);
}

export function stampOfManifests({ assetsRoot, targetPath }: Root): string {
  const stamps = manifestPaths(assetsRoot, targetPath).map((path) => stampOf(statIfPresent(join(assetsRoot, path))));
  return [targetPath, ...stamps].join(' ');
}

export function readManifest(assetsRoot: string, path: string): FoundManifest | undefined {
  const bytes = readIfPresent(join(assetsRoot, path));
  return bytes && { ...parseManifest(bytes.toString('utf8'), join(assetsRoot, path)), path, hash: contentHash(bytes) };
}

export const exportFolderOf = ({ assetsRoot, folder }: Root): string => pathBetween(assetsRoot, folder);

/** The export folder may have been moved, or a teammate may have checked it out under another name. */
function isUnderOtherName({ assetsRoot, folder, ledger }: Root, { header, assets, path }: FoundManifest): boolean {
  if (!header || statIfPresent(resolve(assetsRoot, header.exportFolder, SETTINGS_FILE))) return false;
  if (ledger.manifest?.path === path) return true;
  const sources = [...assets].filter(([source]) => source !== SETTINGS_FILE);
  const here = sources.filter(([source]) => statIfPresent(join(folder, source)));
  const isUnchanged = ([source, [{ record }]]: (typeof here)[number]): boolean =>
    record.inputs.some(
      ({ kind, hash }) => kind === 'source' && hash === readDependency(folder, source, kind).dependency.hash,
    );
  return here.length * 2 > sources.length && here.some(isUnchanged);
}

export const usualPathOf = (root: Root): string =>
  posix.join(root.targetPath, MANIFEST_FOLDER, `${hashOf(exportFolderOf(root)).slice(0, 8)}.jsonl`);

function freeLabel({ folder }: Root, path: string, others: FoundManifest[]): string {
  const name = foldCase(basename(folder)).replace(/[^a-z\d]+/g, '');
  return name && others.every(({ header }) => header?.label !== name) ? name : posix.basename(path, '.jsonl');
}

/** Tells this export folder's manifest from those of others, and gives the path and the label that it is to have. */
export function findManifests(root: Root) {
  const { assetsRoot, targetPath, ledger } = root;
  const all = manifestPaths(assetsRoot, targetPath).flatMap((path) => readManifest(assetsRoot, path) ?? []);
  const own = all.find(({ path }) => path === usualPathOf(root)) ?? all.find((each) => isUnderOtherName(root, each));
  const others = all.filter((each) => each !== own && each.header);
  const path = own?.path ?? usualPathOf(root);
  // Two folders that were first built on different clones both lack a label, and their paths break the tie.
  const needsLabel = others.some((other) => !other.header?.label && (!own || other.path < path));
  const label = (own ? own.header : ledger.manifest)?.label ?? (needsLabel ? freeLabel(root, path, others) : undefined);
  return { own, others, path, label };
}

/** Gives the files of other export folders, by their paths in lower case. */
export function claimsOfOthers(root: Root): Map<string, Claim> {
  const { assetsRoot, targetPath, ledger } = root;
  const { path: ownPath = '', label } = ledger.manifest ?? {};
  const claims = new Map<string, Claim>();
  for (const manifest of manifestPaths(assetsRoot, targetPath).filter((path) => path !== ownPath)) {
    const { header, files = [] } = readManifest(assetsRoot, manifest) ?? {};
    if (!header) continue;
    const { exportFolder } = header;
    const isAhead = Boolean(label) && (!header.label || manifest < ownPath);
    for (const [path, versions] of files)
      cached(claims, foldCase(path), () => ({ exportFolder, manifest, isAhead, hashes: versions.map((v) => v.hash) }));
  }
  return claims;
}
