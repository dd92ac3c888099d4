import { vec3 } from 'gl-matrix';
import type { Vec3 } from '../math/transform';

/** The direction has length one. */
export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

/** The points p with dot(normal, p) = constant. The normal has length one. */
export interface Plane {
  normal: Vec3;
  constant: number;
}

export type PlaneSide = 'front' | 'back' | 'crossing';

/** For a volume that reaches as far as `reach` from its centre along the plane's normal. */
export function sideOfPlane(plane: Plane, center: Vec3, reach: number): PlaneSide {
  const distance = vec3.dot(plane.normal, center) - plane.constant;
  if (distance > reach) return 'front';
  return distance < -reach ? 'back' : 'crossing';
}
