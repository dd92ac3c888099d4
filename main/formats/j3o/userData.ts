import { cached } from '@common/collections';
import type { UserData, UserValue } from '@common/scene/types';
import * as jme from './classes';
import { create, type EngineClass, type FieldType, type FieldValues, type Savable } from './savable';

type Scalar = Exclude<UserValue, { type: 'list' | 'map' }>;
type FlatFields = Map<string, [FieldType, FieldValues[FieldType] | undefined]>;
/** Where a value is stored: its own field, and the prefixes of a list's items or a map's keys and values. */
type Slot = { scalar: (type: Scalar['type']) => string; list: string; keys: string; values: string };

const TYPE_CODES = { int: 0, float: 1, boolean: 2, string: 3, long: 4, list: 6, map: 7 } as const;
const SCALAR_FIELDS = { int: 'intVal', float: 'floatVal', boolean: 'boolVal', string: 'strVal', long: 'longVal' };
const MOST_FIELDS_IN_A_CLASS = 256;

const TOP_SLOT: Slot = { scalar: (type) => SCALAR_FIELDS[type], list: '0', keys: '0', values: '1' };

function itemSlot(prefix: string, index: number): Slot {
  const own = `${prefix}v${index}`;
  return { scalar: () => own, list: own, keys: `${prefix}v(keys)${index}`, values: `${prefix}v(vals)${index}` };
}

function flattenList(items: UserValue[], prefix: string, fields: FlatFields): void {
  fields.set(`${prefix}size`, ['int', items.length]);
  items.forEach((item, index) => {
    fields.set(`${prefix}t${index}`, ['int', TYPE_CODES[item.type]]);
    flattenValue(item, itemSlot(prefix, index), fields);
  });
}

function flattenValue(item: UserValue, slot: Slot, fields: FlatFields): void {
  if (item.type === 'list') {
    flattenList(item.value, slot.list, fields);
  } else if (item.type === 'map') {
    const keys = Object.keys(item.value).map((value): UserValue => ({ type: 'string', value }));
    flattenList(keys, slot.keys, fields);
    flattenList(Object.values(item.value), slot.values, fields);
  } else {
    const value = item.type === 'long' ? BigInt(item.value) : (item.value ?? undefined);
    fields.set(slot.scalar(item.type), [item.type, value]);
  }
}

function flatten(item: UserValue): FlatFields {
  const fields: FlatFields = new Map([['type', ['byte', TYPE_CODES[item.type]]]]);
  flattenValue(item, TOP_SLOT, fields);
  return fields;
}

/** Every item of a list or map, nested ones too, takes two of a class entry's fields. */
export function fitsInUserData(item: UserValue): boolean {
  return flatten(item).size <= MOST_FIELDS_IN_A_CLASS;
}

/** `shapes` collects one class entry for each shape of value: `[1]` and `["x"]` cannot share one. */
export function saveUserData(data: UserData, shapes: Map<string, EngineClass>): Map<string, Savable> | undefined {
  const entries = Object.entries(data).map(([key, item]): [string, Savable] => {
    const flat = [...flatten(item)];
    const fields = Object.fromEntries(flat.map(([name, [type]]) => [name, type]));
    const type = cached(shapes, JSON.stringify(fields), () => ({ ...jme.UserData, fields }));
    return [key, create(type, Object.fromEntries(flat.map(([name, [, value]]) => [name, value])))];
  });
  return entries.length ? new Map(entries) : undefined;
}

/** Kinds that only j3o files from elsewhere hold. */
const OBJECT_ARRAY = 8;
const FOREIGN_FIELDS = new Map<unknown, string>([
  [5, 'savableVal'],
  [9, 'doubleVal'],
  [10, 'shortVal'],
  [11, 'byteVal'],
]);

function describeForeign(stored: FieldValues[FieldType] | undefined): UserValue {
  if (typeof stored !== 'object') return { type: 'float', value: Number(stored ?? 0) };
  return { type: 'string', value: stored && 'type' in stored ? `(${stored.type.name})` : null };
}

function loadValue({ values }: Savable): UserValue {
  const list = (prefix: string): UserValue[] =>
    Array.from({ length: Math.min(Number(values[`${prefix}size`] ?? 0), MOST_FIELDS_IN_A_CLASS) }, (_, index) =>
      value(values[`${prefix}t${index}`], itemSlot(prefix, index)),
    );
  const value = (code: unknown, slot: Slot): UserValue => {
    if (code === OBJECT_ARRAY) return { type: 'list', value: list(slot.list) };
    const foreign = FOREIGN_FIELDS.get(code);
    if (foreign) return describeForeign(values[slot === TOP_SLOT ? foreign : slot.scalar('int')]);
    const type = (Object.keys(TYPE_CODES) as UserValue['type'][]).find((name) => TYPE_CODES[name] === code) ?? 'int';
    if (type === 'list') return { type, value: list(slot.list) };
    if (type === 'map') {
      const keys = list(slot.keys).map((key) => key.value as string);
      return { type, value: Object.fromEntries(list(slot.values).map((item, i) => [keys[i], item])) };
    }
    const stored = values[slot.scalar(type)];
    if (type === 'string') return { type, value: typeof stored === 'string' ? stored : null };
    return type === 'boolean' ? { type, value: stored === true } : { type, value: Number(stored ?? 0) };
  };
  return value(values.type, TOP_SLOT);
}

export function loadUserData(saved: Map<string, Savable> | undefined): UserData {
  return Object.fromEntries([...(saved ?? [])].map(([key, item]) => [key, loadValue(item)]));
}
