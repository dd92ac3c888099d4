import type { GLTF } from '@gltf-transform/core';
import type { UserData, UserValue } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import { DEEPEST_NESTING } from '@main/base/limits';
import type { GltfFile } from './container';

const FLOAT_MARK = '\u0000float';
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const OWNERS = ['nodes', 'meshes', 'scenes'] as const;

/** `JSON.parse` turns Blender's float `2.0` into the integer 2, so extras are parsed again with floats marked. */
export function markFloatsInExtras({ text, json }: GltfFile): void {
  if (!OWNERS.some((owner) => json[owner]?.some((item) => item.extras !== undefined))) return;
  const mark = (token: string): string =>
    token.startsWith('"') || !/[.eE]/.test(token) ? token : `{${JSON.stringify(FLOAT_MARK)}:${token}}`;
  const marked = JSON.parse(text.replace(STRING_OR_NUMBER, mark)) as GLTF.IGLTF;
  for (const owner of OWNERS) json[owner]?.forEach((item, i) => (item.extras = marked[owner]?.[i].extras));
}

function toUserValue(value: unknown, depth = 0): UserValue {
  if (depth > DEEPEST_NESTING) throw new InputError(`Its custom properties are nested over ${DEEPEST_NESTING} deep.`);
  const inner = (item: unknown): UserValue => toUserValue(item, depth + 1);
  if (typeof value === 'boolean') return { type: 'boolean', value };
  if (typeof value === 'number') {
    return { type: (value | 0) === value ? 'int' : Number.isSafeInteger(value) ? 'long' : 'float', value };
  }
  if (typeof value !== 'object' || value === null) return { type: 'string', value: value as string | null };
  if (Array.isArray(value)) return { type: 'list', value: value.map(inner) };
  return FLOAT_MARK in value
    ? { type: 'float', value: value[FLOAT_MARK] as number }
    : { type: 'map', value: Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)])) };
}

/** Extras are nearly always an object; anything else is kept under the key `extras`. */
export function toUserData(extras: unknown): UserData {
  const converted = toUserValue(extras);
  return converted.type === 'map' ? converted.value : { extras: converted };
}

/** The object's properties and its mesh's. Where both have a key, the mesh's becomes `mesh.<key>`. */
export function mergeUserData(object: UserData, mesh: UserData): UserData {
  const fromMesh = Object.entries(mesh)
    .filter(([key]) => key !== 'targetNames')
    .map(([key, value]): [string, UserValue] => [Object.hasOwn(object, key) ? `mesh.${key}` : key, value]);
  return { ...Object.fromEntries(fromMesh), ...object };
}
