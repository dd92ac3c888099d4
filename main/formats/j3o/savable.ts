import { InputError } from '@main/base/errors';

/** The JavaScript value of each kind of field that a j3o can hold. */
export interface FieldValues extends Record<(typeof OPAQUE_TYPES)[number], Uint8Array> {
  byte: number;
  int: number;
  short: number;
  long: bigint;
  double: number;
  float: number;
  boolean: boolean;
  string: string;
  intArray: Uint32Array;
  floatArray: Float32Array;
  object: Savable;
  objectArray: Savable[];
  objectList: Savable[];
  stringMap: Map<string, Savable>;
  intMap: Map<number, Savable>;
  floatBuffer: Float32Array;
  intBuffer: Uint32Array;
  shortBuffer: Uint16Array;
  byteBuffer: Uint8Array;
  byteBufferList: Uint8Array[];
  objectGrid: Nested;
  objectListGrid: Nested;
  objectListCube: Nested;
  objectMap: Nested;
}

/** Lists of lists of objects, any of which may be null. */
export type Nested = Savable | null | Nested[];

/** Fields that the studio has no use for. They hold no objects, so they are kept as the bytes that they are. */
export const OPAQUE_TYPES = [
  'bytes',
  'byteGrid',
  'intGrid',
  'floatGrid',
  'doubles',
  'doubleGrid',
  'longs',
  'longGrid',
  'shorts',
  'shortGrid',
  'booleans',
  'booleanGrid',
  'strings',
  'stringGrid',
  'bitSet',
  'floatBufferList',
] as const;

export type FieldType = keyof FieldValues;
export type Fields = Record<string, FieldType>;

export interface EngineClass<Own extends Fields = Fields> {
  name: string;
  /** The saved version of the class and of its savable ancestors. */
  versions: number[];
  fields: Own;
}

export type Values<Own extends Fields> = { -readonly [Name in keyof Own]?: FieldValues[Own[Name]] };

/** One object of a j3o file. A field that is left out has the engine's default. */
export interface Savable<Own extends Fields = Fields> {
  type: EngineClass<Own>;
  values: Values<Own>;
  /** Fields that were saved as null, which is not always the default. */
  nulls?: string[];
}

/** A null in a list of objects. */
export const NOTHING: Savable = { type: { name: 'null', versions: [], fields: {} }, values: {} };

export function engineClass<const Own extends Fields>(name: string, fields: Own, versions = [0]): EngineClass<Own> {
  return { name: `com.jme3.${name}`, versions, fields };
}

export function create<Own extends Fields>(type: EngineClass<Own>, values: NoInfer<Values<Own>>): Savable<Own> {
  return { type, values };
}

export function isA<Own extends Fields>(object: Savable | undefined, type: EngineClass<Own>): boolean {
  return object?.type.name === type.name;
}

/** The object's fields, typed by the class that it is expected to have. */
export function valuesOf<Own extends Fields>(object: Savable | undefined, type: EngineClass<Own>): Values<Own> {
  if (!object) return {};
  for (const name in object.values) {
    if (name in type.fields && type.fields[name] !== object.type.fields[name]) {
      throw new InputError(`The field "${name}" of ${object.type.name} has the wrong type.`, 'Save the model again.');
    }
  }
  return object.values as Values<Own>;
}
