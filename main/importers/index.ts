import { required } from '@common/collections';
import { resolveSettings } from '@common/settings/resolve';
import { listed } from '@common/text';
import type { Root } from '@main/store/root';
import { environmentImporter, lightingImporter } from './environment';
import { imageImporter } from './image';
import type { Importer } from './importer';
import { j3oImporter, sceneImporter } from './model';

/** Of sources that would have the same main output, the one whose extension comes first here gets it. */
export const IMPORTERS: Importer[] = [sceneImporter, j3oImporter, lightingImporter, environmentImporter, imageImporter];

const DEFAULTS = resolveSettings();
const extensionOf = (path: string): string => path.slice(path.lastIndexOf('.')).toLowerCase();
const allExtensions = (only?: string): string[] =>
  IMPORTERS.flatMap(({ kind, extensions, isLooseImage }) =>
    kind === (only ?? kind) && !isLooseImage ? extensions : [],
  );

/** Gives undefined for a file that is no source. */
export function importerOf(path: string): Importer | undefined {
  const extension = extensionOf(path);
  return IMPORTERS.find(({ extensions, file }) => file?.path === path || extensions.includes(extension));
}

const rankedExtensions = (): string[] =>
  IMPORTERS.flatMap(({ extensions, file }) => (file ? extensionOf(file.path) : extensions));

export const rankOf = (source: string): number => rankedExtensions().indexOf(extensionOf(source));
export const scriptsOf = (root: Root, source: string): string[] =>
  importerOf(source)?.runsScripts ? root.scriptsFor(source) : [];
export const knownExtensions = (kind?: string): string => listed(allExtensions(kind), Infinity);
export const mainOutputOf = (source: string, stem: string): string => required(importerOf(source)).mainOutput(stem);
export const needsBlender = (source: string): boolean => Boolean(importerOf(source)?.blenderJob?.(source, DEFAULTS));
