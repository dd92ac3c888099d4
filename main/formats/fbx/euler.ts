import { mat3, quat } from 'gl-matrix';
import type { Quat, Vec3 } from '@common/math/transform';

const DEGREES = Math.PI / 180;

/** In an order, the axis that turns first comes first. */
export function fromEuler(degrees: number[], order = 'XYZ'): Quat {
  const rotation: Quat = [0, 0, 0, 1];
  for (let i = 2; i >= 0; i--) {
    const axis = 'XYZ'.indexOf(order[i]);
    [quat.rotateX, quat.rotateY, quat.rotateZ][axis](rotation, rotation, degrees[axis] * DEGREES);
  }
  return rotation;
}

export function toEuler(rotation: Quat, order = 'XYZ'): Vec3 {
  const [first, second, third] = [0, 1, 2].map((i) => 'XYZ'.indexOf(order[i]));
  const sign = second === (first + 1) % 3 ? 1 : -1;
  const matrix = mat3.fromQuat(new Array<number>(9), rotation);
  const at = (row: number, column: number): number => matrix[column * 3 + row];
  const cosine = Math.hypot(at(first, first), at(second, first));
  const angles: Vec3 = [0, 0, 0];
  angles[second] = Math.atan2(-sign * at(third, first), cosine);
  if (cosine > 1e-6) {
    angles[first] = Math.atan2(sign * at(third, second), at(third, third));
    angles[third] = Math.atan2(sign * at(second, first), at(first, first));
  } else {
    // The first and third axes are in line, so one angle does for both.
    angles[first] = Math.atan2(-sign * at(second, third), at(second, second));
  }
  return angles.map((angle) => angle / DEGREES) as Vec3;
}
