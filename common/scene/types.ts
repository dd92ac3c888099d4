import type { Box } from '../bounds/box';
import type { Effect } from '../effects/schema';
import type { PackedCube } from '../lighting/packedCube';
import type { Probe } from '../lighting/probe';
import type { Matrix, Transform, Vec3 } from '../math/transform';
import type { Collider } from '../physics/collider';
import type { Body, Constraint } from '../physics/types';
import type { Drawing } from './drawing';
import type { Material, SourceImage } from './material';

/** What every reader yields and every writer takes: plain data, so that it can cross threads and processes. */
export interface Scene {
  root: SceneNode;
  skins: Skin[];
  clips: Clip[];
  layout?: Layout;
  /** The metres that one unit stands for in Blender, where that is not 1. */
  unitScale?: number;
  surroundings?: Surroundings;
}

/** What our Blender scripts tell of a scene's world and its baked light. */
export interface Surroundings {
  /** The artist has made a world, and not merely kept Blender's grey one. */
  hasOwnWorld: boolean;
  /** Panoramas of what lights the scene, and of what the camera sees behind it. */
  light?: SourceImage;
  sky?: SourceImage;
  /** These are absent until the light has been baked. */
  lightMap?: SourceImage;
  lightDirections?: SourceImage;
}

/** How the artist arranged a scene, where the source tells. Objects go by name. */
export interface Layout {
  collections: { name: string; objects: string[]; origin?: Vec3 }[];
  /** For objects whose node is not at their origin. */
  origins: Record<string, Vec3>;
}

export type Spatial = SceneNode | Geometry;

/** What `Drawing` lacks is inherited. For the cull hint `Always`, `isHidden` is what counts. */
interface SpatialBase extends Drawing {
  name: string;
  /** The name is our invention, so it gives way to one that the artist chose. */
  derivedName?: boolean;
  /** A node, directly below the root, that is written as a model of its own. */
  isPart?: boolean;
  /** It is in the model, but not drawn. Its children have a say of their own. */
  isHidden?: boolean;
  /** An edit refers to it. */
  isEdited?: boolean;
  transform: Transform;
  userData: UserData;
  /** What the source and the edits ask for. Where physics is on, it becomes `body`. */
  collider?: Collider;
  constraint?: Constraint;
  /** A mesh that gives the collider its shape, and is not drawn. */
  unseen?: Spatial;
  body?: Body;
}

/** A bone is a node too: one that a skin lists. Its other children hang on that bone. */
export interface SceneNode extends SpatialBase {
  kind: 'node';
  children: Spatial[];
  /** It is a bone that the artist has marked Deform, whether or not it has weights. */
  deforms?: boolean;
  /** Its children are the levels of detail of one object, the finest first. */
  holdsLevels?: boolean;
  light?: Light;
  probe?: Probe;
  /** A node with a sky has nothing else. It is written as a geometry. */
  sky?: PackedCube;
  camera?: Camera;
  speaker?: Speaker;
  /** The asset path of a model that the engine loads as its child. */
  link?: string;
}

export interface Geometry extends SpatialBase {
  kind: 'geometry';
  mesh: Mesh;
  material: Material;
  /** The material that it has instead in each of the source's variants that changes it. */
  variants?: Record<string, Material>;
  /** The joints alone place a skinned geometry; its own transform does not count. */
  skin?: Skin;
  /** Resting values of the shape keys, until a pass bakes them into the mesh. */
  morphWeights?: number[];
  /** It never moves, so its light is baked. If the scene has a light map, its last UV set is for that. */
  isStatic?: boolean;
  /** It is not drawn itself, but stands for particles. */
  effect?: Effect;
}

export interface Skin {
  joints: SceneNode[];
  inverseBinds: Matrix[];
  /** Set once the skin has the form of an engine armature: the node that holds its root joints and geometries. */
  host?: SceneNode;
}

export type MeshMode = 'Triangles' | 'Lines' | 'LineStrip' | 'LineLoop' | 'Points';

/** Meshes are shared between geometries, so passes make changed copies and never write into one. */
export interface Mesh {
  name: string;
  mode: MeshMode;
  /** Those of all levels of detail, the finest first. */
  indices: Uint32Array;
  /** Where in `indices` each coarser level starts. */
  levelStarts?: number[];
  positions: Float32Array;
  normals?: Float32Array;
  /** Four numbers a vertex; the last is the sign of the bitangent. */
  tangents?: Float32Array;
  /** Linear RGBA. */
  colors?: Float32Array;
  uvs: Float32Array[];
  influences?: Influences;
  morphTargets: MorphTarget[];
  bound?: Box;
  /** Its normals and tangents are written as bytes. */
  isCompact?: boolean;
}

export interface Influences {
  perVertex: number;
  joints: Uint16Array;
  weights: Float32Array;
}

/** Offsets from the mesh's own positions and normals. */
export interface MorphTarget {
  name: string;
  positions: Float32Array;
  normals?: Float32Array;
}

export interface Clip {
  name: string;
  tracks: Track[];
  events?: ClipEvent[];
}

/** A named moment of a clip, in seconds from its start. */
export interface ClipEvent {
  name: string;
  time: number;
}

export type Track = TransformTrack | MorphTrack;

/** Times rise strictly from zero. Values are interpolated linearly, rotations by normalised lerp. */
export interface TransformTrack {
  kind: 'transform';
  target: Spatial;
  times: Float32Array;
  translation?: Float32Array;
  rotation?: Float32Array;
  scale?: Float32Array;
}

export interface MorphTrack {
  kind: 'morph';
  target: Geometry;
  times: Float32Array;
  /** One weight for each morph target, key after key. */
  weights: Float32Array;
}

/** Shines along its node's -Z axis. The colour is linear and includes the brightness. */
export type Light = { color: Vec3; isBaked?: boolean } & (
  | { kind: 'ambient' }
  | { kind: 'directional' }
  | { kind: 'point'; range: number }
  | { kind: 'spot'; range: number; innerAngle: number; outerAngle: number }
);

/** Looks along its node's +Z axis. The half sizes are those of the near plane. */
export interface Camera {
  near: number;
  far: number;
  halfWidth: number;
  halfHeight: number;
}

export interface Speaker {
  /** A WAV or Ogg file or, once it is written, its asset path. */
  sound: { name: string; bytes: Uint8Array } | string;
  volume: number;
  pitch: number;
  isPositional: boolean;
  referenceDistance: number;
  maxDistance: number;
  /** The inner and outer angle of a speaker that faces one way, in degrees. */
  cone?: [number, number];
}

export type UserData = Record<string, UserValue>;

export type UserValue =
  | { type: 'int' | 'long' | 'float'; value: number }
  | { type: 'boolean'; value: boolean }
  | { type: 'string'; value: string | null }
  | { type: 'list'; value: UserValue[] }
  | { type: 'map'; value: UserData };
