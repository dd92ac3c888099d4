import { InputError } from '@main/base/errors';
import { ByteReader, ByteWriter, damaged } from './bytes';
import { FIELD_CODECS, writeField } from './fieldCodecs';
import { objectsIn } from './graph';
import { NOTHING, type EngineClass, type Fields, type FieldType, type Savable } from './savable';

const SIGNATURE = 0x4a4d4533;
/** jME 3.9 writes version 3, which 3.6.1 refuses. Both read version 2. */
const FORMAT_VERSION = 2;
const NEWEST_VERSION = 3;
/** The engine decodes class aliases as text, so their bytes must stay within ASCII. */
const ALIAS_BASE = 128;
/** The engine derives the width of an alias from the length of the class table. */
const TWO_BYTE_TABLE_LENGTH = 257;

function writeAlias(out: ByteWriter, index: number, wide: boolean): void {
  if (wide) out.byte(Math.floor(index / ALIAS_BASE));
  out.byte(index % ALIAS_BASE);
}

function writeName(out: ByteWriter, name: string): void {
  out.int32(name.length);
  out.bytes(Buffer.from(name, 'latin1'));
}

function writeClass(out: ByteWriter, { name, versions, fields }: EngineClass, format: number): void {
  if (format) out.byte(versions.length);
  for (const version of format ? versions : []) out.int32(version);
  writeName(out, name);
  out.int32(Object.keys(fields).length);
  Object.entries(fields).forEach(([field, type], alias) => {
    out.byte(alias);
    out.byte(FIELD_CODECS[type].code);
    writeName(out, field);
  });
}

/** A file that was read keeps its version where that is older, because some classes read those another way. */
export function encodeJ3o(root: Savable, version = FORMAT_VERSION): Uint8Array {
  const ids = new Map<Savable, number>();
  for (const object of objectsIn(root)) ids.set(object, ids.size);
  const classes = [...new Set([...ids.keys()].map((object) => object.type))];
  const layouts = new Map(classes.map((type, index) => [type, { index, fields: Object.entries(type.fields) }]));
  const wide = classes.length > ALIAS_BASE;
  while (wide && classes.length < TWO_BYTE_TABLE_LENGTH) classes.push({ ...root.type, fields: {} });

  const out = new ByteWriter();
  for (const value of [...(version ? [SIGNATURE, Math.min(version, FORMAT_VERSION)] : []), classes.length])
    out.int32(value);
  classes.forEach((type, index) => {
    writeAlias(out, index, wide);
    writeClass(out, type, version);
  });
  out.int32(ids.size);
  const locations = out.length;
  for (const id of ids.values()) {
    out.int32(id);
    out.int32(0);
  }
  out.int32(1);
  out.int32(0);

  const dataStart = out.length;
  const idOf = (object: Savable): number => ids.get(object) ?? -1;
  for (const [{ type, values, nulls }, id] of ids) {
    const { index, fields } = layouts.get(type) ?? { index: 0, fields: [] };
    out.setInt32(locations + id * 8 + 4, out.length - dataStart);
    writeAlias(out, index, wide);
    out.int32(0);
    const start = out.length;
    fields.forEach(([name, fieldType], alias) => {
      const value = values[name];
      if (value === undefined && !nulls?.includes(name)) return;
      out.byte(alias);
      if (value === undefined) out.packedInt(-1);
      else writeField(out, fieldType, value, idOf);
    });
    out.setInt32(start - 4, out.length - start);
  }
  return out.written();
}

const TYPE_OF_CODE = new Map(Object.entries(FIELD_CODECS).map(([type, { code }]) => [code, type as FieldType]));

function readClass(input: ByteReader, format: number): { type: EngineClass; names: Map<number, string> } {
  const readName = (): string => input.bytes(input.int32()).toString('latin1');
  const versions = format ? Array.from({ length: input.byte() }, () => input.int32()) : [0];
  const type: EngineClass = { versions, name: readName(), fields: Object.create(null) as Fields };
  const names = new Map<number, string>();
  for (let left = input.int32(); left > 0; left--) {
    const [alias, fieldType, name] = [input.byte(), TYPE_OF_CODE.get(input.byte()), readName()];
    if (!fieldType) throw damaged();
    type.fields[name] = fieldType;
    names.set(alias, name);
  }
  return { type, names };
}

const SCALARS: FieldType[] = ['byte', 'short', 'int', 'long', 'float', 'double', 'boolean'];

export function decodeJ3o(bytes: Uint8Array): Savable {
  return decodeJ3oFile(bytes).root;
}

export function decodeJ3oFile(bytes: Uint8Array): { root: Savable; version: number } {
  const input = new ByteReader(bytes);
  // The oldest files have no signature.
  const version = input.int32() === SIGNATURE ? input.int32() : (input.position = 0);
  if (version > NEWEST_VERSION || version < 0)
    throw new InputError(
      `It is a j3o of the format ${version}, which is newer than this studio.`,
      'Update the studio.',
    );
  const classCount = input.expect(input.int32());
  const readAlias = (): number => (classCount < 256 ? input.byte() : input.byte() * 256 + input.byte());
  const classes = new Map(Array.from({ length: classCount }, () => [readAlias(), readClass(input, version)]));
  const locations = Array.from({ length: input.expect(input.int32()) }, () => [input.int32(), input.int32()]);
  input.int32();
  const rootId = input.int32();
  const dataStart = input.position;

  // Objects refer to each other in circles, so all are made before any is filled.
  const entries = new Map(
    locations.map(([id, offset]) => {
      input.position = dataStart + offset;
      const layout = classes.get(readAlias());
      if (!layout) throw damaged();
      const object: Savable = { type: layout.type, values: {} };
      return [id, { object, names: layout.names, length: input.int32(), start: input.position }];
    }),
  );
  const objectAt = (id: number): Savable => {
    if (id === -1) return NOTHING;
    const entry = entries.get(id);
    if (!entry) throw damaged();
    return entry.object;
  };
  for (const { object, names, start, length } of entries.values()) {
    for (input.position = start; input.position < start + length;) {
      const name = names.get(input.byte());
      if (name === undefined) throw damaged();
      const type = object.type.fields[name];
      if (!SCALARS.includes(type) && input.skipNull()) (object.nulls ??= []).push(name);
      else object.values[name] = FIELD_CODECS[type].read(input, objectAt);
    }
  }
  if (rootId === -1) throw damaged();
  return { root: objectAt(rootId), version };
}
