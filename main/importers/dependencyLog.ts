import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cached, required } from '@common/collections';
import { byteSize } from '@common/text';
import { InputError } from '@main/base/errors';
import type { ReadContext, Warn } from '@main/formats/reader';
import type { Exported } from './blenderJobs';
import { LARGEST_FILE_BYTES } from '@main/base/limits';
import { isInside, relativePath } from '@main/base/files';
import { checkContent, isNamedBySource, readInput, TOO_LARGE, type Input } from '@main/store/dependencies';

/** Reads files for one conversion, and remembers which. */
export class InputLog {
  private readonly files = new Map<string, ReturnType<typeof readInput>>();

  constructor(private readonly folder: string) {}

  get inputs(): Input[] {
    return [...this.files.values()].map(({ input }) => input);
  }

  /** Images, buffers and libraries that the source has led out of the export folder. */
  filesOutside(): string[] {
    const named = this.inputs.filter((input) => input.hash && isNamedBySource(input));
    return named.map(({ path }) => path).filter((path) => !isInside(this.folder, resolve(this.folder, path)));
  }

  /** The bytes for the reader: the source's own, or those of Blender's export with all that went into it. */
  readSource(source: string, exported: Exported | undefined, warn: Warn): Uint8Array | undefined {
    if (!exported) return this.read(source, 'source')?.bytes;
    for (const input of exported.inputs) this.files.set(input.path, { input });
    if ('error' in exported) throw new InputError(exported.error, '');
    for (const warning of exported.warnings) warn(warning);
    return new Uint8Array(readFileSync(exported.file));
  }

  /** From the export folder. The list is an input too, so that a new file makes the asset stale. */
  list(extension: string): string[] {
    const { bytes } = cached(this.files, `*${extension}`, () => readInput(this.folder, `*${extension}`, 'listing'));
    return JSON.parse(new TextDecoder().decode(bytes)) as string[];
  }

  read(file: string, kind: Input['kind']): ReturnType<ReadContext['readFile']> {
    const path = relativePath(this.folder, resolve(this.folder, file));
    const { input, bytes } = cached(this.files, path, () => readInput(this.folder, path, kind));
    const name = kind === 'source' ? 'It' : `The file "${path}"`;
    if (input.hash === TOO_LARGE)
      throw new InputError(
        `${name} is over ${byteSize(LARGEST_FILE_BYTES)}, the most that the studio reads.`,
        'Split it up.',
      );
    if (!bytes) return undefined;
    if (kind !== 'script') checkContent(name, bytes, kind === 'edits' ? 'Restore or delete it.' : undefined);
    return { bytes, path, hash: required(input.hash) };
  }
}
