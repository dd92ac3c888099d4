import { quat, vec3 } from 'gl-matrix';
import { toMatrix, type Matrix, type Quat, type Transform, type Vec3 } from '@common/math/transform';
import type { FbxObject } from './document';
import { fromEuler } from './euler';

const ROTATION_ORDERS = ['XYZ', 'XZY', 'YZX', 'YXZ', 'ZXY', 'ZYX'];

export const MOVING_PROPERTIES = [
  'Lcl Translation',
  'Lcl Rotation',
  'Lcl Scaling',
  'PreRotation',
  'PostRotation',
  'RotationOffset',
  'RotationPivot',
  'ScalingOffset',
  'ScalingPivot',
];

/** A model's vector property at some moment. */
export type VectorOf = (model: FbxObject, property: string, fallback: Vec3) => Vec3;

export const atRest: VectorOf = (model, property, fallback) => model.vector(property) ?? fallback;

/** Where this is switched off, the order and the rotations before and after are stored, but do not count. */
function hasRotationSpace(model: FbxObject): boolean {
  return model.number('RotationActive') !== 0 && !model.number('RotationSpaceForLimitOnly');
}

export function rotationOrderOf(model: FbxObject): string | undefined {
  return hasRotationSpace(model) ? ROTATION_ORDERS[model.number('RotationOrder') ?? 0] : undefined;
}

export function rotationOf(model: FbxObject, vectorOf: VectorOf): Quat {
  const turn = (property: string, order?: string): Quat => fromEuler(vectorOf(model, property, [0, 0, 0]), order);
  const rotation = turn('Lcl Rotation', rotationOrderOf(model));
  if (!hasRotationSpace(model)) return rotation;
  quat.multiply(rotation, turn('PreRotation'), rotation);
  return quat.multiply(rotation, rotation, quat.invert([0, 0, 0, 1], turn('PostRotation'))) as Quat;
}

/** FBX's chain of offsets, pivots and three rotations, as one transform. */
export function localTransform(model: FbxObject, vectorOf: VectorOf): Transform {
  const vector = (property: string): Vec3 => vectorOf(model, property, [0, 0, 0]);
  const rotation = rotationOf(model, vectorOf);
  const scale = vectorOf(model, 'Lcl Scaling', [1, 1, 1]);
  const [turnPivot, scalePivot, scaleOffset] = ['RotationPivot', 'ScalingPivot', 'ScalingOffset'].map(vector);
  const translation = scale.map((size, i) => scaleOffset[i] + scalePivot[i] * (1 - size) - turnPivot[i]) as Vec3;
  vec3.transformQuat(translation, translation, rotation);
  for (const property of ['RotationPivot', 'RotationOffset', 'Lcl Translation'])
    vec3.add(translation, translation, vector(property));
  return { translation, rotation, scale };
}

/** Moves a model's mesh, and not its children. */
export function geometricMatrix(model: FbxObject): Matrix {
  return toMatrix({
    translation: atRest(model, 'GeometricTranslation', [0, 0, 0]),
    rotation: fromEuler(atRest(model, 'GeometricRotation', [0, 0, 0])),
    scale: atRest(model, 'GeometricScaling', [1, 1, 1]),
  });
}
