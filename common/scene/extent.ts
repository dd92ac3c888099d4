import type { Pose } from '../animation/pose';
import { boxFromPoints, emptyBox, includePoint, includeTransformedBox, type Box } from '../bounds/box';
import { identityMatrix, multiply } from '../math/transform';
import { drawnGeometriesOf, geometriesOf } from './tree';
import type { Geometry, Mesh, Spatial } from './types';

/** For each joint, the box of the vertices that it moves. However they blend, they stay inside the moved boxes. */
function jointBoxes({ influences }: Mesh, jointCount: number, corners: Float32Array[]): Box[] {
  const boxes = Array.from({ length: jointCount }, emptyBox);
  if (!influences) return boxes;
  const { perVertex, joints, weights } = influences;
  for (const points of corners) {
    for (let slot = 0; slot < weights.length; slot++) {
      const at = Math.floor(slot / perVertex) * 3;
      if (weights[slot] > 0) includePoint(boxes[joints[slot]], points[at], points[at + 1], points[at + 2]);
    }
  }
  return boxes;
}

/**
 * Gives a function that grows a box until it holds the geometry in some pose.
 * `corners` are sets of positions that span everywhere the unskinned vertices can be.
 */
export function extentOf(geometry: Geometry, corners = [geometry.mesh.positions]): (box: Box, pose: Pose) => void {
  const { skin } = geometry;
  if (!skin) {
    const boxes = corners.map(boxFromPoints);
    return (box, pose) => boxes.forEach((own) => includeTransformedBox(box, own, pose.world(geometry)));
  }
  const used = jointBoxes(geometry.mesh, skin.joints.length, corners)
    .map((own, i) => ({ own, joint: skin.joints[i], inverseBind: skin.inverseBinds[i] }))
    .filter(({ own }) => own.min[0] <= own.max[0]);
  const matrix = identityMatrix();
  return (box, pose) => {
    for (const { own, joint, inverseBind } of used) {
      includeTransformedBox(box, own, multiply(pose.world(joint), inverseBind, matrix));
    }
  };
}

/** Hidden meshes count only if there are no others. */
export function boxOfTree(top: Spatial, pose: Pose): Box {
  const drawn = drawnGeometriesOf(top);
  const box = emptyBox();
  for (const geometry of drawn.length ? drawn : geometriesOf(top)) extentOf(geometry)(box, pose);
  return box;
}
