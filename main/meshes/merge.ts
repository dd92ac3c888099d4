import { indicesAt, joinLevels, levelCount } from '@common/scene/levels';
import type { Influences, Mesh } from '@common/scene/types';
import { vertexCount } from './vertices';

/** Meshes can share one vertex buffer if this is the same for all. */
export function layoutOf({ mode, normals, tangents, colors, uvs, influences, morphTargets }: Mesh): string {
  const keys = morphTargets.map(({ name, normals: turned }) => [name, Boolean(turned)]);
  return JSON.stringify([mode, [normals, tangents, colors, influences].map(Boolean), uvs.length, keys]);
}

function joined(arrays: (Float32Array | undefined)[]): Float32Array {
  const result = new Float32Array(arrays.reduce((sum, array) => sum + (array?.length ?? 0), 0));
  let at = 0;
  for (const array of arrays) {
    result.set(array ?? [], at);
    at += array?.length ?? 0;
  }
  return result;
}

function joinedInfluences(all: Influences[]): Influences {
  const perVertex = Math.max(...all.map((each) => each.perVertex));
  const widened = (part: 'joints' | 'weights'): Float32Array[] =>
    all.map((each) => {
      const wide = new Float32Array((each[part].length / each.perVertex) * perVertex);
      each[part].forEach(
        (value, i) => (wide[Math.floor(i / each.perVertex) * perVertex + (i % each.perVertex)] = value),
      );
      return wide;
    });
  return { perVertex, joints: new Uint16Array(joined(widened('joints'))), weights: joined(widened('weights')) };
}

/** Puts the vertices of meshes of one layout one after another. `levelsFrom` is given each mesh with its new indices. */
function joinMeshes(meshes: Mesh[], levelsFrom: (moved: Mesh[]) => Uint32Array[]): Mesh {
  const [first] = meshes;
  const all = (pick: (mesh: Mesh) => Float32Array | undefined): Float32Array => joined(meshes.map(pick));
  let vertices = 0;
  const moved = meshes.map((mesh) => {
    const offset = vertices;
    vertices += vertexCount(mesh);
    return { ...mesh, indices: mesh.indices.map((index) => index + offset) };
  });
  return {
    ...first,
    ...joinLevels(levelsFrom(moved)),
    positions: all(({ positions }) => positions),
    normals: first.normals && all(({ normals }) => normals),
    tangents: first.tangents && all(({ tangents }) => tangents),
    colors: first.colors && all(({ colors }) => colors),
    uvs: first.uvs.map((_, set) => all(({ uvs }) => uvs[set])),
    influences: first.influences && joinedInfluences(meshes.flatMap(({ influences }) => influences ?? [])),
    morphTargets: first.morphTargets.map(({ name, normals }, key) => ({
      name,
      positions: all(({ morphTargets }) => morphTargets[key].positions),
      normals: normals && all(({ morphTargets }) => morphTargets[key].normals),
    })),
  };
}

/** One mesh that has these as its levels of detail. */
export function stackLevels(meshes: Mesh[]): Mesh {
  return joinMeshes(meshes, (moved) => moved.map(({ indices }) => indices));
}

/** One mesh that draws all of these. Each of its levels of detail has that level of each, or else the coarsest. */
export function mergeMeshes(meshes: Mesh[]): Mesh {
  const length = meshes.reduce((most, mesh) => Math.max(most, levelCount(mesh)), 1);
  return joinMeshes(meshes, (moved) =>
    Array.from({ length }, (_, level) => joinLevels(moved.map((mesh) => indicesAt(mesh, level))).indices),
  );
}
