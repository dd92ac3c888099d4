import type { Travel } from '../animation/setup';
import type { Vec3 } from '../math/transform';
import type { Collider } from '../physics/collider';
import type { Material, TextureRole } from '../scene/material';
import type { SpatialType } from '../scene/query';
import type { UserData, ClipEvent } from '../scene/types';
import type { ThingKind } from './references';
import type { AllEdits } from './schema';

/** An edit of something that the source no longer has. */
export interface Orphan {
  kind: ThingKind;
  name: string;
}

/** Which material a geometry has: its name in the source, and the `.j3m` that the game gets for it. */
export interface MaterialSlot {
  name: string;
  path: string;
}

/** An object that an edit keeps out of the game, with all below it. */
export interface LeftOutObject {
  id: string;
  parent: string;
  type: SpatialType;
}

export interface ModelDetails {
  path: string;
  /** Where the parts of a split scene stand, if no model is written that links to them. */
  looseParts?: { path: string; position: Vec3 }[];
  /** By geometry name. */
  slots: Record<string, MaterialSlot>;
  /** The same for each look. */
  looks: Record<string, Record<string, MaterialSlot>>;
  /** By geometry name, the objects that were merged into it. */
  batches?: Record<string, string[]>;
  leftOut?: LeftOutObject[];
}

export interface TextureDetails {
  image: string;
  role: TextureRole;
  isBaked?: boolean;
  path: string;
}

export interface ClipDetails {
  sourceName: string;
  name: string;
  sourceLength: number;
  loop: boolean;
  events?: ClipEvent[];
  travel?: Travel;
  /** The file that it is borrowed from. */
  file?: string;
}

export interface BoneMap {
  files: string[];
  /** Each bone of those files, and the model's bone that it moves. */
  matches: { from: string; to?: string }[];
}

/** An image that the source names, and for which the user may choose among files. Paths count from the export folder. */
export interface ImageChoice {
  image: string;
  files: string[];
  /** The file that is used unless the user chooses. */
  guess?: string;
}

/** What the editors need and the outputs cannot tell: how things were in the source. Saved by each reimport. */
export interface AssetDetails {
  /** The edits that the outputs were made with. */
  edits: AllEdits;
  models: ModelDetails[];
  /** By name, unedited. A texture that no output uses has an empty path. */
  materials: Record<string, Material>;
  /** Unedited, by object id, for the objects that have edits. */
  userData: Record<string, UserData>;
  /** Unedited, by object id. */
  colliders: Record<string, Collider>;
  clips: ClipDetails[];
  /** The clips that the game does not get. */
  leftOutClips?: ClipDetails[];
  /** One for each skeleton among the files that lend it clips. */
  boneMaps?: BoneMap[];
  /** Bottom to top, where the source tells. */
  nlaOrder?: string[];
  /** It is a `.blend`, or the add-on has exported it. */
  isFromBlender?: boolean;
  /** Its Blender scene has a world that the artist has made. */
  hasOwnWorld?: boolean;
  /** It is light and a sky, and has no objects of its own. */
  isEnvironment?: boolean;
  /** It is a loose image, and has no objects. */
  isImage?: boolean;
  /** Another clone made its outputs, and this one could not read its source. */
  isOutline?: boolean;
  /** The looks that the source brings. */
  variants: string[];
  textures: TextureDetails[];
  imageChoices?: ImageChoice[];
  orphans: Orphan[];
}

/** Gives the details of an asset that has nothing to edit. */
export function plainDetails(edits: AllEdits, path: string): AssetDetails {
  return {
    ...{ edits, models: [{ path, slots: {}, looks: {} }] },
    ...{ materials: {}, userData: {}, colliders: {}, clips: [], variants: [], textures: [], orphans: [] },
  };
}
