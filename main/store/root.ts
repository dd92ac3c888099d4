import { resolve } from 'node:path';
import { cached } from '@common/collections';
import { NO_LIGHTING } from '@common/lighting/presetNames';
import { toRegExp } from '@common/scene/query';
import { exclusionOf, folderLayers } from '@common/settings/folders';
import type { Layer, SettingLayers } from '@common/settings/resolve';
import type { ImportSettings } from '@common/settings/table';
import { UsageError } from '@main/base/errors';
import { relativePath, statIfPresent } from '@main/base/files';
import { Ledger } from './ledger';
import type { Target } from './outputNames';
import { defaultSettings, defaultsOf, loadSettings, SETTINGS_FILE } from './projectFile';
import { usableTargetPath } from './spelling';

/** What the command line's flags put in place of the project's settings. */
export interface Overrides {
  assetsRoot?: string;
  settings?: Partial<ImportSettings>;
  /** These run after the project's own scripts. */
  scripts?: string[];
  /** The app sets this, and bakes light in the background. */
  defersBakes?: boolean;
}

/** One assets root of a project, as it is set up at one moment. */
export interface Root {
  name: 'main' | 'android';
  folder: string;
  /** The folder that holds `.jme-studio`. In a project, that is the export folder. */
  home: string;
  assetsRoot: string;
  /** The assets roots that the settings name, the main one first. */
  savedRoots: string[];
  targetPath: string;
  /** As the settings have it, if the game's folder is spelled otherwise. */
  savedTargetPath?: string;
  hasLighting: boolean;
  /** A model whose light is not baked yet goes into the game without it, and counts as up to date. */
  defersBakes?: boolean;
  ledger: Ledger;
  /** The empty path gives the project's own layers. */
  layersFor(source: string): SettingLayers;
  isExcluded(path: string): boolean;
  /** Gives paths from the export folder, in the order in which the scripts run. */
  scriptsFor(source: string): string[];
}

export const targetOf = ({ targetPath, ledger }: Root): Target => ({ targetPath, label: ledger.manifest?.label });

export function requireFolder(folder: string): void {
  if (!statIfPresent(folder)?.isDirectory()) throw new UsageError(`${folder} is not a folder. Check the path.`);
}

/** Reads the settings afresh, and gives the main root first. The `previous` roots lend their ledgers, which saves reading them. */
export function openRoots(folder: string, overrides: Overrides, previous: Root[] = []): Root[] {
  requireFolder(folder);
  const { assetsRoot: savedRoot, androidRoot, targetPath, ...saved } = loadSettings(folder) ?? defaultSettings();
  const savedRoots = [savedRoot, androidRoot].flatMap((root) => (root === undefined ? [] : resolve(folder, root)));
  if (new Set(savedRoots).size < savedRoots.length)
    throw new UsageError(`In ${SETTINGS_FILE}, androidRoot is the assets root itself. Choose another folder.`);
  const given = overrides.scripts?.map((path) => relativePath(folder, path)) ?? [];
  const scripts = [...(saved.scripts ?? []), ...given].map((each) =>
    typeof each === 'string' ? { path: each } : each,
  );
  const scriptsFor = (source: string): string[] =>
    scripts.filter((script) => toRegExp(script.for ?? '*').test(source)).map(({ path }) => path);
  const [layerBelow, isExcluded] = [folderLayers(defaultsOf(saved), saved.folders), exclusionOf(saved.exclude ?? [])];

  const open = (name: Root['name'], path: string, above: Overrides['settings']): Root => {
    const assetsRoot = resolve(folder, path);
    if (statIfPresent(assetsRoot)?.isFile())
      throw new UsageError(`The assets root ${assetsRoot} is a file. Choose a folder.`);
    const ledger = previous.find((root) => root.assetsRoot === assetsRoot)?.ledger ?? new Ledger(folder, assetsRoot);
    ledger.refresh();
    const layers = new Map<Layer, SettingLayers>();
    const layersFor = (source: string): SettingLayers => {
      const below = layerBelow(source);
      return cached(layers, below, () => ({ below, above }));
    };
    const usable = usableTargetPath(assetsRoot, targetPath, ledger);
    return {
      ...{ targetPath: usable, savedTargetPath: usable === targetPath ? undefined : targetPath },
      ...{ name, folder, home: folder, assetsRoot, savedRoots, ledger, layersFor, scriptsFor, isExcluded },
      hasLighting: (saved.lighting ?? NO_LIGHTING) !== NO_LIGHTING,
      defersBakes: overrides.defersBakes,
    };
  };

  const { target } = overrides.settings ?? {};
  const chosen = overrides.assetsRoot ?? (target === 'android' ? androidRoot : undefined) ?? savedRoot;
  if (chosen === undefined)
    throw new UsageError(`No assets root is set for ${folder}. Give --out <folder>, or name it in ${SETTINGS_FILE}.`);
  const main = open('main', chosen, overrides.settings);
  // A flag that names a target, or another root than the project's, asks for that root alone.
  if (target || savedRoots.length < 2 || main.assetsRoot !== savedRoots[0]) return [main];
  return [main, open('android', savedRoots[1], { ...overrides.settings, target: 'android' })];
}
