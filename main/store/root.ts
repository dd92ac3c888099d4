import { resolve } from 'node:path';
import type { ImportSettings } from '@common/settings/table';
import { toRegExp } from '@common/scene/query';
import { UsageError } from '@main/base/errors';
import type { BuildRequest } from '@main/importers/model/build';
import { relativePath, statIfPresent } from '@main/base/files';
import { Ledger } from './ledger';
import { defaultSettings, loadSettings, SETTINGS_FILE } from './projectFile';

/** What the command line's flags put in place of the project's settings. */
export interface Overrides {
  assetsRoot?: string;
  textures?: ImportSettings['textures'];
  target?: ImportSettings['target'];
  physics?: boolean;
  /** Run after the project's own. */
  scripts?: string[];
}

/** A project as it is set up at one moment. */
export interface Root {
  folder: string;
  /** Holds `.jme-studio`. In a project, that is the export folder. */
  home: string;
  assetsRoot: string;
  /** Those that the settings name, the main one first. */
  savedRoots: string[];
  targetPath: string;
  defaults?: Partial<ImportSettings>;
  forced: Partial<ImportSettings>;
  scripts: { path: string; for?: string }[];
  ledger: Ledger;
  /** The hashes of generated materials, by path and stamp, so that each look at the project need not read them. */
  materialHashes: Map<string, { stamp: string; hash?: string }>;
}

export function requireFolder(folder: string): void {
  if (!statIfPresent(folder)?.isDirectory()) throw new UsageError(`${folder} is not a folder. Check the path.`);
}

/** Reads the settings afresh. The `previous` root saves reading an unchanged ledger again. */
export function openRoot(folder: string, overrides: Overrides, previous?: Root): Root {
  requireFolder(folder);
  const {
    assetsRoot: savedRoot,
    androidRoot,
    targetPath,
    defaults,
    scripts: saved = [],
  } = loadSettings(folder) ?? defaultSettings();
  const savedRoots = [savedRoot, androidRoot].flatMap((root) => (root === undefined ? [] : resolve(folder, root)));
  if (new Set(savedRoots).size < savedRoots.length)
    throw new UsageError(`In ${SETTINGS_FILE}, androidRoot is the assets root itself. Choose another folder.`);
  const chosenRoot = overrides.assetsRoot ?? (overrides.target === 'android' ? androidRoot : undefined) ?? savedRoot;
  if (chosenRoot === undefined) {
    throw new UsageError(`No assets root is set for ${folder}. Give --out <folder>, or name it in ${SETTINGS_FILE}.`);
  }
  const assetsRoot = resolve(folder, chosenRoot);
  if (statIfPresent(assetsRoot)?.isFile())
    throw new UsageError(`The assets root ${assetsRoot} is a file. Choose a folder.`);
  const { ledger, materialHashes } =
    previous?.assetsRoot === assetsRoot
      ? previous
      : { ledger: new Ledger(folder, assetsRoot), materialHashes: new Map() };
  ledger.refresh();
  const forced = { textures: overrides.textures, target: overrides.target, physics: overrides.physics };
  const given = overrides.scripts?.map((path) => relativePath(folder, path)) ?? [];
  const scripts = [...saved, ...given].map((script) => (typeof script === 'string' ? { path: script } : script));
  return {
    folder,
    home: folder,
    assetsRoot,
    savedRoots,
    targetPath,
    defaults,
    forced,
    scripts,
    ledger,
    materialHashes,
  };
}

export function buildRequestOf({ folder, assetsRoot, defaults, forced }: Root, source: string): BuildRequest {
  return { folder, source, assetsRoot, defaults, forced };
}

export function scriptsFor({ scripts }: Root, source: string): string[] {
  return scripts.filter((script) => toRegExp(script.for ?? '*').test(source)).map(({ path }) => path);
}
