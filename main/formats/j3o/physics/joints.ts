import type { Vec3 } from '@common/math/transform';
import type { Body, Joint } from '@common/physics/types';
import { loadVector, saveVector } from '../math';
import { create, valuesOf, type Savable } from '../savable';
import { AXIS_INDICES, MOTOR_SWITCHES, MOTOR_VALUES, New6Dof } from './classes';
import { loadFrame, saveFrame } from './frames';

type Axis = Joint['axes'][number];

/** In the order of `MOTOR_VALUES`. Bullet takes a lower limit above the upper for none. */
function motorValuesOf({ limits, spring, motor }: Axis): number[] {
  return [
    ...(limits ?? [1, -1]),
    spring?.stiffness ?? 0,
    spring?.damping ?? 0,
    motor?.velocity ?? 0,
    motor?.maxForce ?? 0,
  ];
}

function axisFrom(
  [lower, upper, stiffness, damping, velocity, maxForce]: number[],
  [hasSpring, hasMotor]: (boolean | undefined)[],
): Axis {
  return {
    limits: lower > upper ? null : [lower, upper],
    spring: hasSpring ? { stiffness, damping } : undefined,
    motor: hasMotor ? { velocity, maxForce } : undefined,
  };
}

export function saveJoint(joint: Joint, savedOf: (body: Body) => Savable): Savable {
  const [nodeA, nodeB] = joint.ends.map(({ body }) => savedOf(body));
  const [[pivotA, rotA], [pivotB, rotB]] = joint.ends.map(({ frame }) => saveFrame(frame));
  const saved = create(New6Dof, {
    ...{ nodeA, nodeB, pivotA, pivotB, rotA, rotB },
    isEnabled: joint.isEnabled,
    isCollisionBetweenLinkedBodies: joint.bodiesCollide,
    breakingImpulseThreshold: joint.breakingImpulse,
  });
  const motors = joint.axes.map(motorValuesOf);
  MOTOR_VALUES.forEach((name, i) => {
    saved.values[`tm_${name}`] = saveVector(AXIS_INDICES.map((axis) => motors[axis][i]) as Vec3);
    for (const axis of AXIS_INDICES) saved.values[`rm${axis}_${name}`] = motors[3 + axis][i];
  });
  for (const axis of AXIS_INDICES) {
    (['spring', 'motor'] as const).forEach((part, i) => {
      saved.values[`tm_${MOTOR_SWITCHES[i]}${axis}`] = Boolean(joint.axes[axis][part]);
      saved.values[`rm${axis}_${MOTOR_SWITCHES[i]}`] = Boolean(joint.axes[3 + axis][part]);
    });
  }
  return saved;
}

export function loadJoint(saved: Savable, bodyOf: (saved: Savable | undefined) => Body): Joint {
  const values = valuesOf(saved, New6Dof);
  const along = MOTOR_VALUES.map((name) => loadVector(values[`tm_${name}`]));
  return {
    ends: [
      { body: bodyOf(values.nodeA), frame: loadFrame(values.pivotA, values.rotA) },
      { body: bodyOf(values.nodeB), frame: loadFrame(values.pivotB, values.rotB) },
    ],
    axes: [
      ...AXIS_INDICES.map((axis) =>
        axisFrom(
          along.map((vector) => vector[axis]),
          MOTOR_SWITCHES.map((name) => values[`tm_${name}${axis}`]),
        ),
      ),
      ...AXIS_INDICES.map((axis) =>
        axisFrom(
          MOTOR_VALUES.map((name) => values[`rm${axis}_${name}`] ?? 0),
          MOTOR_SWITCHES.map((name) => values[`rm${axis}_${name}`]),
        ),
      ),
    ],
    isEnabled: values.isEnabled ?? true,
    bodiesCollide: values.isCollisionBetweenLinkedBodies ?? true,
    breakingImpulse: values.breakingImpulseThreshold,
  };
}
