import { cached } from '@common/collections';
import { InputError } from '@main/errors';
import { ByteReader, ByteWriter } from './bytes';
import { FIELD_CODECS, writeField } from './fieldCodecs';
import type { EngineClass, FieldType, Savable } from './savable';

const SIGNATURE = 0x4a4d4533;
/** jME 3.9 writes version 3, which 3.6.1 refuses. Both read version 2. */
const FORMAT_VERSION = 2;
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

function writeClass(out: ByteWriter, { name, versions, fields }: EngineClass): void {
  out.byte(versions.length);
  for (const version of versions) out.int32(version);
  writeName(out, name);
  out.int32(Object.keys(fields).length);
  Object.entries(fields).forEach(([field, type], alias) => {
    out.byte(alias);
    out.byte(FIELD_CODECS[type].code);
    writeName(out, field);
  });
}

/** Numbers every object that can be reached from the root. */
function numberObjects(root: Savable): Map<Savable, number> {
  const ids = new Map([[root, 0]]);
  const add = (object: Savable): number => cached(ids, object, () => ids.size);
  for (const { type, values } of ids.keys()) {
    for (const name in values) {
      const value = values[name];
      if (value instanceof Map || Array.isArray(value)) value.forEach((item: Savable) => add(item));
      else if (value && type.fields[name] === 'object') add(value as Savable);
    }
  }
  return ids;
}

export function encodeJ3o(root: Savable): Uint8Array {
  const ids = numberObjects(root);
  const classes = [...new Set([...ids.keys()].map((object) => object.type))];
  const layouts = new Map(classes.map((type, index) => [type, { index, fields: Object.entries(type.fields) }]));
  const wide = classes.length > ALIAS_BASE;
  while (wide && classes.length < TWO_BYTE_TABLE_LENGTH) classes.push({ ...root.type, fields: {} });

  const out = new ByteWriter();
  for (const value of [SIGNATURE, FORMAT_VERSION, classes.length]) out.int32(value);
  classes.forEach((type, index) => {
    writeAlias(out, index, wide);
    writeClass(out, type);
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
  for (const [{ type, values }, id] of ids) {
    const { index, fields } = layouts.get(type) ?? { index: 0, fields: [] };
    out.setInt32(locations + id * 8 + 4, out.length - dataStart);
    writeAlias(out, index, wide);
    out.int32(0);
    const start = out.length;
    fields.forEach(([name, fieldType], alias) => {
      const value = values[name];
      if (value === undefined) return;
      out.byte(alias);
      writeField(out, fieldType, value, idOf);
    });
    out.setInt32(start - 4, out.length - start);
  }
  return out.written();
}

const TYPE_OF_CODE = new Map(Object.entries(FIELD_CODECS).map(([type, { code }]) => [code, type as FieldType]));

function damaged(): InputError {
  return new InputError('The j3o file is damaged, or was not written by the studio.', 'Reimport it.');
}

function readClass(input: ByteReader): { type: EngineClass; names: Map<number, string> } {
  const readName = (): string => input.bytes(input.int32()).toString('latin1');
  const versions = Array.from({ length: input.byte() }, () => input.int32());
  const type: EngineClass = { versions, name: readName(), fields: {} };
  const names = new Map<number, string>();
  for (let left = input.int32(); left > 0; left--) {
    const [alias, fieldType, name] = [input.byte(), TYPE_OF_CODE.get(input.byte()), readName()];
    if (!fieldType) throw damaged();
    type.fields[name] = fieldType;
    names.set(alias, name);
  }
  return { type, names };
}

export function decodeJ3o(bytes: Uint8Array): Savable {
  const input = new ByteReader(bytes);
  if (input.int32() !== SIGNATURE || input.int32() !== FORMAT_VERSION) throw damaged();
  const classCount = input.expect(input.int32());
  const readAlias = (): number => (classCount < 256 ? input.byte() : input.byte() * 256 + input.byte());
  const classes = new Map(Array.from({ length: classCount }, () => [readAlias(), readClass(input)]));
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
    const entry = entries.get(id);
    if (!entry) throw damaged();
    return entry.object;
  };
  for (const { object, names, start, length } of entries.values()) {
    for (input.position = start; input.position < start + length;) {
      const name = names.get(input.byte());
      if (name === undefined) throw damaged();
      object.values[name] = FIELD_CODECS[object.type.fields[name]].read(input, objectAt);
    }
  }
  return objectAt(rootId);
}
