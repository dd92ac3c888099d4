import { basename, join, resolve } from 'node:path';
import type { ProjectInfo } from '@common/ipc/state';
import { gameFolderOf } from '@main/store/definitions';
import { relativePath, statIfPresent } from '@main/base/files';
import { proposeAssetsRoots } from './proposeRoots';
import { defaultSettings, defaultsOf, loadSettings } from '@main/store/projectFile';

/** Assumes Gradle's and Maven's layout, unless the game has the SDK's older one. */
function likelySourceRoot(assetsRoot: string): string {
  const sources = join(gameFolderOf(assetsRoot), 'src');
  return statIfPresent(sources) && !statIfPresent(join(sources, 'main')) ? sources : join(sources, 'main/java');
}

/** The settings as the window shows them. */
export function describeProject(folder: string): ProjectInfo {
  const {
    assetsRoot: saved,
    androidRoot,
    targetPath,
    lighting,
    exclude = [],
    folders = {},
    libraries = [],
    scripts = [],
    java,
    ...others
  } = loadSettings(folder) ?? defaultSettings();
  const assetsRoot = saved === undefined ? undefined : resolve(folder, saved);
  return {
    ...{ folder, name: basename(folder), assetsRoot, androidRoot, targetPath, lighting, libraries, scripts },
    ...{ defaults: defaultsOf(others) ?? {}, exclude, folders },
    proposals: assetsRoot === undefined ? proposeAssetsRoots(folder) : [],
    java: {
      sourceRoot: java?.sourceRoot ?? relativePath(folder, likelySourceRoot(assetsRoot ?? folder)),
      package: java?.package ?? 'jmestudio',
    },
  };
}
