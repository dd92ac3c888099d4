import { geometriesOf } from '@common/scene/tree';
import type { Mesh, Scene } from '@common/scene/types';
import { faceNormals } from '@main/meshes/faceNormals';
import { replaceMeshes } from '@main/meshes/replace';
import { splitVertices } from '@main/meshes/vertices';

/** Gives flat normals to meshes that have none, as glTF prescribes. */
export function generateNormals(scene: Scene): void {
  const lacking = geometriesOf(scene.root).filter(({ mesh }) => !mesh.normals);
  replaceMeshes(lacking, ({ mesh }) => {
    if (mesh.mode === 'Triangles') return withFlatNormals(mesh);
    // Points and lines are not lit, but the engine's CPU skinning throws without normals.
    return mesh.influences ? { ...mesh, normals: mesh.positions.map((_, i) => Number(i % 3 === 1)) } : mesh;
  });
}

function withFlatNormals(original: Mesh): Mesh {
  const shapes = [
    original.positions,
    ...original.morphTargets.map(({ positions }) => positions.map((offset, i) => original.positions[i] + offset)),
  ];
  // Corners may share a vertex only if they agree in every shape, so the shapes' normals are compared as one value.
  const size = shapes.length * 3;
  const byCorner = new Float32Array(original.indices.length * size);
  shapes.forEach((positions, shape) => {
    faceNormals(positions, original.indices).forEach((value, i) => {
      byCorner[Math.floor(i / 3) * size + shape * 3 + (i % 3)] = value;
    });
  });

  const { mesh, values } = splitVertices(original, byCorner, size);
  const normalsOf = (shape: number): Float32Array =>
    mesh.positions.map((_, i) => values[Math.floor(i / 3) * size + shape * 3 + (i % 3)]);
  const normals = normalsOf(0);
  const morphTargets = mesh.morphTargets.map((target, key) => ({
    ...target,
    normals: normalsOf(key + 1).map((value, i) => value - normals[i]),
  }));
  return { ...mesh, normals, morphTargets };
}
