import { vec3 } from 'gl-matrix';
import { axisOf, isMirroring, type Matrix, type Vec3 } from '@common/math/transform';
import type { Mesh } from '@common/scene/types';

type Axes = [Vec3, Vec3, Vec3];

function apply(values: Float32Array, size: number, [x, y, z]: Axes, offset: Vec3 = [0, 0, 0]): Float32Array {
  const result = values.slice();
  for (let at = 0; at < values.length; at += size) {
    for (let i = 0; i < 3; i++) {
      result[at + i] = x[i] * values[at] + y[i] * values[at + 1] + z[i] * values[at + 2] + offset[i];
    }
  }
  return result;
}

/** Divides each vector by the length of its counterpart in `by`. */
function shrink(values: Float32Array, size: number, by = values): Float32Array {
  for (let at = 0; at < values.length; at += size) {
    const length = Math.sqrt(by[at] ** 2 + by[at + 1] ** 2 + by[at + 2] ** 2) || 1;
    for (let i = 0; i < 3; i++) values[at + i] /= length;
  }
  return values;
}

function reverseWinding(indices: Uint32Array): Uint32Array {
  return indices.map((_, i) => indices[i % 3 === 0 ? i : i % 3 === 1 ? i + 1 : i - 1]);
}

export function transformMesh(mesh: Mesh, matrix: Matrix): Mesh {
  const axes: Axes = [axisOf(matrix, 0), axisOf(matrix, 1), axisOf(matrix, 2)];
  const mirrors = isMirroring(matrix);
  // Cross products of the axes turn normals as the inverse transpose does, and exist even for a flat matrix.
  const normalAxes = axes.map((_, i) => {
    const [a, b] = [axes[(i + 1) % 3], axes[(i + 2) % 3]];
    return mirrors ? vec3.cross([0, 0, 0], b, a) : vec3.cross([0, 0, 0], a, b);
  }) as Axes;

  const normals = mesh.normals && apply(mesh.normals, 3, normalAxes);
  const morphTargets = mesh.morphTargets.map((target) => ({
    name: target.name,
    positions: apply(target.positions, 3, axes),
    normals: target.normals && shrink(apply(target.normals, 3, normalAxes), 3, normals),
  }));
  const tangents = mesh.tangents && shrink(apply(mesh.tangents, 4, axes), 4);
  if (tangents && mirrors) for (let i = 3; i < tangents.length; i += 4) tangents[i] *= -1;
  return {
    ...mesh,
    // A mirror turns counter-clockwise triangles clockwise, which would show their backs.
    indices: mirrors && mesh.mode === 'Triangles' ? reverseWinding(mesh.indices) : mesh.indices,
    positions: apply(mesh.positions, 3, axes, axisOf(matrix, 3)),
    normals: normals && shrink(normals, 3),
    tangents,
    morphTargets,
  };
}
