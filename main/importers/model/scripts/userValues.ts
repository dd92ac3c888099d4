import type { UserValue } from '@common/scene/types';
import { ColorRGBA, Quaternion, Vector3f } from './math';

export function toScript({ type, value }: UserValue): unknown {
  if (type === 'list') return value.map(toScript);
  return type === 'map' ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toScript(item)])) : value;
}

/** A whole number is an Integer, unless it is boxed like `Float(2)`. */
export function fromScript(value: unknown, depth = 0): UserValue {
  if (typeof value === 'boolean') return { type: 'boolean', value };
  if (typeof value === 'string' || value === null) return { type: 'string', value };
  if (typeof value === 'number') return { type: (value | 0) === value ? 'int' : 'float', value };
  if (value instanceof Number) return { type: 'float', value: value.valueOf() };
  if (typeof value !== 'object' || depth > 8)
    throw new TypeError('User data holds numbers, text, booleans, and lists or maps of those.');
  if (value instanceof Vector3f || value instanceof Quaternion || value instanceof ColorRGBA)
    return { type: 'list', value: Object.values(value).map((part) => ({ type: 'float', value: Number(part) })) };
  if (Array.isArray(value)) return { type: 'list', value: Array.from(value, (item) => fromScript(item, depth + 1)) };
  return {
    type: 'map',
    value: Object.fromEntries(Object.entries(value).map(([key, item]) => [key, fromScript(item, depth + 1)])),
  };
}

export const Float = (value: number): unknown => Object(value);
