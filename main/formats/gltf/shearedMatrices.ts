import type { GLTF } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';
import { axisOf, identityMatrix, multiply, type Matrix } from '@common/math/transform';

const AXIS_PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];
const SWEEPS = 8;

function isSheared(matrix: Matrix): boolean {
  return AXIS_PAIRS.some((pair) => {
    const [a, b] = pair.map((axis) => axisOf(matrix, axis));
    return Math.abs(vec3.dot(a, b)) > 1e-4 * vec3.length(a) * vec3.length(b);
  });
}

/** Jacobi's method: turns pairs of axes until all stand at right angles. `outer` times `inner` is the matrix. */
function splitShear(matrix: Matrix): { outer: Matrix; inner: Matrix } {
  let [outer, inner] = [matrix, identityMatrix()];
  for (const [i, j] of Array.from({ length: SWEEPS }, () => AXIS_PAIRS).flat()) {
    const [a, b] = [axisOf(outer, i), axisOf(outer, j)];
    const angle = Math.atan((2 * vec3.dot(a, b)) / (vec3.dot(a, a) - vec3.dot(b, b))) / 2 || 0;
    const turn = (by: number): Matrix =>
      Object.assign(identityMatrix(), {
        [i * 5]: Math.cos(by),
        [j * 5]: Math.cos(by),
        [i * 4 + j]: Math.sin(by),
        [j * 4 + i]: -Math.sin(by),
      });
    [outer, inner] = [multiply(outer, turn(angle)), multiply(turn(-angle), inner)];
  }
  return { outer, inner };
}

/**
 * glTF forbids shear in a node's matrix, but converters write it, and reading it as a transform would drop it.
 * The same shape is a turned node under an unevenly scaled parent, which the passes know how to bake.
 */
export function splitShearedMatrices({ nodes = [], scenes = [] }: GLTF.IGLTF): void {
  [...nodes].forEach((node, index) => {
    if (!node.matrix || !isSheared(node.matrix)) return;
    const { outer, inner } = splitShear(node.matrix);
    for (const siblings of [...nodes.map(({ children }) => children), ...scenes.map((scene) => scene.nodes)]) {
      if (siblings?.includes(index)) siblings[siblings.indexOf(index)] = nodes.length;
    }
    node.matrix = inner;
    nodes.push({ name: node.name && `${node.name}_shear`, matrix: outer, children: [index] });
  });
}
