import { boxAround, boxCenter, boxExtents, type Box } from '@common/bounds/box';
import { identityMatrix, type Matrix, type Quat, type Transform, type Vec3 } from '@common/math/transform';
import * as jme from './classes';
import { create, valuesOf, type Savable } from './savable';

export function saveVector([x, y, z]: Vec3): Savable {
  return create(jme.Vector3f, { x, y, z });
}

export function loadVector(saved: Savable | undefined): Vec3 {
  const { x = 0, y = 0, z = 0 } = valuesOf(saved, jme.Vector3f);
  return [x, y, z];
}

export function saveQuaternion([x, y, z, w]: Quat): Savable {
  return create(jme.Quaternion, { x, y, z, w });
}

export function loadQuaternion(saved: Savable | undefined): Quat {
  const { x = 0, y = 0, z = 0, w = 1 } = valuesOf(saved, jme.Quaternion);
  return [x, y, z, w];
}

export function saveTransform({ translation, rotation, scale }: Transform): Savable {
  return create(jme.Transform, {
    translation: saveVector(translation),
    rot: saveQuaternion(rotation),
    scale: saveVector(scale),
  });
}

export function loadTransform(saved: Savable | undefined): Transform {
  const { translation, rot, scale } = valuesOf(saved, jme.Transform);
  return {
    translation: loadVector(translation),
    rotation: loadQuaternion(rot),
    scale: scale ? loadVector(scale) : [1, 1, 1],
  };
}

export function saveMatrix(matrix: Matrix): Savable {
  return create(jme.Matrix4f, Object.fromEntries(jme.MATRIX_CELLS.map((cell, i) => [cell, matrix[i]])));
}

export function loadMatrix(saved: Savable | undefined): Matrix {
  const cells = valuesOf(saved, jme.Matrix4f);
  return identityMatrix().map((fallback, i) => cells[jme.MATRIX_CELLS[i]] ?? fallback);
}

export function saveBox(box: Box): Savable {
  const [xExtent, yExtent, zExtent] = boxExtents(box);
  return create(jme.BoundingBox, { center: saveVector(boxCenter(box)), xExtent, yExtent, zExtent });
}

export function loadBox(saved: Savable | undefined): Box {
  const { center, xExtent = 0, yExtent = 0, zExtent = 0 } = valuesOf(saved, jme.BoundingBox);
  return boxAround(loadVector(center), [xExtent, yExtent, zExtent]);
}
