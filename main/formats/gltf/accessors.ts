import type { Accessor } from '@gltf-transform/core';

/** The accessor's numbers as floats, normalised integers scaled to their range. May be the accessor's own array. */
export function floatsOf(accessor: Accessor): Float32Array {
  const array = accessor.getArray() ?? new Float32Array();
  if (array instanceof Float32Array) return array;
  const floats = new Float32Array(array);
  if (!accessor.getNormalized()) return floats;
  const signed = array instanceof Int8Array || array instanceof Int16Array;
  const largest = 2 ** (8 * accessor.getComponentSize() - Number(signed)) - 1;
  for (let i = 0; i < floats.length; i++) floats[i] = Math.max(floats[i] / largest, -1);
  return floats;
}

export function optionalFloats(accessor: Accessor | null): Float32Array | undefined {
  return accessor ? floatsOf(accessor) : undefined;
}
