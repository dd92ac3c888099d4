import type { UvMapping } from '@common/scene/material';
import type { Mesh } from '@common/scene/types';

export function vertexCount(mesh: Mesh): number {
  return mesh.positions.length / 3;
}

/** The values of the picked vertices, in the order picked. */
export function gather<Values extends Float32Array | Uint16Array>(
  values: Values,
  size: number,
  picked: ArrayLike<number>,
): Values {
  const result = new (values.constructor as new (length: number) => Values)(picked.length * size);
  for (let i = 0; i < picked.length; i++) {
    for (let k = 0; k < size; k++) result[i * size + k] = values[picked[i] * size + k];
  }
  return result;
}

/** The indices stay as they are, for the caller to replace. */
export function pickVertices(mesh: Mesh, picked: ArrayLike<number>): Mesh {
  const { influences } = mesh;
  return {
    ...mesh,
    positions: gather(mesh.positions, 3, picked),
    normals: mesh.normals && gather(mesh.normals, 3, picked),
    tangents: mesh.tangents && gather(mesh.tangents, 4, picked),
    colors: mesh.colors && gather(mesh.colors, 4, picked),
    uvs: mesh.uvs.map((uvs) => gather(uvs, 2, picked)),
    influences: influences && {
      perVertex: influences.perVertex,
      joints: gather(influences.joints, influences.perVertex, picked),
      weights: gather(influences.weights, influences.perVertex, picked),
    },
    morphTargets: mesh.morphTargets.map(({ name, positions, normals }) => ({
      name,
      positions: gather(positions, 3, picked),
      normals: normals && gather(normals, 3, picked),
    })),
  };
}

/** Leaves out the vertices that nothing draws, and puts the others in the order in which they are first drawn. */
export function dropUnusedVertices(mesh: Mesh): Mesh {
  const places = new Int32Array(vertexCount(mesh)).fill(-1);
  const [picked, indices] = [new Uint32Array(places.length), new Uint32Array(mesh.indices.length)];
  let count = 0;
  for (let i = 0; i < indices.length; i++) {
    const vertex = mesh.indices[i];
    if (places[vertex] < 0) picked[(places[vertex] = count++)] = vertex;
    indices[i] = places[vertex];
  }
  return { ...pickVertices(mesh, picked.subarray(0, count)), indices };
}

/** Turns values given for each corner into values for each vertex, doubling only vertices whose corners disagree. */
export function splitVertices(mesh: Mesh, byCorner: Float32Array, size: number): { mesh: Mesh; values: Float32Array } {
  const latestCopy = new Int32Array(vertexCount(mesh)).fill(-1);
  const earlierCopy: number[] = [];
  const firstCorner: number[] = [];
  const agree = (a: number, b: number): boolean => {
    for (let k = 0; k < size; k++) if (Math.abs(byCorner[a * size + k] - byCorner[b * size + k]) > 1e-5) return false;
    return true;
  };
  const indices = mesh.indices.map((vertex, corner) => {
    let copy = latestCopy[vertex];
    while (copy >= 0 && !agree(firstCorner[copy], corner)) copy = earlierCopy[copy];
    if (copy >= 0) return copy;
    earlierCopy.push(latestCopy[vertex]);
    return (latestCopy[vertex] = firstCorner.push(corner) - 1);
  });
  const picked = firstCorner.map((corner) => mesh.indices[corner]);
  return { mesh: { ...pickVertices(mesh, picked), indices }, values: gather(byCorner, size, firstCorner) };
}

export const PLAIN_MAPPING: UvMapping = { set: 0, matrix: [1, 0, 0, 1, 0, 0] };

/** The coordinates at which a texture with this mapping is sampled. A set that the mesh lacks is all zeros. */
export function mappedUvs(mesh: Mesh, { set, matrix }: UvMapping): Float32Array {
  const uvs = mesh.uvs.at(set) ?? new Float32Array(vertexCount(mesh) * 2);
  if (matrix.every((value, i) => value === PLAIN_MAPPING.matrix[i])) return uvs;
  return uvs.map((_, i) => {
    const axis = i % 2;
    return matrix[axis] * uvs[i - axis] + matrix[2 + axis] * uvs[i - axis + 1] + matrix[4 + axis];
  });
}
