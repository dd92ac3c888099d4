import type { ImageChoice } from '@common/edits/details';
import type { MaterialDefinition } from '@common/materials/definition';
import type { SourceImage } from '@common/scene/material';
import type { Scene } from '@common/scene/types';
import type { ImageFacts } from '@common/textures/image';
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
  /** The source's folder, from the export folder. */
  folder: string;
  bytes: Uint8Array;
  /** Takes a path relative to the source. Undefined if there is no such file. `path` is from the export folder. */
  readFile(
    path: string,
    kind: DependencyKind,
    mayBeEmpty?: boolean,
  ): { bytes: Uint8Array; hash: string; path: string } | undefined;
  /** The paths, relative to the source, of all files in the export folder that have this extension. */
  findFiles(extension: string): string[];
  /** The paths, from the export folder, of all its images that have this file name with any extension. */
  findImages(name: string): string[];
  /** The file that the user has chosen for an image, from the export folder. */
  chosenFile(image: string): string | undefined;
  offerChoice(choice: ImageChoice): void;
  examine(image: SourceImage): ImageFacts;
  /** One of the engine's material definitions or the game's, by its asset path. */
  findDefinition(path: string): MaterialDefinition | undefined;
  warn: Warn;
}

/** Gives the source's main scene first, then any others. */
export type Reader = (context: ReadContext) => Scene[] | Promise<Scene[]>;
