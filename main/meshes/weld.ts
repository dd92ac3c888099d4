import type { Mesh } from '@common/scene/types';
import { vertexCount } from './vertices';

function attributesOf({ positions, normals, tangents, colors, uvs, influences, morphTargets }: Mesh) {
  const ofTargets = morphTargets.flatMap((target) => [target.positions, target.normals]);
  return [positions, normals, tangents, colors, ...uvs, influences?.joints, influences?.weights, ...ofTargets].filter(
    (values) => values !== undefined,
  );
}

function hashesOf(arrays: Float32Array[], count: number): Int32Array {
  const hashes = new Int32Array(count);
  for (const values of arrays) {
    const [bits, size] = [new Int32Array(values.buffer, values.byteOffset, values.length), values.length / count];
    for (let vertex = 0, at = 0; vertex < count; vertex++) {
      let hash = hashes[vertex];
      for (const end = at + size; at < end; at++) {
        // The sign of a zero does not count, since 0 and -0 are equal.
        hash = Math.imul(hash ^ (bits[at] << 1 ? bits[at] : 0), 0x5bd1e995);
        hash ^= hash >>> 15;
      }
      hashes[vertex] = hash;
    }
  }
  return hashes;
}

/** Gives indices in which vertices that are equal in every attribute are one: the first of them. */
export function weldedIndices(mesh: Mesh): Uint32Array {
  const [count, attributes] = [vertexCount(mesh), attributesOf(mesh)];
  const floats = attributes.filter((values) => values instanceof Float32Array);
  const hashes = hashesOf(floats, count);
  const areEqual = (a: number, b: number): boolean =>
    attributes.every((values) => {
      const size = values.length / count;
      for (let k = 0; k < size; k++) if (values[a * size + k] !== values[b * size + k]) return false;
      return true;
    });
  const table = new Int32Array(2 ** Math.ceil(Math.log2(count * 1.5 + 1))).fill(-1);
  const [mask, first] = [table.length - 1, new Uint32Array(count)];
  let hasTwins = false;
  for (let vertex = 0; vertex < count; vertex++) {
    const hash = hashes[vertex];
    let slot = hash & mask;
    while (table[slot] >= 0 && !(hashes[table[slot]] === hash && areEqual(table[slot], vertex)))
      slot = (slot + 1) & mask;
    if (table[slot] < 0) table[slot] = vertex;
    else hasTwins = true;
    first[vertex] = table[slot];
  }
  if (!hasTwins) return mesh.indices;
  const indices = new Uint32Array(mesh.indices.length);
  for (let i = 0; i < indices.length; i++) indices[i] = first[mesh.indices[i]];
  return indices;
}
