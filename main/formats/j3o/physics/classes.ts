/** The saved fields of Minie's classes. */
import { engineClass } from '../savable';

export const MATRIX3_CELLS = Array.from({ length: 9 }, (_, i) => [i % 3, Math.floor(i / 3)]);
export const Matrix3f = engineClass(
  'math.Matrix3f',
  Object.fromEntries(MATRIX3_CELLS.map(([row, column]) => [`m${row}${column}`, 'float' as const])),
);

const shapeFields = {
  margin: 'float',
  halfExtents: 'object',
  radius: 'float',
  height: 'float',
  axis: 'int',
  points: 'floatArray',
  nativeMesh: 'object',
} as const;
const shape = (name: string) => engineClass(`bullet.collision.shapes.${name}CollisionShape`, shapeFields);

export const SHAPES = {
  box: shape('Box'),
  sphere: shape('Sphere'),
  capsule: shape('Capsule'),
  cylinder: shape('Cylinder'),
  cone: shape('Cone'),
  hull: shape('Hull'),
  mesh: shape('Mesh'),
};
export const CompoundShape = engineClass('bullet.collision.shapes.CompoundCollisionShape', {
  margin: 'float',
  children: 'objectList',
});
export const ChildShape = engineClass('bullet.collision.shapes.infos.ChildCollisionShape', {
  shape: 'object',
  location: 'object',
  rotation: 'object',
});
export const CompoundMesh = engineClass('bullet.collision.shapes.infos.CompoundMesh', { submeshes: 'objectList' });
export const IndexedMesh = engineClass('bullet.collision.shapes.infos.IndexedMesh', {
  numTriangles: 'int',
  numVertices: 'int',
  indexStride: 'int',
  indexInts: 'intArray',
  vertices: 'floatArray',
});

export const GhostControl = engineClass('bullet.control.GhostControl', {
  spatial: 'object',
  collisionShape: 'object',
  collisionGroup: 'int',
  collisionGroupsMask: 'int',
  physicsLocation: 'object',
  physicsRotation: 'object',
  friction: 'float',
  restitution: 'float',
  hasCsd: 'boolean',
  contactProcessingThreshold: 'float',
});
export const RigidBodyControl = engineClass('bullet.control.RigidBodyControl', {
  ...GhostControl.fields,
  kinematic: 'boolean',
  mass: 'float',
  inverseInertia: 'object',
  linearDamping: 'float',
  angularDamping: 'float',
  joints: 'objectList',
});

export const AXIS_INDICES = [0, 1, 2] as const;
export const MOTOR_SWITCHES = ['SpringEnabled', 'MotorEnabled'] as const;
export const MOTOR_VALUES = [
  'LowerLimit',
  'UpperLimit',
  'Stiffness',
  'Damping',
  'TargetVelocity',
  'MaxMotorForce',
] as const;

type AxisIndex = (typeof AXIS_INDICES)[number];
type MotorSwitch = (typeof MOTOR_SWITCHES)[number];
type MotorValue = (typeof MOTOR_VALUES)[number];
/** The one translation motor has a vector for each value, where each of the three rotation motors has a number. */
type MotorFields = Record<`tm_${MotorValue}`, 'object'> &
  Record<`rm${AxisIndex}_${MotorValue}`, 'float'> &
  Record<`tm_${MotorSwitch}${AxisIndex}` | `rm${AxisIndex}_${MotorSwitch}`, 'boolean'>;

const motorFields = Object.fromEntries([
  ...MOTOR_VALUES.map((value) => [`tm_${value}`, 'object']),
  ...AXIS_INDICES.flatMap((axis) => [
    ...MOTOR_VALUES.map((value) => [`rm${axis}_${value}`, 'float']),
    ...MOTOR_SWITCHES.flatMap((name) => [`tm_${name}${axis}`, `rm${axis}_${name}`]).map((field) => [field, 'boolean']),
  ]),
]) as MotorFields;

export const New6Dof = engineClass('bullet.joints.New6Dof', {
  nodeA: 'object',
  nodeB: 'object',
  pivotA: 'object',
  pivotB: 'object',
  rotA: 'object',
  rotB: 'object',
  isEnabled: 'boolean',
  isCollisionBetweenLinkedBodies: 'boolean',
  breakingImpulseThreshold: 'float',
  ...motorFields,
});
