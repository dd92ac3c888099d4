import earcut from 'earcut';
import type { Vec3 } from '@common/math/transform';

type Numbers = ArrayLike<number>;

/** By Newell's method, which suits a face that is not flat. Its length is twice the area. */
export function faceNormal(points: Numbers, corners: Numbers, start: number, end: number): Vec3 {
  const normal: Vec3 = [0, 0, 0];
  for (let corner = start; corner < end; corner++) {
    const [a, b] = [corners[corner] * 3, corners[corner + 1 < end ? corner + 1 : start] * 3];
    normal[0] += (points[a + 1] - points[b + 1]) * (points[a + 2] + points[b + 2]);
    normal[1] += (points[a + 2] - points[b + 2]) * (points[a] + points[b]);
    normal[2] += (points[a] - points[b]) * (points[a + 1] + points[b + 1]);
  }
  return normal;
}

/** The face as seen from its front, so that it runs counter-clockwise. */
function flatten(points: Numbers, corners: Numbers, start: number, end: number): number[] {
  const normal = faceNormal(points, corners, start, end);
  const sizes = normal.map(Math.abs);
  const dropped = sizes.indexOf(Math.max(...sizes));
  const flat: number[] = [];
  for (let corner = start; corner < end; corner++) {
    const at = corners[corner] * 3;
    flat.push(points[at + ((dropped + 1) % 3)], points[at + ((dropped + 2) % 3)] * Math.sign(normal[dropped]));
  }
  return flat;
}

function turn(flat: number[], a: number, b: number, c: number): number {
  const [x, y] = [flat[a * 2], flat[a * 2 + 1]];
  return (flat[b * 2] - x) * (flat[c * 2 + 1] - y) - (flat[c * 2] - x) * (flat[b * 2 + 1] - y);
}

/** Adds the corners of the face's triangles to `out`. The face may be concave. */
export function triangulate(points: Numbers, corners: Numbers, start: number, end: number, out: number[]): void {
  if (end - start <= 3) {
    for (let corner = start; corner < end; corner++) out.push(corner);
    return;
  }
  const flat = flatten(points, corners, start, end);
  if (end - start === 4) {
    // Like Blender, from the first corner to the third wherever that stays inside.
    const order = turn(flat, 0, 1, 2) < 0 || turn(flat, 0, 2, 3) < 0 ? [0, 1, 3, 1, 2, 3] : [0, 1, 2, 0, 2, 3];
    for (const corner of order) out.push(start + corner);
    return;
  }
  const cut = earcut(flat);
  for (let i = 0; i < cut.length; i += 3) {
    const isReversed = turn(flat, cut[i], cut[i + 1], cut[i + 2]) < 0;
    out.push(start + cut[i], start + cut[i + (isReversed ? 2 : 1)], start + cut[i + (isReversed ? 1 : 2)]);
  }
}
