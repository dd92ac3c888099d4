import { resolve } from 'node:path';
import { cached, required } from '@common/collections';
import { byteSize } from '@common/text';
import { InputError } from '@main/base/errors';
import type { ReadContext } from '@main/formats/reader';
import { LARGEST_FILE_BYTES } from '@main/base/limits';
import { isInside, relativePath } from '@main/base/files';
import { checkContent, isNamedBySource, readDependency, TOO_LARGE, type Dependency } from '@main/store/dependencies';
import { ImageIndex } from '@main/store/imageIndex';

/** Reads files for one conversion, and remembers which. */
export class DependencyLog {
  private readonly files = new Map<string, ReturnType<typeof readDependency>>();

  constructor(
    private readonly folder: string,
    private readonly images = new ImageIndex(folder),
  ) {}

  get dependencies(): Dependency[] {
    return [...this.files.values()].map(({ dependency }) => dependency);
  }

  /** Gives the images, buffers and libraries that the source names outside the export folder. */
  filesOutside(): string[] {
    const named = this.dependencies.filter((dependency) => dependency.hash && isNamedBySource(dependency));
    return named.map(({ path }) => path).filter((path) => !isInside(this.folder, resolve(this.folder, path)));
  }

  /** Takes in files that were read elsewhere, such as by Blender. */
  add(dependencies: Dependency[]): void {
    for (const dependency of dependencies) this.files.set(dependency.path, { dependency });
  }

  /** Says whether a file of the game's is there. Its content is no dependency. */
  has(file: string): boolean {
    const path = relativePath(this.folder, resolve(this.folder, file));
    return Boolean(cached(this.files, path, () => readDependency(this.folder, path, 'named')).dependency.hash);
  }

  /** Gives the path of the image file with this content, among those that the source uses. */
  pathWith(hash: string): string | undefined {
    return this.dependencies.find((each) => each.kind === 'standalone' && each.hash === hash)?.path;
  }

  /** Takes a path that is absolute or counts from the export folder. A file that is missing is a dependency too. */
  read(file: string, kind: Dependency['kind'], mayBeEmpty = false): ReturnType<ReadContext['readFile']> {
    const path = relativePath(this.folder, resolve(this.folder, file));
    // A glob may be spelled just like the one file that it matches.
    const key = kind === 'glob' ? `\0${path}` : path;
    const { dependency, bytes } = cached(this.files, key, () => readDependency(this.folder, path, kind, this.images));
    const name = kind === 'source' ? 'It' : `The file "${path}"`;
    if (dependency.hash === TOO_LARGE)
      throw new InputError(
        `${name} is over ${byteSize(LARGEST_FILE_BYTES)}, the most that the studio reads.`,
        'Split it up.',
      );
    if (!bytes) return undefined;
    if (kind !== 'script' && (bytes.length || !mayBeEmpty))
      checkContent(name, bytes, kind === 'edits' ? 'Restore or delete it.' : undefined);
    return { bytes, path, hash: required(dependency.hash) };
  }
}
