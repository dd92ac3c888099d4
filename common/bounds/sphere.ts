import { vec3 } from 'gl-matrix';
import { axisOf, transformPoint, type Matrix, type Vec3 } from '../math/transform';
import { boxCenter, boxFromPoints } from './box';
import { sideOfPlane, type Plane, type PlaneSide, type Ray } from './primitives';

export interface Sphere {
  center: Vec3;
  radius: number;
}

/** Centred on the points' box: quick, and at most sqrt(3) times the smallest possible radius. */
export function sphereFromPoints(points: ArrayLike<number>): Sphere {
  const center: Vec3 = points.length ? boxCenter(boxFromPoints(points)) : [0, 0, 0];
  let squared = 0;
  for (let i = 0; i < points.length; i += 3) {
    squared = Math.max(squared, vec3.squaredDistance(center, [points[i], points[i + 1], points[i + 2]]));
  }
  return { center, radius: Math.sqrt(squared) };
}

export function transformSphere({ center, radius }: Sphere, matrix: Matrix): Sphere {
  // The longest axis would be too short under shear; Gershgorin's bound is not, and is exact without shear.
  const axes = [0, 1, 2].map((axis) => axisOf(matrix, axis));
  const rowSums = axes.map((a) => axes.reduce((sum, b) => sum + Math.abs(vec3.dot(a, b)), 0));
  return { center: transformPoint(matrix, center), radius: radius * Math.sqrt(Math.max(...rowSums)) };
}

export function mergeSpheres(a: Sphere, b: Sphere): Sphere {
  const apart = vec3.distance(a.center, b.center);
  if (apart + b.radius <= a.radius) return a;
  if (apart + a.radius <= b.radius) return b;
  const merged: Sphere = { center: [0, 0, 0], radius: (apart + a.radius + b.radius) / 2 };
  vec3.lerp(merged.center, a.center, b.center, (merged.radius - a.radius) / apart);
  return merged;
}

/** Zero for a point inside. */
export function distanceToSphere({ center, radius }: Sphere, point: Vec3): number {
  return Math.max(0, vec3.distance(center, point) - radius);
}

/** How far along the ray it enters the sphere: zero from inside, undefined for a miss. */
export function rayHitsSphere({ origin, direction }: Ray, { center, radius }: Sphere): number | undefined {
  const toCenter = vec3.subtract([0, 0, 0], center, origin);
  const closest = vec3.dot(toCenter, direction);
  const halfChord = Math.sqrt(radius ** 2 - vec3.squaredLength(toCenter) + closest ** 2);
  return closest + halfChord >= 0 ? Math.max(0, closest - halfChord) : undefined;
}

export function sphereSideOfPlane({ center, radius }: Sphere, plane: Plane): PlaneSide {
  return sideOfPlane(plane, center, radius);
}
