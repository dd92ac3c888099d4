import type { AssetState, Progress, BakeProgress, PassedOver } from '../assets';
import type { Forecast } from '../changes/forecast';
import type { FolderSettings } from '../settings/folders';
import type { ImportSettings } from '../settings/table';
import type { LinkStatus } from '../link';
import type { Preferences } from '../preferences';

export interface ProjectInfo {
  folder: string;
  name: string;
  /** Absent until the user has chosen one. */
  assetsRoot?: string;
  /** As the settings have it. */
  androidRoot?: string;
  targetPath: string;
  /** A preset, the path of an environment, or "none". */
  lighting?: string;
  /** Folders nearby that look like a game's assets root, while none is chosen. */
  proposals: string[];
  defaults: Partial<ImportSettings>;
  exclude: string[];
  folders: FolderSettings;
  libraries: string[];
  scripts: (string | { path: string; for?: string })[];
  /** Where generated Java goes. The source root counts from the export folder. */
  java: { sourceRoot: string; package: string };
}

/** The files below `root` that were replaced or removed at one time. */
export interface BackupInfo {
  id: string;
  time: number;
  /** The studio did not write them, or cannot write them again. */
  isYours: boolean;
  root: string;
  files: string[];
}

export const JAVA_KINDS = ['materials', 'constants', 'helpers', 'starter'] as const;
export type JavaKind = (typeof JAVA_KINDS)[number];

/** Where a project that has no game yet gets one, from the export folder. */
export const STARTER_ASSETS_ROOT = '../game/src/main/resources';

export interface JavaReport {
  files: string[];
  problems: string[];
}

/** What the pipeline knows. Absence is null, so that a patch can express it. */
export interface PipelineState {
  project: ProjectInfo | null;
  /** Null until the folder has been looked through. */
  assets: AssetState[] | null;
  progress: Progress | null;
  bake: BakeProgress | null;
  /** Why the last bake failed. */
  bakeProblem: string | null;
  /** Sources that are gone while their edits are still there. */
  orphanedEdits: string[];
  /** Trouble with the project as a whole. */
  problem: string | null;
  /** The folders of the export folder. */
  folders: string[];
  warnings: string[];
  passedOver: PassedOver | null;
  link: LinkStatus | null;
  /** Of the asset on screen. */
  forecast: Forecast | null;
}

export interface StudioState extends PipelineState {
  preferences: Preferences;
  /** Why they are not being saved. */
  preferencesProblem?: string;
}

export const NO_PROJECT: PipelineState = {
  project: null,
  assets: null,
  progress: null,
  bake: null,
  bakeProblem: null,
  orphanedEdits: [],
  problem: null,
  folders: [],
  warnings: [],
  passedOver: null,
  link: null,
  forecast: null,
};
