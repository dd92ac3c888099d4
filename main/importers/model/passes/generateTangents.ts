import { isTexture, type Texture, type UvMapping } from '@common/scene/material';
import { choicesOf, geometriesOf } from '@common/scene/tree';
import type { Geometry, Mesh, Scene } from '@common/scene/types';
import { replaceMeshes } from '@main/meshes/replace';
import { gather, mappedUvs, PLAIN_MAPPING, splitVertices } from '@main/meshes/vertices';

/** Gives MikkTSpace tangents, which Blender bakes normal maps for, to normal-mapped meshes that have none. */
export async function generateTangents(scene: Scene): Promise<void> {
  const lacking = geometriesOf(scene.root).filter((geometry) => !geometry.mesh.tangents && normalMapOf(geometry));
  if (!lacking.length) return;
  const mikktspace = await import('mikktspace');

  const withTangents = (mesh: Mesh, mapping: UvMapping): Mesh => {
    const { indices, positions, normals } = mesh;
    if (!normals) return mesh;
    if (mesh.mode !== 'Triangles' || !suitsMikkTSpace(mesh)) return { ...mesh, tangents: anyTangents(normals) };
    const uvs = gather(mappedUvs(mesh, mapping), 2, indices);
    const byCorner = mikktspace.generateTangents(gather(positions, 3, indices), gather(normals, 3, indices), uvs);
    // MikkTSpace takes v to run up the image, and here it runs down.
    for (let i = 3; i < byCorner.length; i += 4) byCorner[i] *= -1;
    const split = splitVertices(mesh, byCorner, 4);
    return { ...split.mesh, tangents: split.values };
  };
  replaceMeshes(
    lacking,
    (geometry) => withTangents(geometry.mesh, normalMapOf(geometry)?.mapping ?? PLAIN_MAPPING),
    (geometry) => JSON.stringify(normalMapOf(geometry)?.mapping),
  );
}

/** The library crashes on a mesh with no triangle of three different corners, and on one whose size overflows. */
function suitsMikkTSpace({ indices, positions }: Mesh): boolean {
  const differ = (a: number, b: number): boolean =>
    [0, 1, 2].some((axis) => positions[indices[a] * 3 + axis] !== positions[indices[b] * 3 + axis]);
  const isProper = (_: number, at: number): boolean =>
    at % 3 === 0 && differ(at, at + 1) && differ(at, at + 2) && differ(at + 1, at + 2);
  return indices.some(isProper) && positions.every((value) => Math.abs(value) < 1e30);
}

function normalMapOf(geometry: Geometry): Texture | undefined {
  return choicesOf(geometry)
    .map(({ parameters }) => parameters.NormalMap)
    .find(isTexture);
}

/** Points and lines have no surface to follow, yet the shader draws them black without tangents. */
function anyTangents(normals: Float32Array): Float32Array {
  const tangents = new Float32Array((normals.length / 3) * 4);
  for (let vertex = 0; vertex < normals.length / 3; vertex++) {
    tangents.set(Math.abs(normals[vertex * 3]) < 0.9 ? [1, 0, 0, 1] : [0, 0, 1, 1], vertex * 4);
  }
  return tangents;
}
