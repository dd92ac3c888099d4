import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cached, required } from '@common/collections';
import { byteSize } from '@common/text';
import { InputError, type Warn } from '@main/base/errors';
import type { ReadContext } from '@main/formats/reader';
import type { Exported } from './blenderJobs';
import { LARGEST_FILE_BYTES } from '@main/base/limits';
import { isInside, relativePath } from '@main/base/files';
import { checkContent, isNamedBySource, readDependency, TOO_LARGE, type Dependency } from '@main/store/dependencies';

/** Reads files for one conversion, and remembers which. */
export class DependencyLog {
  private readonly files = new Map<string, ReturnType<typeof readDependency>>();

  constructor(private readonly folder: string) {}

  get inputs(): Dependency[] {
    return [...this.files.values()].map(({ dependency }) => dependency);
  }

  /** Images, buffers and libraries that the source has led out of the export folder. */
  filesOutside(): string[] {
    const named = this.inputs.filter((dependency) => dependency.hash && isNamedBySource(dependency));
    return named.map(({ path }) => path).filter((path) => !isInside(this.folder, resolve(this.folder, path)));
  }

  /** The bytes for the reader: the source's own, or those of Blender's export with all that went into it. */
  readSource(source: string, exported: Exported | undefined, warn: Warn): Uint8Array | undefined {
    if (!exported) return this.read(source, 'source')?.bytes;
    for (const dependency of exported.inputs) this.files.set(dependency.path, { dependency });
    if ('error' in exported) throw new InputError(exported.error, '');
    for (const warning of exported.warnings) warn(warning);
    return new Uint8Array(readFileSync(exported.file));
  }

  /** From the export folder. The list is an dependency too, so that a new file makes the asset stale. */
  list(extension: string): string[] {
    const { bytes } = cached(this.files, `*${extension}`, () =>
      readDependency(this.folder, `*${extension}`, 'listing'),
    );
    return JSON.parse(new TextDecoder().decode(bytes)) as string[];
  }

  read(file: string, kind: Dependency['kind']): ReturnType<ReadContext['readFile']> {
    const path = relativePath(this.folder, resolve(this.folder, file));
    const { dependency, bytes } = cached(this.files, path, () => readDependency(this.folder, path, kind));
    const name = kind === 'source' ? 'It' : `The file "${path}"`;
    if (dependency.hash === TOO_LARGE)
      throw new InputError(
        `${name} is over ${byteSize(LARGEST_FILE_BYTES)}, the most that the studio reads.`,
        'Split it up.',
      );
    if (!bytes) return undefined;
    if (kind !== 'script') checkContent(name, bytes, kind === 'edits' ? 'Restore or delete it.' : undefined);
    return { bytes, path, hash: required(dependency.hash) };
  }
}
