import { join, posix } from 'node:path';
import type { PassedOver } from '@common/assets';
import { PROPERTIES_FILE } from '@common/edits/properties';
import { isInside, relativePath } from '@main/base/files';
import { foldCase } from '@main/base/names';
import { importerOf, mainOutputOf } from '@main/importers';
import { rootsBuiltFrom } from '@main/store/ledger';
import { SETTINGS_FILE } from '@main/store/projectFile';
import type { Root } from '@main/store/root';
import { sharedEditsPath } from '@main/store/sharedEdits';
import { SIDECAR_SUFFIX } from '@main/store/sidecar';

export const mayBeTexture = (source: string): boolean => Boolean(importerOf(source)?.mayBeTexture);

/** An assets root inside the export folder holds outputs that look like sources, and must not be imported in turn. */
function isOutput({ folder, assetsRoot, targetPath, ledger }: Root, roots: string[], path: string): boolean {
  const isBelow = (top: string): boolean => isInside(top, join(folder, path));
  const importer = importerOf(path);
  if (path.toLowerCase().endsWith(mainOutputOf(path, ''))) return roots.some(isBelow);
  if (!importer?.isLooseImage && !importer?.alsoWrites?.includes(posix.extname(path))) return false;
  const targets = roots.map((root) => join(root, targetPath)).filter((target) => !isInside(target, folder));
  return targets.some(isBelow) || ledger.files.has(relativePath(assetsRoot, join(folder, path)));
}

/** Gives the files of the export folder that are sources, unless a model turns out to use them as textures. */
export function candidatesAmong(root: Root, files: string[]): string[] {
  const roots = [root.assetsRoot, ...root.savedRoots, ...rootsBuiltFrom(root.folder)];
  return files.filter((path) => {
    const importer = importerOf(path);
    if (!importer || importer.file) return importer?.file?.isSourceIn(root);
    if (importer.isLooseImage && !root.layersFor(path).below?.looseImages) return false;
    return !root.isExcluded(path) && !isOutput(root, roots, path);
  });
}

/** Leaves out the images that the other sources used as textures when they were last imported. */
export function withoutTextures({ ledger }: Root, sources: string[]): string[] {
  const inputs = sources.flatMap((source) => ledger.assets.get(source)?.inputs ?? []);
  const used = new Set(
    inputs.flatMap(({ path, kind }) => (kind === 'standalone' && mayBeTexture(path) ? foldCase(path) : [])),
  );
  return sources.filter((source) => !used.has(foldCase(source)));
}

const isTheStudios = (path: string): boolean =>
  path.endsWith(SIDECAR_SUFFIX) ||
  path.startsWith(PROPERTIES_FILE.replace('json', '')) ||
  path.startsWith(posix.dirname(sharedEditsPath(''))) ||
  path === SETTINGS_FILE;

/** Takes a scan's folders, and leaves out those that the studio fills. The paths that it gives end without a slash. */
export function ownFoldersOf({ folder, savedRoots, targetPath }: Root, folders: string[]): string[] {
  const targets = savedRoots.map((root) => join(root, targetPath)).filter((target) => !isInside(target, folder));
  return folders
    .filter((path) => path && !isTheStudios(path) && !targets.some((target) => isInside(target, join(folder, path))))
    .map((path) => path.slice(0, -1));
}

/** Counts those of the files that are no sources and that no asset has read. Gives undefined if there are none. */
export function countPassedOver(root: Root, files: string[]): PassedOver | undefined {
  const { folder, ledger, savedRoots } = root;
  const rest = files.filter((path) => !isTheStudios(path));
  if (!rest.length) return undefined;
  const read = new Set(
    [...ledger.assets.values()].flatMap(({ inputs }) => inputs.map(({ path }) => foldCase(path.normalize()))),
  );
  const roots = [root.assetsRoot, ...savedRoots].filter((top) => !isInside(top, folder));
  const isGames = (path: string): boolean => roots.some((top) => isInside(top, join(folder, path)));
  const counts = { excluded: 0, images: 0, others: 0 };
  for (const path of rest.filter((each) => !read.has(foldCase(each.normalize())) && !isGames(each)))
    counts[root.isExcluded(path) ? 'excluded' : importerOf(path)?.isLooseImage ? 'images' : 'others']++;
  return Object.values(counts).some(Boolean) ? counts : undefined;
}
