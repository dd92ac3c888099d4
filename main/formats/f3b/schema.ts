import { parse } from 'protobufjs';
import type { Transform } from '@common/math/transform';
import { InputError } from '@main/base/errors';
import schemaText from '../../../resources/f3b/f3b.proto?raw';

/** The messages of `f3b.proto`. A list is never missing; every other field may be. */
type Message<Fields, Lists = unknown> = Partial<Fields> & Lists;

export type Vector = Partial<Record<'x' | 'y' | 'z' | 'w', number>>;
export type Relation = Message<{ from: string; to: string; isExternal: boolean }>;
export type Placed = Message<{ id: string; name: string; translation: Vector; rotation: Vector; scale: Vector }>;
export type F3bObject = Placed & Message<{ bone: string; isHoldout: boolean; isAtTail: boolean }>;
export type Skeleton = Message<
  { id: string; name: string },
  { bones: (Placed & { length?: number })[]; relations: Relation[] }
>;

type Numbers = Message<{ size: number }, { values: number[] }>;
export type Mesh = Message<
  {
    id: string;
    name: string;
    mode: 'Points' | 'Lines' | 'LineStrip' | 'Triangles' | 'TriangleStrip';
    level: number;
    skin: { counts: number[]; bones: number[]; weights: number[]; boneNames: string[] };
  },
  { attributes: Message<{ kind: number; morph: number; floats: Numbers }>[]; indices: { integers?: Numbers }[] }
>;

export type Value = Message<
  Record<'pair' | 'triple' | 'quadruple' | 'quaternion' | 'color', Vector> & {
    name: string;
    float: number;
    int: number;
    boolean: boolean;
    string: string;
    image: { id?: string; path?: string };
  }
>;
export type Material = Message<
  {
    id: string;
    name: string;
    definition: string;
    cullsBackFaces: boolean;
    blending: 'opaque' | 'clip' | 'blend' | 'dither';
  },
  { parameters: Value[] }
>;

type Falloff = Message<{ limit: number; ramp: { start?: number; end?: number } }>;
export type Light = Message<{
  id: string;
  name: string;
  kind: 'ambient' | 'directional' | 'point' | 'spot';
  color: Vector;
  intensity: number;
  distance: Falloff;
  cone: Falloff;
}>;

export const KEY_COLUMNS = {
  translation: ['tx', 'ty', 'tz'],
  rotation: ['rx', 'ry', 'rz', 'rw'],
  scale: ['sx', 'sy', 'sz'],
} as const;
export type Keys = Message<
  { bone: string },
  Record<'milliseconds' | (typeof KEY_COLUMNS)[keyof Transform][number], number[]>
>;
export type Animation = Message<
  { id: string; name: string; milliseconds: number; isForSkeleton: boolean; nlaIndex: number },
  { tracks: { keys?: Keys }[] }
>;

export type Body = Message<
  Record<
    'mass' | 'friction' | 'angularDamping' | 'linearDamping' | 'margin' | 'restitution' | 'groups' | 'mask',
    number
  > & {
    id: string;
    kind: 'none' | 'static' | 'dynamic' | 'ghost';
    shape: 'mesh' | 'sphere' | 'hull' | 'box' | 'capsule' | 'cylinder' | 'cone';
    angularFactor: Vector;
    linearFactor: Vector;
    isKinematic: boolean;
  }
>;
type SixDegrees = Message<
  Record<'pivotA' | 'pivotB' | 'upperShift' | 'lowerShift' | 'upperTurn' | 'lowerTurn', Vector> & {
    disablesCollisions: boolean;
  }
>;
export type Joint = Message<{ id: string; bodyA: string; bodyB: string; sixDegrees: SixDegrees }>;
export type Speaker = Message<
  Record<'id' | 'name' | 'path', string> &
    Record<'volume' | 'pitch' | 'maxDistance' | 'referenceDistance' | 'attenuation', number>
>;

export interface Data {
  relations: Relation[];
  objects: F3bObject[];
  materials: Material[];
  lights: Light[];
  skeletons: Skeleton[];
  meshes: Mesh[];
  properties: { id?: string; items: Value[] }[];
  animations: Animation[];
  physics: { body?: Body; joint?: Joint }[];
  speakers: Speaker[];
}

export type Header = Message<{ scenePath: string }, { collections: { id?: string; objects: string[] }[] }>;

const { root } = parse(schemaText);

export function decode<Name extends 'Data' | 'Header'>(name: Name, bytes: Uint8Array, subject = 'It') {
  const type = root.lookupType(name);
  try {
    return type.toObject(type.decode(bytes), { enums: String, arrays: true }) as Name extends 'Data' ? Data : Header;
  } catch {
    throw new InputError(`${subject} is no f3b data, or is cut short or damaged.`);
  }
}

/** Two encoded messages, one after the other, read as one that has the lists of both. */
export function encode(data: Partial<Data>): Uint8Array {
  const type = root.lookupType('Data');
  return new Uint8Array(type.encode(type.fromObject(data)).finish());
}

export function numbersOf({ x = 0, y = 0, z = 0, w = 1 }: Vector = {}, size: number): number[] {
  return [x, y, z, w].slice(0, size);
}

export function vectorOf([x, y, z, w]: ArrayLike<number> & Iterable<number>): Vector {
  return { x, y, z, w };
}

export function transformOf({ translation, rotation, scale = { x: 1, y: 1, z: 1 } }: Placed): Transform {
  return {
    translation: numbersOf(translation, 3),
    rotation: numbersOf(rotation, 4),
    scale: numbersOf(scale, 3),
  } as Transform;
}

export function placedBy({ translation, rotation, scale }: Transform): Placed {
  return { translation: vectorOf(translation), rotation: vectorOf(rotation), scale: vectorOf(scale) };
}

export const materialId = (name: string): string => `material_${name}`;
