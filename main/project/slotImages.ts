import { basename, join, posix, resolve } from 'node:path';
import { isSlotImage, SLOT_IMAGE_EXTENSIONS } from '@common/materials/slotImages';
import { listed } from '@common/text';
import { isInside, relativePath, stampOf, statIfPresent } from '@main/base/files';
import { filesIn } from '@main/base/scan';
import type { Root } from '@main/store/root';
import type { WorkerPool } from '@main/workers/pool';
import { copyIn } from './copyIn';

const KEPT_THUMBNAILS = 400;

/** An assets root may lie inside the export folder, and what is written there is no source. */
function isSource({ folder, assetsRoot, savedRoots, ledger }: Root, file: string): boolean {
  const roots = [assetsRoot, ...savedRoots].filter((top) => !isInside(top, folder));
  return (
    isInside(folder, file) &&
    !roots.some((top) => isInside(top, file)) &&
    !ledger.files.has(relativePath(assetsRoot, file))
  );
}

/** The images that the window offers for a material's texture slots. */
export class SlotImages {
  private readonly thumbnails = new Map<string, Uint8Array>();

  constructor(private readonly pool: WorkerPool) {}

  /** Those of the export folder. */
  list(root: Root): string[] {
    return filesIn(root.folder).filter((path) => isSlotImage(path) && isSource(root, join(root.folder, path)));
  }

  thumbnail(top: string, path: string): Promise<Uint8Array> {
    const file = resolve(top, path);
    if (!isInside(top, file)) throw new Error(`${path} is outside the project.`);
    return this.thumbnailOf(file);
  }

  /** Gives an image's path in the export folder. One from elsewhere is copied to `textures`, beside the model. */
  async add(root: Root, source: string, file: string): Promise<string> {
    if (!isSlotImage(file)) {
      const kinds = listed(SLOT_IMAGE_EXTENSIONS, Infinity);
      throw new Error(`${basename(file)} cannot be a texture. A slot takes these kinds of image: ${kinds}.`);
    }
    // A damaged image is refused here, before it could fail the model.
    await this.thumbnailOf(file);
    if (isSource(root, file)) return relativePath(root.folder, file);
    return copyIn(root.folder, posix.join(posix.dirname(source), 'textures'), file);
  }

  private async thumbnailOf(file: string): Promise<Uint8Array> {
    const stats = statIfPresent(file);
    if (!stats?.isFile()) throw new Error(`The image ${basename(file)} is not there.`);
    const key = `${file} ${stampOf(stats)}`;
    const png = this.thumbnails.get(key) ?? (await this.pool.run('thumbnailOfImage', file));
    this.thumbnails.set(key, png);
    if (this.thumbnails.size > KEPT_THUMBNAILS) this.thumbnails.delete([...this.thumbnails.keys()][0]);
    return png;
  }
}
