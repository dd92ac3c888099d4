import type { Comparison } from './changes/difference';
import type { Cost } from './cost/cost';
import { counted } from './text';

export type AssetStatus = 'new' | 'changed' | 'current' | 'failed' | 'removed';

/** How a source file stands against what the game has. */
export interface AssetState {
  /** Relative to the export folder, with forward slashes. */
  source: string;
  /** The kind of its importer, such as "model". */
  kind?: string;
  status: AssetStatus;
  /** Whether the next reimport has work to do for it. */
  due: boolean;
  /** Why it is due, such as "wall.png changed". */
  reason?: string;
  error?: string;
  warnings: string[];
  /** Relative to the assets root, the model first. */
  outputs: string[];
  /** Changes whenever the bytes of an output do, or the edits that they were made with. */
  revision: string;
  /** The same for the Android root, once it is there. */
  androidRevision?: string;
  /** Its icon shows an earlier revision, and its settings ask for a new one. */
  wantsNewIcon?: boolean;
  /** It has scripts, which wait for the user to trust the folder. */
  needsTrust?: boolean;
  /** The game has the model, but not yet its baked light. */
  awaitsBake?: boolean;
  /** What its outputs cost the running game. */
  cost?: Cost;
  /** When its source was last written. */
  modified?: number;
}

/** Blender 5 imports no COLLADA, and no Blender imports the engine's formats. */
export const opensInBlender = (source: string): boolean => /\.(blend|glb|gltf|fbx|obj)$/i.test(source);

/** It has the fields of a comparison only in a dry run that was asked for the differences. */
export interface AssetReport extends Partial<Comparison> {
  source: string;
  status: 'converted' | 'unchanged' | 'failed' | 'removed';
  outputs: string[];
  warnings: string[];
  error?: string;
  reason?: string;
  /** What its scripts logged or, after an unforeseen failure, where that was in the studio. */
  log?: string[];
  /** Relative to the Android root, if that is built too. */
  androidOutputs?: string[];
}

/** How many files of the export folder are no assets, and are used by none. */
export interface PassedOver {
  excluded: number;
  images: number;
  others: number;
}

/** The command line's `--json` output: a contract, which may only gain fields. */
export interface Report {
  assets: AssetReport[];
  /** An error that concerns the whole project. */
  problem?: string;
  /** Warnings that concern the whole project. */
  warnings?: string[];
  /** Files of edits that apply to nothing, from the export folder. */
  orphans?: string[];
  passedOver?: PassedOver;
  /** Files of the studio's in an assets root that no asset needs. */
  leftovers?: string[];
  /** The leftovers that were moved into the backups. */
  pruned?: string[];
}

export interface Progress {
  done: number;
  total: number;
  /** The sources being converted now. */
  active: string[];
  /** What is being done to the first of those, if that takes long. */
  step?: string;
}

/** A bake of light that runs beside the reimports. */
export interface BakeProgress {
  source: string;
  step: string;
}

export function withUpdates(assets: AssetState[], updates: AssetState[]): AssetState[] {
  const bySource = new Map(updates.map((asset) => [asset.source, asset]));
  return assets.map((asset) => bySource.get(asset.source) ?? asset);
}

export function describePassedOver({ excluded, images, others }: PassedOver): string {
  const kinds = [
    excluded && `${excluded} excluded`,
    images && `${counted(images, 'image')} that no model uses, outside folders with looseImages`,
    others && `${others} of no kind that the studio reads`,
  ];
  return `${counted(excluded + images + others, 'file')} passed over: ${kinds.filter(Boolean).join('; ')}`;
}
