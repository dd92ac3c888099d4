/** Everything that the window can ask and be told. Each request is checked against its schema before it is served. */
import * as z from 'zod/mini';
import { CONFLICT_CHOICES, type AddFilesResult } from '../addFiles';
import type { AssetState } from '../assets';
import type { AllEdits } from '../edits/schema';
import type { ActionName } from '../input/actions';
import type { Catalog, Preview, TextureComparison } from '../preview';
import { JAVA_KINDS, type BackupInfo, type JavaReport, type StudioState } from './state';

const nothing = z.undefined();
const path = z.string().check(z.minLength(1));

const patches = z.array(z.object({ path: z.array(z.string()).check(z.minLength(1)), value: z.optional(z.unknown()) }));
/** Reads from the Android root. */
const android = z.optional(z.boolean());
/** Reads the version that the next reimport would write. */
const coming = z.optional(z.boolean());
const picture = z.object({ source: path, revision: z.string(), png: z.instanceof(Uint8Array) });

/** Served by the main process. */
export const SHELL_REQUESTS = {
  getState: nothing,
  choosePath: z.enum(['export', 'assetsRoot', 'library', 'script', 'blender', 'image']),
  chooseClipFiles: nothing,
  chooseFilesToAdd: z.enum(['files', 'folder']),
  /** Whether a dropped path is a project's folder or its settings file. */
  isProject: path,
  openFolder: path,
  openSample: nothing,
  closeProject: nothing,
  setPreferences: z.record(z.string(), z.unknown()),
  revealPropertiesFile: nothing,
  revealScriptExamples: nothing,
  saveAddOn: nothing,
  logError: z.string(),
  /** For the manual's links. */
  openWebPage: z.url({ protocol: /^https$/ }),
  installAddOn: nothing,
  reveal: z.object({ source: path, side: z.enum(['source', 'output']), output: z.optional(path) }),
  /** Takes a folder of the export folder, or none for that itself. */
  revealFolder: z.string(),
  openInBlender: path,
};

/** Served by the pipeline's process, for the open project. */
export const PROJECT_REQUESTS = {
  setAssetsRoot: z.object({ assetsRoot: path, targetPath: z.string() }),
  /** Naming sources converts them whether they are stale or not. */
  reimport: z.object({ sources: z.optional(z.array(path)) }),
  cancel: nothing,
  cancelBakes: nothing,
  /** Begins a bake again that was cancelled or has failed. */
  retryBake: path,
  /** The asset on screen, which is converted before the others, and gets a forecast. */
  focusAsset: path,
  loadPreview: z.object({ source: path, android, coming, model: z.optional(z.int()), small: z.optional(z.boolean()) }),
  /** The size of the asset's largest file, if drawing that could hold the window up. */
  weighPreview: z.object({ source: path, coming, small: z.optional(z.boolean()) }),
  compareTexture: z.object({ source: path, android, coming, texture: path, level: z.int().check(z.minimum(0)) }),
  loadThumbnail: z.object({ source: path, revision: z.string() }),
  saveThumbnail: picture,
  saveIcon: picture,
  loadCatalog: nothing,
  listSlotImages: nothing,
  /** The path counts from the export folder, or from the assets root. */
  loadImageThumbnail: z.object({ path, isInGame: z.boolean(), android }),
  /** Brings an image into the export folder if it is not in it, and gives its path from there. */
  addSlotImage: z.object({ source: path, file: path }),
  loadEdits: path,
  /** Saves the edits, and answers at once. The reimport that applies them follows. */
  changeEdits: z.array(z.object({ source: path, patches })),
  /** For the edits of a source that is gone. Without `to`, they are dropped. */
  moveEdits: z.object({ from: path, to: z.optional(path) }),
  /** Brings files into the export folder where they are not in it, and gives their paths from there. */
  addClipFiles: z.object({ source: path, files: z.array(path) }),
  /** Copies files and folders into a folder of the export folder. The answer is for the conflicts that it last gave. */
  addFiles: z.object({
    paths: z.array(path),
    into: z.string(),
    answer: z.optional(z.object({ choice: z.enum(CONFLICT_CHOICES), conflicts: z.array(path) })),
  }),
  changeSettings: patches,
  addPath: z.object({ list: z.enum(['libraries', 'scripts']), path }),
  listBackups: nothing,
  restoreBackup: path,
  /** Moves the studio's leftovers in the assets roots into the backups. */
  prune: nothing,
  writeJava: z.enum(JAVA_KINDS),
  showInGame: z.array(
    z.object({ material: path, name: path, value: z.union([z.null(), z.number(), z.boolean(), z.array(z.number())]) }),
  ),
};

interface Responses {
  getState: StudioState;
  choosePath: string | undefined;
  chooseClipFiles: string[];
  addClipFiles: string[];
  chooseFilesToAdd: string[];
  isProject: boolean;
  addFiles: AddFilesResult;
  saveAddOn: string | undefined;
  /** The version of the Blender that has it now. */
  installAddOn: string;
  loadPreview: Preview;
  weighPreview: number | undefined;
  compareTexture: TextureComparison;
  loadThumbnail: Uint8Array | undefined;
  /** Its asset path. */
  saveIcon: string;
  loadCatalog: Catalog;
  listSlotImages: string[];
  loadImageThumbnail: Uint8Array;
  addSlotImage: string;
  loadEdits: AllEdits;
  writeJava: JavaReport;
  listBackups: BackupInfo[];
  restoreBackup: string[];
  prune: string[];
}

export interface Events {
  state: Partial<StudioState>;
  /** Newer states of some assets, between whole lists. */
  assetsChanged: AssetState[];
  /** Chosen in the native menu. */
  action: ActionName;
}

export const REQUESTS = { ...SHELL_REQUESTS, ...PROJECT_REQUESTS };

export type RequestName = keyof typeof REQUESTS;
export type RequestInput<Name extends RequestName> = z.infer<(typeof REQUESTS)[Name]>;
export type Output<Name extends RequestName> = Name extends keyof Responses ? Responses[Name] : undefined;

type Awaitable<Value> = Value | Promise<Value>;
type Returned<Name extends RequestName> = Name extends keyof Responses ? Awaitable<Output<Name>> : unknown;

export type Handlers<Requests> = {
  [Name in keyof Requests & RequestName]: (input: RequestInput<Name>) => Returned<Name>;
};

/** Errors travel as values: Electron would wrap a thrown one's message in its own. */
export type Reply = { output: unknown } | { error: string };

export type StudioEvent = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];
