import { damaged, type ByteReader, type ByteWriter } from './bytes';
import type { FieldType, FieldValues, Nested, Savable } from './savable';

type IdOf = (object: Savable) => number;
type ObjectAt = (id: number) => Savable;

interface Codec<Value> {
  write(out: ByteWriter, value: Value, idOf: IdOf): void;
  read(input: ByteReader, objectAt: ObjectAt): Value;
}

const int: Codec<number> = { write: (out, value) => out.packedInt(value), read: (input) => input.packedInt() };

const string: Codec<string> = {
  write(out, value) {
    const bytes = Buffer.from(value, 'utf8');
    out.packedInt(bytes.length);
    out.bytes(bytes);
  },
  read: (input) => input.bytes(input.packedInt()).toString('utf8'),
};

const object: Codec<Savable> = {
  write: (out, value, idOf) => out.packedInt(idOf(value)),
  read: (input, objectAt) => objectAt(input.packedInt()),
};

function arrayOf<Item>(item: Codec<Item>): Codec<Item[]> {
  return {
    write(out, items, idOf) {
      out.packedInt(items.length);
      for (const value of items) item.write(out, value, idOf);
    },
    read: (input, objectAt) =>
      Array.from({ length: input.expect(input.packedInt()) }, () => item.read(input, objectAt)),
  };
}

const objects = arrayOf(object);

function mapOf<Key>(key: Codec<Key>): Codec<Map<Key, Savable>> {
  const keys = arrayOf(key);
  return {
    write(out, map, idOf) {
      out.packedInt(map.size);
      keys.write(out, [...map.keys()], idOf);
      objects.write(out, [...map.values()], idOf);
    },
    read(input, objectAt) {
      input.packedInt();
      const [names, values] = [keys.read(input, objectAt), objects.read(input, objectAt)];
      if (names.length !== values.length) throw damaged();
      return new Map(values.map((value, i) => [names[i], value]));
    },
  };
}

/** Buffers are little-endian, like every processor that Node runs the studio on. */
function bufferOf<View extends ArrayBufferView & { length: number }>(
  type: { BYTES_PER_ELEMENT: number } & (new (buffer: ArrayBuffer) => View),
): Codec<View> {
  return {
    write(out, view) {
      out.packedInt(view.length);
      out.bytes(view);
    },
    read: (input) => new type(new Uint8Array(input.bytes(input.packedInt() * type.BYTES_PER_ELEMENT)).buffer),
  };
}

const floatBuffer = bufferOf<Float32Array>(Float32Array);

const floatArray: Codec<Float32Array> = {
  write(out, values) {
    out.packedInt(values.length);
    out.bigEndianFloats(values);
  },
  read(input, objectAt) {
    const values = floatBuffer.read(input, objectAt);
    Buffer.from(values.buffer).swap32();
    return values;
  },
};

const ints = arrayOf(int);

const intArray: Codec<Uint32Array> = {
  write: (out, values, idOf) => ints.write(out, [...new Int32Array(values)], idOf),
  read: (input, objectAt) => new Uint32Array(ints.read(input, objectAt)),
};

const long: Codec<bigint> = {
  write(out, value) {
    out.byte(8);
    out.put(8, (buffer, at) => buffer.writeBigInt64BE(value, at));
  },
  read: (input) =>
    BigInt.asIntN(
      64,
      input.bytes(input.byte()).reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
    ),
};

function orNull<Value>(codec: Codec<Value>): Codec<Value | null> {
  return {
    write: (out, value, idOf) => (value === null ? out.packedInt(-1) : codec.write(out, value, idOf)),
    read: (input, objectAt) => (input.skipNull() ? null : codec.read(input, objectAt)),
  };
}

const nested = (depth: number): Codec<Nested> => (depth ? orNull(arrayOf(nested(depth - 1))) : object) as Codec<Nested>;

/** `depth` levels of lists, whose items `skip` steps over. */
function opaque(depth: number, skip: number | Codec<unknown>): Codec<Uint8Array> {
  const pass = (input: ByteReader, objectAt: ObjectAt, level: number): void => {
    const count = input.skipNull() ? 0 : input.expect(input.packedInt());
    if (level === 1 && typeof skip === 'number') return void input.bytes(count * skip);
    for (let i = 0; i < count; i++) {
      if (level > 1) pass(input, objectAt, level - 1);
      else (skip as Codec<unknown>).read(input, objectAt);
    }
  };
  return {
    write: (out, bytes) => out.bytes(bytes),
    read(input, objectAt) {
      const start = input.position;
      pass(input, objectAt, depth);
      const length = input.position - start;
      input.position = start;
      return input.bytes(length);
    },
  };
}

/** How each type of field is stored, and the byte that stands for it in the class table. */
export const FIELD_CODECS: { [Type in FieldType]: Codec<FieldValues[Type]> & { code: number } } = {
  byte: { code: 0, write: (out, value) => out.byte(value), read: (input) => input.byte() },
  int: { code: 10, ...int },
  intArray: { code: 11, ...intArray },
  short: {
    code: 50,
    write: (out, value) => out.put(2, (buffer, at) => buffer.writeInt16BE(value, at)),
    read: (input) => input.bytes(2).readInt16BE(),
  },
  double: {
    code: 30,
    write: (out, value) => out.put(8, (buffer, at) => buffer.writeDoubleBE(value, at)),
    read: (input) => input.bytes(8).readDoubleBE(),
  },
  float: {
    code: 20,
    write: (out, value) => out.put(4, (buffer, at) => buffer.writeFloatBE(value, at)),
    read: (input) => input.bytes(4).readFloatBE(),
  },
  floatArray: { code: 21, ...floatArray },
  long: { code: 40, ...long },
  boolean: { code: 60, write: (out, value) => out.byte(Number(value)), read: (input) => input.byte() !== 0 },
  string: { code: 70, ...string },
  object: { code: 90, ...object },
  objectArray: { code: 91, ...objects },
  objectList: { code: 100, ...objects },
  stringMap: { code: 106, ...mapOf(string) },
  intMap: { code: 107, ...mapOf(int) },
  floatBuffer: { code: 120, ...floatBuffer },
  intBuffer: { code: 121, ...bufferOf<Uint32Array>(Uint32Array) },
  byteBuffer: { code: 122, ...bufferOf<Uint8Array>(Uint8Array) },
  shortBuffer: { code: 123, ...bufferOf<Uint16Array>(Uint16Array) },
  byteBufferList: { code: 111, ...arrayOf(bufferOf<Uint8Array>(Uint8Array)) },
  objectGrid: { code: 92, ...nested(2) },
  objectListGrid: { code: 101, ...nested(2) },
  objectListCube: { code: 102, ...nested(3) },
  objectMap: { code: 105, ...nested(2) },
  bytes: { code: 1, ...opaque(1, 1) },
  byteGrid: { code: 2, ...opaque(2, 1) },
  intGrid: { code: 12, ...opaque(2, int) },
  floatGrid: { code: 22, ...opaque(2, 4) },
  doubles: { code: 31, ...opaque(1, 8) },
  doubleGrid: { code: 32, ...opaque(2, 8) },
  longs: { code: 41, ...opaque(1, long) },
  longGrid: { code: 42, ...opaque(2, long) },
  shorts: { code: 51, ...opaque(1, 2) },
  shortGrid: { code: 52, ...opaque(2, 2) },
  booleans: { code: 61, ...opaque(1, 1) },
  booleanGrid: { code: 62, ...opaque(2, 1) },
  strings: { code: 71, ...opaque(2, 1) },
  stringGrid: { code: 72, ...opaque(3, 1) },
  bitSet: { code: 80, ...opaque(1, 1) },
  floatBufferList: { code: 110, ...opaque(2, 4) },
};

export function writeField<Type extends FieldType>(
  out: ByteWriter,
  type: Type,
  value: FieldValues[Type],
  idOf: IdOf,
): void {
  FIELD_CODECS[type].write(out, value, idOf);
}
