import { quat, vec3 } from 'gl-matrix';
import { toMatrix, type Matrix, type Quat, type Transform, type Vec3 } from '@common/math/transform';
import type { FbxObject } from './document';

/** The axis that turns first comes first. */
const ROTATION_ORDERS = ['XYZ', 'XZY', 'YZX', 'YXZ', 'ZXY', 'ZYX'];
/** Maya's "segment scale compensate". */
const IGNORES_PARENT_SCALE = 2;

export const MOVING_PROPERTIES = ['Lcl Translation', 'Lcl Rotation', 'Lcl Scaling'];

/** A model's vector property at some moment. */
export type VectorOf = (model: FbxObject, property: string, fallback: Vec3) => Vec3;

export const atRest: VectorOf = (model, property, fallback) => model.vector(property) ?? fallback;

function fromEuler(degrees: Vec3, order = 'XYZ'): Quat {
  const rotation: Quat = [0, 0, 0, 1];
  for (let i = 2; i >= 0; i--) {
    const axis = 'XYZ'.indexOf(order[i]);
    [quat.rotateX, quat.rotateY, quat.rotateZ][axis](rotation, rotation, (degrees[axis] * Math.PI) / 180);
  }
  return rotation;
}

export function ignoresParentScale(model: FbxObject): boolean {
  return model.number('InheritType') === IGNORES_PARENT_SCALE;
}

/** FBX's chain of offsets, pivots and three rotations, as one transform. */
export function localTransform(model: FbxObject, parent: FbxObject, vectorOf: VectorOf): Transform {
  const vector = (property: string): Vec3 => vectorOf(model, property, [0, 0, 0]);
  const rotation = fromEuler(vector('Lcl Rotation'), ROTATION_ORDERS[model.number('RotationOrder') ?? 0]);
  quat.multiply(rotation, fromEuler(vector('PreRotation')), rotation);
  quat.multiply(rotation, rotation, quat.invert([0, 0, 0, 1], fromEuler(vector('PostRotation'))));

  const scale = vectorOf(model, 'Lcl Scaling', [1, 1, 1]);
  const [turnPivot, scalePivot, scaleOffset] = ['RotationPivot', 'ScalingPivot', 'ScalingOffset'].map(vector);
  const translation = scale.map((size, i) => scaleOffset[i] + scalePivot[i] * (1 - size) - turnPivot[i]) as Vec3;
  vec3.transformQuat(translation, translation, rotation);
  for (const property of ['RotationPivot', 'RotationOffset', 'Lcl Translation'])
    vec3.add(translation, translation, vector(property));

  const inherited = ignoresParentScale(model) ? vectorOf(parent, 'Lcl Scaling', [1, 1, 1]) : [1, 1, 1];
  return { translation, rotation, scale: scale.map((size, i) => size / (inherited[i] || 1)) as Vec3 };
}

/** Moves a model's mesh, and not its children. */
export function geometricMatrix(model: FbxObject): Matrix {
  return toMatrix({
    translation: atRest(model, 'GeometricTranslation', [0, 0, 0]),
    rotation: fromEuler(atRest(model, 'GeometricRotation', [0, 0, 0])),
    scale: atRest(model, 'GeometricScaling', [1, 1, 1]),
  });
}
