import { readFile } from 'node:fs/promises';
import { basename, extname, join, resolve } from 'node:path';
import { listed } from '@common/text';
import { explain, type Warn } from '@main/base/errors';
import { isInside, statIfPresent } from '@main/base/files';
import { isIgnoredName, scanFiles } from '@main/base/scan';
import type { Blender } from '@main/blender/blender';
import { versionOfBlend } from '@main/blender/version';
import { READERS } from '@main/formats/registry';
import { needsBlender } from '@main/importers';
import type { UsedFile } from '@main/importers/usedFiles';
import { SETTINGS_FILE } from '@main/store/projectFile';
import { sidecarOf } from '@main/store/sidecar';

export interface Tools {
  /** For all models but those that only Blender reads. */
  listUsedFiles(model: string): Promise<UsedFile[]>;
  blender: Pick<Blender, 'run'>;
}

/** A file or folder that the user has given. All its paths are absolute. */
export interface Item {
  path: string;
  isFolder: boolean;
  /** The file and its sidecar, or all that is in the folder. */
  files: string[];
  /** What its models use beyond those. */
  used: (UsedFile & { model: string })[];
}

/** A downloaded model may name any file on this computer, and a project is shared with others. */
const MAY_COME_ALONG =
  /\.(png|jpe?g|tga|tiff?|bmp|webp|avif|psd|gif|dds|ktx2?|hdr|exr|bin|glbin|glbuf|mtl|blend|f3b|ogg|wav|mp3|flac|ttf|otf|woff2?)$/i;

async function usedBy(model: string, tools: Tools): Promise<UsedFile[]> {
  if (!needsBlender(model)) return extname(model).toLowerCase() in READERS ? tools.listUsedFiles(model) : [];
  const { used } = await tools.blender.run(
    { task: 'relative_files', options: {} },
    { source: model, target: '', savedBy: versionOfBlend(await readFile(model)) },
  );
  return used.flatMap((file) => (statIfPresent(file)?.isFile() ? { file } : []));
}

function filesOf(path: string, isFolder: boolean, warn: Warn): string[] {
  if (!isFolder) return [path, sidecarOf(path)].filter((file) => statIfPresent(file)?.isFile());
  const { files, unreadable } = scanFiles(path);
  for (const { error } of unreadable) warn(explain(error));
  return files.map((file) => join(path, file));
}

function whyRefused(folder: string, path: string): string | undefined {
  if (!statIfPresent(path)) return 'is not there';
  if (isInside(folder, path)) return 'is in the project already';
  if (isInside(path, folder)) return 'holds the project itself. Add the folders within it instead';
  if (basename(path) === SETTINGS_FILE) return 'holds the settings of another project, and was not copied';
  return isIgnoredName(basename(path)) ? 'has a name that the studio passes over. Rename it first' : undefined;
}

/** Finds all that has to be copied for these paths. One that another brings along anyway gets no item of its own. */
export async function gatherItems(folder: string, paths: string[], tools: Tools, warn: Warn): Promise<Item[]> {
  const items: Item[] = [];
  for (const path of new Set(paths.map((each) => resolve(each)))) {
    const refusal = whyRefused(folder, path);
    if (refusal) {
      warn(`${basename(path) || path} ${refusal}.`);
      continue;
    }
    const isFolder = statIfPresent(path)?.isDirectory() ?? false;
    const files = filesOf(path, isFolder, warn);
    const own = new Set(files);
    const uses = files.map(async (model) => {
      const found = await usedBy(model, tools).catch((error: unknown) => {
        warn(`${basename(model)} was copied without the files that it may use. ${explain(error)}`);
        return [];
      });
      const others = found.filter(({ file }) => !own.has(file));
      const odd = others.flatMap(({ file }) => (MAY_COME_ALONG.test(file) ? [] : file));
      if (odd.length)
        warn(
          `${basename(model)} also names ${listed(odd)}, of no kind that models use. Add that yourself, if it belongs.`,
        );
      return others.flatMap((each) => (odd.includes(each.file) ? [] : { ...each, model }));
    });
    items.push({ path, isFolder, files, used: (await Promise.all(uses)).flat() });
  }
  return withoutRepeats(items);
}

function withoutRepeats(items: Item[]): Item[] {
  const broughtAlong = new Set(
    items.flatMap(({ path, files, used }) => [
      ...files.filter((file) => file !== path),
      ...used.map(({ file }) => file),
    ]),
  );
  // A linked .blend stays an item if it uses files itself, since two of them may link to each other.
  return items.filter(({ path, used }) => used.length > 0 || !broughtAlong.has(path));
}
