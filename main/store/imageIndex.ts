import { join, posix } from 'node:path';
import { groupBy } from '@common/collections';
import { statIfPresent } from '@main/base/files';
import { foldCase } from '@main/base/names';
import { filesIn } from '@main/base/scan';
import { MANIFEST_FOLDER } from './manifest/folder';

const IMAGE = /\.(png|jpe?g|tga|tiff?|bmp|webp|psd|gif|dds|ktx2|hdr|exr)$/i;

/** All that a dependency records of a search, so that images of other names do not change it. */
export function namesakePattern(name: string): string {
  // Tools that convert `wood.tga` often call the result `wood.tga.png`.
  const stem = name.replace(/\.[a-z]\w{1,4}$/i, '').replace(IMAGE, '');
  return `${foldCase(stem.normalize())}.*`;
}

/** The images of an export folder by name. It scans the folder once, when it is first asked. */
export class ImageIndex {
  private byPattern?: Map<string, string[]>;

  constructor(private readonly folder: string) {}

  find(pattern: string): string[] {
    this.byPattern ??= groupBy(
      filesIn(this.folder).filter((path) => IMAGE.test(path)),
      (path) => namesakePattern(posix.basename(path)),
    );
    return (this.byPattern.get(pattern) ?? []).filter((path) => !this.isOutput(path)).map((path) => path.normalize());
  }

  /** A target folder may lie within the export folder. Its manifest tells it from the artist's folders. */
  private isOutput(path: string): boolean {
    const folder = posix.dirname(path);
    if (folder === '.') return false;
    return Boolean(statIfPresent(join(this.folder, folder, MANIFEST_FOLDER))) || this.isOutput(folder);
  }
}

let latest: { runId: string; index: ImageIndex } | undefined;

/** An image that comes during the run is missed, and the next plan then finds its model stale. */
export function imageIndexOfRun(folder: string, runId: string): ImageIndex {
  if (latest?.runId !== runId) latest = { runId, index: new ImageIndex(folder) };
  return latest.index;
}
