import type { Matrix, Vec3 } from '../math/transform';
import { sideOfPlane, type Plane, type PlaneSide, type Ray } from './primitives';

/** Axis-aligned. The empty box has its minimum above its maximum. */
export interface Box {
  min: Vec3;
  max: Vec3;
}

const perAxis = (value: (axis: number) => number): Vec3 => [value(0), value(1), value(2)];

export function emptyBox(): Box {
  return { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
}

export function isEmptyBox(box: Box): boolean {
  return box.min[0] > box.max[0];
}

export function includePoint({ min, max }: Box, x: number, y: number, z: number): void {
  if (x < min[0]) min[0] = x;
  if (y < min[1]) min[1] = y;
  if (z < min[2]) min[2] = z;
  if (x > max[0]) max[0] = x;
  if (y > max[1]) max[1] = y;
  if (z > max[2]) max[2] = z;
}

/** Takes x, y, z of one point after another. */
export function boxFromPoints(points: ArrayLike<number>): Box {
  const box = emptyBox();
  for (let i = 0; i < points.length; i += 3) includePoint(box, points[i], points[i + 1], points[i + 2]);
  return box;
}

export function boxAround(center: Vec3, extents: Vec3): Box {
  return { min: perAxis((i) => center[i] - extents[i]), max: perAxis((i) => center[i] + extents[i]) };
}

export function boxCenter({ min, max }: Box): Vec3 {
  return perAxis((i) => (min[i] + max[i]) / 2);
}

/** Half the box's size along each axis. */
export function boxExtents({ min, max }: Box): Vec3 {
  return perAxis((i) => (max[i] - min[i]) / 2);
}

export function boxDiagonal(box: Box): number {
  return isEmptyBox(box) ? 0 : 2 * Math.hypot(...boxExtents(box));
}

export function mergeBoxes(a: Box, b: Box): Box {
  return { min: perAxis((i) => Math.min(a.min[i], b.min[i])), max: perAxis((i) => Math.max(a.max[i], b.max[i])) };
}

/** Grows `target` until it holds `box` as moved by `matrix`. */
export function includeTransformedBox(target: Box, box: Box, matrix: Matrix): void {
  if (isEmptyBox(box)) return;
  for (let row = 0; row < 3; row++) {
    let low = matrix[12 + row];
    let high = low;
    for (let column = 0; column < 3; column++) {
      const a = matrix[column * 4 + row] * box.min[column];
      const b = matrix[column * 4 + row] * box.max[column];
      low += a < b ? a : b;
      high += a < b ? b : a;
    }
    if (low < target.min[row]) target.min[row] = low;
    if (high > target.max[row]) target.max[row] = high;
  }
}

export function transformBox(box: Box, matrix: Matrix): Box {
  const result = emptyBox();
  includeTransformedBox(result, box, matrix);
  return result;
}

/** Zero for a point inside. */
export function distanceToBox({ min, max }: Box, point: Vec3): number {
  return Math.hypot(...perAxis((i) => Math.max(min[i] - point[i], 0, point[i] - max[i])));
}

/** How far along the ray it enters the box: zero from inside, undefined for a miss. */
export function rayHitsBox({ origin, direction }: Ray, box: Box): number | undefined {
  if (isEmptyBox(box)) return undefined;
  let enter = 0;
  let leave = Infinity;
  for (let i = 0; i < 3; i++) {
    if (direction[i] === 0) {
      if (origin[i] < box.min[i] || origin[i] > box.max[i]) return undefined;
      continue;
    }
    const a = (box.min[i] - origin[i]) / direction[i];
    const b = (box.max[i] - origin[i]) / direction[i];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave ? enter : undefined;
}

export function boxSideOfPlane(box: Box, plane: Plane): PlaneSide {
  const reach = boxExtents(box).reduce((sum, extent, i) => sum + extent * Math.abs(plane.normal[i]), 0);
  return sideOfPlane(plane, boxCenter(box), reach);
}
