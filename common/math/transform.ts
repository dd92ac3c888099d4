import { mat3, mat4, quat, vec3 } from 'gl-matrix';

export type Vec3 = [number, number, number];
export type Vec4 = [number, number, number, number];
export type Quat = Vec4;
/** Column-major, in double precision. */
export type Matrix = number[];

export interface Transform {
  translation: Vec3;
  rotation: Quat;
  scale: Vec3;
}

export function identityTransform(): Transform {
  return { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
}

export function copyTransform({ translation, rotation, scale }: Transform): Transform {
  return { translation: [...translation], rotation: [...rotation], scale: [...scale] };
}

/** Copies of this hold doubles from the start. Code that meets arrays of integers too runs several times slower. */
const IDENTITY = Array.from({ length: 16 }, () => 0.5).fill(0);
for (let i = 0; i < 16; i += 5) IDENTITY[i] = 1;

export function identityMatrix(): Matrix {
  return IDENTITY.slice();
}

export function toMatrix({ translation, rotation, scale }: Transform, out = identityMatrix()): Matrix {
  mat4.fromRotationTranslationScale(out, rotation, translation, scale);
  return out;
}

export function scalingMatrix(scale: Vec3): Matrix {
  return toMatrix({ ...identityTransform(), scale });
}

export function multiply(a: Matrix, b: Matrix, out = identityMatrix()): Matrix {
  mat4.multiply(out, a, b);
  return out;
}

/** Undefined for a matrix that flattens space. */
export function invert(matrix: Matrix): Matrix | undefined {
  const out = identityMatrix();
  return mat4.invert(out, matrix) ? out : undefined;
}

export function isMirroring(matrix: Matrix): boolean {
  return mat4.determinant(matrix) < 0;
}

export function transformPoint(matrix: Matrix, point: Vec3): Vec3 {
  const out: Vec3 = [0, 0, 0];
  vec3.transformMat4(out, point, matrix);
  return out;
}

export function axisOf(matrix: Matrix, axis: number): Vec3 {
  return [matrix[axis * 4], matrix[axis * 4 + 1], matrix[axis * 4 + 2]];
}

export function largestScale(matrix: Matrix): number {
  return Math.max(...[0, 1, 2].map((axis) => vec3.length(axisOf(matrix, axis))));
}

export function matricesAgree(a: Matrix, b: Matrix, tolerance = 1e-5): boolean {
  const size = Math.max(...a.map(Math.abs));
  return a.every((value, i) => Math.abs(value - b[i]) <= tolerance * size);
}

/** True if the matrix only moves, turns and scales evenly, so that it also suits normals. */
export function keepsShape(matrix: Matrix): boolean {
  const [x, y, z] = [0, 1, 2].map((axis) => axisOf(matrix, axis));
  const size = vec3.dot(x, x);
  const faults = [vec3.dot(y, y) - size, vec3.dot(z, z) - size, vec3.dot(x, y), vec3.dot(y, z), vec3.dot(z, x)];
  return !isMirroring(matrix) && faults.every((fault) => Math.abs(fault) <= size * 0.01);
}

/** The engine's way of nesting transforms: scales multiply axis by axis, so it cannot produce shear. */
export function combineLikeEngine(parent: Transform, child: Transform): Transform {
  const out = identityTransform();
  vec3.multiply(out.scale, parent.scale, child.scale);
  quat.multiply(out.rotation, parent.rotation, child.rotation);
  out.translation = transformPoint(toMatrix(parent), child.translation);
  return out;
}

/** Splits a matrix into a rigid motion and the stretch (scale and shear) that is applied before it. */
export function splitStretch(matrix: Matrix): { rigid: Transform; stretch: Matrix } {
  const [x, y, z] = [0, 1, 2].map((axis) => axisOf(matrix, axis));
  const rigid = { ...identityTransform(), translation: axisOf(matrix, 3) };
  vec3.normalize(z, vec3.cross(z, vec3.normalize(x, x), y));
  vec3.cross(y, z, x);
  if (vec3.length(y) > 0.5) {
    quat.normalize(rigid.rotation, quat.fromMat3(rigid.rotation, [...x, ...y, ...z] as mat3));
  }
  return { rigid, stretch: multiply(invert(toMatrix(rigid)) ?? identityMatrix(), matrix) };
}

/** Leaves out any shear. A mirror becomes a negative scale along Z. */
export function decompose(matrix: Matrix): Transform {
  const { rigid, stretch } = splitStretch(matrix);
  return { ...rigid, scale: [stretch[0], stretch[5], stretch[10]] };
}

/** `parent` times the transform's matrix, for a parent without perspective. Every pose runs this for every bone. */
export function placeBelow(parent: Matrix, { translation, rotation, scale }: Transform, out: Matrix): void {
  const x = rotation[0],
    y = rotation[1],
    z = rotation[2],
    w = rotation[3];
  for (let row = 0; row < 3; row++) {
    const a = parent[row],
      b = parent[4 + row],
      c = parent[8 + row];
    out[row] = (a + 2 * (b * (x * y + z * w) + c * (x * z - y * w) - a * (y * y + z * z))) * scale[0];
    out[4 + row] = (b + 2 * (a * (x * y - z * w) + c * (y * z + x * w) - b * (x * x + z * z))) * scale[1];
    out[8 + row] = (c + 2 * (a * (x * z + y * w) + b * (y * z - x * w) - c * (x * x + y * y))) * scale[2];
    out[12 + row] = a * translation[0] + b * translation[1] + c * translation[2] + parent[12 + row];
  }
}
