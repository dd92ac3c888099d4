import type { Savings } from '@common/cost/advice';
import type { AssetDetails } from '@common/edits/details';
import type { Edits, MaterialEdit } from '@common/edits/schema';
import type { TextureRecipe } from '@common/scene/material';
import type { Statistics } from '@common/scene/statistics';
import type { SettingLayers } from '@common/settings/resolve';
import type { ImportSettings } from '@common/settings/table';
import type { Warn } from '@main/base/errors';
import type { BlenderJob } from '@main/blender/blender';
import type { MaterialFile } from '@main/store/cache';
import type { Share } from '@main/store/ledger';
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
  /** Its sources count only in folders with `looseImages`, and the one texture of each is its main output. */
  isLooseImage?: boolean;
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

export interface SharedMaterial {
  /** The path of its `.j3m`. */
  path: string;
  /** The id of the file that has its edits, or is to get them. */
  id: string;
  edit?: MaterialEdit;
  /** Why that file cannot be read. */
  error?: string;
  /** What a `Share` records of all this. */
  place: string;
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
  /** It sets this export folder's shared files apart from those of another one with the same target. */
  label?: string;
  /** The project's shared materials, by `shareId`. */
  sharedMaterials?: Map<string, SharedMaterial>;
  /** The fingerprints of the last import on this computer, which are newer than the sidecar's. */
  lastIdentities?: Edits['identities'];
}

export interface ImportContext extends Asset {
  /** The content of the source or, if it has a Blender job, of that job's result. */
  bytes: Uint8Array;
  read: DependencyLog['read'];
  has: DependencyLog['has'];
  pathWith: DependencyLog['pathWith'];
  /** Keeps a slow result, which must be plain JSON, until the next import. */
  memo<Value>(key: string, make: () => Promise<Value>): Promise<Value>;
  warn: Warn;
  /** Warns of what happens in this import only, and would not in the next. */
  note: Warn;
  inform(line: string): void;
}

export interface Draft {
  textures: TextureRecipe[];
  /** Those of the textures that edits have put out of use. They are made only at paths that `namedPaths` has. */
  unusedTextures?: TextureRecipe[];
  /** Files that edits and the game's own materials name by path. */
  namedPaths?: string[];
  /** The materials that it would share with equal ones. */
  shares?: Share[];
  /** The edits after they have followed renames. They are saved to the sidecar. */
  edits?: Edits;
  /** Lets edits find the source again after it was renamed. */
  fingerprint?: string[];
}

/** What an asset costs the game, as far as that is known without its texture files. */
export interface Load<Source = TextureRecipe | string> {
  statistics: Statistics;
  /** The textures that are drawn. They are not yet in the statistics. */
  textures: Source[];
  /** Absent if import settings do not apply to it. */
  savings?: Savings;
}

export interface Outputs {
  /** These are committed in order, so no file may come before one that it names. */
  files: OutputFile[];
  /** The paths that reports list first. */
  mainPaths?: string[];
  /** Hand edits of these files are adopted. */
  materialFiles?: MaterialFile[];
  details?: AssetDetails;
  load?: Load<string>;
}
