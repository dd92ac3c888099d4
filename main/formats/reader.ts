import type { MaterialDefinition } from '@common/materials/definition';
import type { Scene } from '@common/scene/types';
import type { Warn } from '@main/base/errors';

/**
 * `companion`: written together with the source and only meaningful with it, like a glTF's `.bin`.
 * `standalone`: stands on its own, like an image or a linked library.
 */
export type DependencyKind = 'companion' | 'standalone';

/** All that a reader may know of the disk. Whatever it asks for becomes a dependency of the asset. */
export interface ReadContext {
  /** The source's file name without its extension. */
  name: string;
  bytes: Uint8Array;
  /** Takes a path relative to the source. Undefined if there is no such file. `path` is from the export folder. */
  readFile(path: string, kind: DependencyKind): { bytes: Uint8Array; hash: string; path: string } | undefined;
  /** The paths, relative to the source, of all files in the export folder that have this extension. */
  findFiles(extension: string): string[];
  /** One of the engine's material definitions or the game's, by its asset path. */
  findDefinition(path: string): MaterialDefinition | undefined;
  warn: Warn;
}

/** Gives the source's main scene first, then any others. */
export type Reader = (context: ReadContext) => Scene[] | Promise<Scene[]>;
