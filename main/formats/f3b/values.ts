import type { UserData, UserValue } from '@common/scene/types';
import { numbersOf, vectorOf, type Value } from './schema';

const VECTOR_SIZES = [
  ['pair', 2],
  ['triple', 3],
  ['quadruple', 4],
  ['quaternion', 4],
  ['color', 4],
] as const;

export function listIn(value: Value): number[] | undefined {
  const [field, size] = VECTOR_SIZES.find(([name]) => value[name]) ?? [];
  return field && numbersOf(value[field], size ?? 0);
}

export function listValue(numbers: number[]): Value | undefined {
  const field = VECTOR_SIZES.find(([, size]) => size === numbers.length)?.[0];
  return field && { [field]: vectorOf(numbers) };
}

function userValueOf(item: Value): UserValue {
  const list = listIn(item);
  if (list) return { type: 'list', value: list.map((value) => ({ type: 'float', value })) };
  if (item.boolean !== undefined) return { type: 'boolean', value: item.boolean };
  if (item.float !== undefined) return { type: 'float', value: item.float };
  return item.int === undefined ? { type: 'string', value: item.string ?? null } : { type: 'int', value: item.int };
}

export function readProperties(items: Value[]): UserData {
  return Object.fromEntries(items.map((item) => [item.name ?? '', userValueOf(item)]));
}

/** Undefined for what f3b cannot hold: maps, long integers, and lists other than vectors. */
export function writeProperty(item: UserValue): Value | undefined {
  if (item.type === 'string') return { string: item.value ?? undefined };
  if (item.type === 'map' || item.type === 'long') return undefined;
  if (item.type !== 'list') return { [item.type]: item.value };
  const numbers = item.value.map(({ value }) => value).filter((value) => typeof value === 'number');
  return numbers.length === item.value.length ? listValue(numbers) : undefined;
}
