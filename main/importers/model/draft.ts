import type { AssetDetails, ModelDetails } from '@common/edits/details';
import type { Material } from '@common/scene/material';
import type { Scene } from '@common/scene/types';
import { decodeText } from '@main/base/decodeText';
import { readJ3m } from '@main/formats/j3m/read';
import type { Share } from '@main/store/ledger';
import type { OutputFile } from '@main/store/outputStore';
import type { Draft, ImportContext, Load, SharedMaterial } from '../importer';

/** A material as the game gets it, and as the source had it. */
export interface EditedMaterial {
  source: Material;
  material: Material;
  /** The look that changes it, if one does. */
  look?: string;
  /** The path of its `.j3m`. It is empty until `placeMaterials` has run. */
  path: string;
  /** Set for a material that may be shared. */
  share?: Share;
  /** Set if it is, and for the looks that build on it. */
  shared?: SharedMaterial;
}

/** The files of one scene, as the passes fill them in. */
export interface ModelDraft {
  /** The whole model comes first, if it is written, and then its parts. */
  files: OutputFile[];
  /** These become text only once their textures are made. A material with a `path` of its own is not written. */
  materials: EditedMaterial[];
  looks: string[];
  /** These files go into the game as they are. */
  copies: OutputFile[];
  /** This file still lacks its materials. */
  f3b?: OutputFile;
  lookIndex?: OutputFile;
  /** The objects that edits leave out, and all below them. */
  leftOutIds?: Set<string>;
  details: ModelDetails;
  load?: Load;
}

/** What one source gives. */
export interface Models extends Omit<Draft, 'textures'> {
  models: ModelDraft[];
  details: Omit<AssetDetails, 'models' | 'materials' | 'textures'>;
}

export type PassContext = ImportContext & { draft: ModelDraft; isMainScene: boolean };
export type Pass = (scene: Scene, context: PassContext) => void | Promise<void>;

export function createDraft(path = ''): ModelDraft {
  return { files: [], materials: [], looks: [], copies: [], details: { path, slots: {}, looks: {} } };
}

export function entriesByMaterial({ materials }: ModelDraft): Map<Material, EditedMaterial> {
  return new Map(materials.map((entry) => [entry.material, entry]));
}

/** Gives the material that a model brings for a `.j3m` path, whether it is still to be written or is a finished file. */
export function materialAt({ materials, copies }: ModelDraft, path: string): Material | undefined {
  const copy = copies.find((file) => file.path === path);
  return materials.find((entry) => entry.path === path)?.material ?? (copy && readJ3m(decodeText(copy.bytes)));
}
