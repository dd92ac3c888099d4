import type { Pose } from '../animation/pose';
import { required } from '../collections';
import { invert, multiply, splitStretch, toMatrix, type Matrix } from '../math/transform';
import type { Spatial } from '../scene/types';

/** Where a spatial stands and how it is turned, without its scale. */
export function frameOf(spatial: Spatial, pose: Pose): Matrix {
  return toMatrix(splitStretch(pose.world(spatial)).rigid);
}

export function relativeTo(frame: Matrix, place: Matrix): Matrix {
  return multiply(required(invert(frame)), place);
}
