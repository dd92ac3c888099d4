import type { AssetDetails } from '@common/edits/details';
import type { Edits } from '@common/edits/schema';
import type { TextureRecipe } from '@common/scene/material';
import type { SettingLayers } from '@common/settings/resolve';
import type { ImportSettings } from '@common/settings/table';
import type { Warn } from '@main/base/errors';
import type { BlenderJob } from '@main/blender/blender';
import type { MaterialFile } from '@main/store/cache';
import type { OutputFile } from '@main/store/outputStore';
import type { Root } from '@main/store/root';
import type { DependencyLog } from './dependencyLog';

/** Makes the game's files for one kind of asset. `index.ts` lists the importers. */
export interface Importer<Result extends Draft = Draft> {
  /** The window picks its panel and preview by this. */
  kind: string;
  extensions: string[];
  /** Its source is this one file of the project, and not those with some extension. */
  file?: { path: string; outputName: string; isSourceIn(root: Root): boolean };
  /** A file that a model uses is then no source. */
  mayBeTexture?: boolean;
  /** The project's scripts apply to its sources. */
  runsScripts?: boolean;
  /** The extensions of further outputs that could be taken for sources. */
  alsoWrites?: string[];
  mainOutput(stem: string): string;
  blenderJob?(source: string, settings: ImportSettings): BlenderJob | undefined;
  /** Runs in a worker, and writes nothing. */
  convert(context: ImportContext): Promise<Result>;
  /** Runs once the textures of the draft are made, and their paths are known. */
  finish(draft: Result, pathOf: (texture: TextureRecipe) => string): Promise<Outputs>;
}

/** What an importer is told about one asset. */
export interface Asset {
  folder: string;
  source: string;
  assetsRoot: string;
  targetPath: string;
  stem: string;
  edits: Edits;
  layers: SettingLayers;
  settings: ImportSettings;
  scripts: string[];
  /** The `convert` command sets this, so that copied files keep their own paths below the target path. */
  keepsFolders?: boolean;
}

export interface ImportContext extends Asset {
  /** The content of the source or, if it has a Blender job, of that job's result. */
  bytes: Uint8Array;
  read: DependencyLog['read'];
  /** Keeps a slow result, which must be plain JSON, until the next import. */
  memo<Value>(key: string, make: () => Promise<Value>): Promise<Value>;
  warn: Warn;
  inform(line: string): void;
}

export interface Draft {
  textures: TextureRecipe[];
  /** The edits after they have followed renames. They are saved to the sidecar. */
  edits?: Edits;
  /** Lets edits find the source again after it was renamed. */
  fingerprint?: string[];
}

export interface Outputs {
  /** These are committed in order, so no file may come before one that it names. */
  files: OutputFile[];
  /** The paths that reports list first. */
  mainPaths?: string[];
  /** Hand edits of these files are adopted. */
  materialFiles?: MaterialFile[];
  /** Files that the outputs name by path. Those that the studio wrote have to stay. */
  namedPaths?: string[];
  details?: AssetDetails;
}
