import type { Vec3 } from '../math/transform';

/** Linear RGB for six square faces, in OpenGL's order and orientation. */
export interface Cube {
  size: number;
  colors: Float32Array;
}

/** Writes the light that comes from a direction of length one into `colors`, from `at` on. */
export type Radiance = (x: number, y: number, z: number, colors: Float32Array, at: number) => void;

/** For each face, the direction of its centre, and those in which its columns and its rows count. */
// prettier-ignore
const FACES: [Vec3, Vec3, Vec3][] = [
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]], [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, 1]], [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, 0, 1], [1, 0, 0], [0, -1, 0]], [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
];

export const luminance = (red: number, green: number, blue: number): number =>
  0.2126 * red + 0.7152 * green + 0.0722 * blue;

/** Visits the texels in their order, with the direction and the solid angle of each. */
export function forEachTexel(
  size: number,
  visit: (texel: number, x: number, y: number, z: number, solidAngle: number) => void,
): void {
  let texel = 0;
  for (const [center, right, down] of FACES) {
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        const s = (2 * column + 1) / size - 1;
        const t = (2 * row + 1) / size - 1;
        const scale = 1 / Math.sqrt(1 + s * s + t * t);
        visit(
          texel++,
          (center[0] + s * right[0] + t * down[0]) * scale,
          (center[1] + s * right[1] + t * down[1]) * scale,
          (center[2] + s * right[2] + t * down[2]) * scale,
          (4 * scale * scale * scale) / (size * size),
        );
      }
    }
  }
}

export function cubeOf(size: number, radiance: Radiance): Cube {
  const colors = new Float32Array(6 * size * size * 3);
  forEachTexel(size, (texel, x, y, z) => radiance(x, y, z, colors, texel * 3));
  return { size, colors };
}

/** Averages blocks of two by two. Each texel has `stride` numbers, and the faces of a cube count as one tall image. */
export function halved(values: Float32Array, width: number, stride: number): Float32Array {
  const [columns, rows, line] = [width >> 1, (values.length / stride / width) >> 1, width * stride];
  const half = new Float32Array(columns * rows * stride);
  for (let row = 0, to = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const first = 2 * (row * line + column * stride);
      for (let at = first; at < first + stride; at++)
        half[to++] = (values[at] + values[at + stride] + values[at + line] + values[at + line + stride]) / 4;
    }
  }
  return half;
}

export const halfOf = ({ size, colors }: Cube): Cube => ({ size: size / 2, colors: halved(colors, size, 3) });
