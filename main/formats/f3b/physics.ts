import type { Pose } from '@common/animation/pose';
import { clamp } from '@common/collections';
import {
  axisOf,
  decompose,
  identityTransform,
  matricesAgree,
  multiply,
  toMatrix,
  type Vec3,
} from '@common/math/transform';
import type { Collider } from '@common/physics/collider';
import { frameOf } from '@common/physics/frames';
import type { Body, Constraint, Joint } from '@common/physics/types';
import { createNode } from '@common/scene/tree';
import type { SceneNode, Spatial } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import { Z_UP_TO_Y_UP } from '../shared/space';
import * as f3b from './schema';

type Limits = Constraint['axes'][number]['limits'];

export function readCollider(body: f3b.Body, name: string, warn: Warn): Collider | undefined {
  const { kind = 'none', shape = 'mesh', mass = 1, friction = 1, restitution = 0, margin = 0, groups = 1 } = body;
  if (kind === 'none') return undefined;
  const factors = [body.linearFactor, body.angularFactor].flatMap((factor) => (factor ? f3b.numbersOf(factor, 3) : []));
  if (factors.some((factor) => factor !== 1))
    warn(`The body "${name}" loses its linear and angular factors. Set them in the game.`);
  return {
    ...{ shape, friction, restitution, margin },
    kind: body.isKinematic && kind !== 'ghost' ? 'kinematic' : kind,
    mass: mass > 0 ? mass : 1,
    linearDamping: clamp(body.linearDamping ?? 0, 0, 1),
    angularDamping: clamp(body.angularDamping ?? 0, 0, 1),
    groups: [...Array(31).keys()].filter((group) => groups & (1 << group)),
  };
}

export function writeBody(body: Body, shape: Collider['shape'], id: string): f3b.Body {
  const { kind, mass, friction, restitution, linearDamping, angularDamping } = body;
  const groups = body.groups.reduce((mask, group) => mask | (1 << group), 0);
  const everyWay = f3b.vectorOf([1, 1, 1]);
  return {
    ...{ id, mass, friction, restitution, linearDamping, angularDamping, groups, mask: groups },
    ...{ linearFactor: everyWay, angularFactor: everyWay, margin: body.shapes[0].margin },
    kind: kind === 'kinematic' ? 'dynamic' : kind,
    isKinematic: kind === 'kinematic',
    shape: shape === 'compound' ? 'hull' : shape,
  };
}

/** The exporter swaps the axes of the limits like those of a point, so Blender's Y is -Z, lower and upper alike. */
function readLimits(lower: f3b.Vector | undefined, upper: f3b.Vector | undefined): Limits[] {
  const ends = [lower, upper].map((vector) => f3b.numbersOf(vector, 3)).map(([x, y, z]) => [x, 0 - z, y]);
  return ends[0].map((low, axis) => (Number.isFinite(low + ends[1][axis]) ? [low, ends[1][axis]] : null));
}

function writeLimits(axes: Constraint['axes'], end: 0 | 1): f3b.Vector {
  const [x, y, z] = axes.map(({ limits }) => limits?.[end] ?? (end ? Infinity : -Infinity));
  return { x, y: z, z: -y };
}

/** A node, for directly below the root, that stands at the joint's pivot and is turned like its first body. */
export function readJoint({ sixDegrees }: f3b.Joint, [a, b]: Spatial[], rest: Pose, warn: Warn): SceneNode[] {
  if (!sixDegrees) {
    warn(`The joint of "${a.name}" and "${b.name}" is left out, because f3b holds only generic ones.`);
    return [];
  }
  const { pivotA, lowerShift, upperShift, lowerTurn, upperTurn, disablesCollisions } = sixDegrees;
  const pivot = toMatrix({ ...identityTransform(), translation: f3b.numbersOf(pivotA, 3) as Vec3 });
  const constraint: Constraint = {
    bodies: [a.name, b.name],
    axes: [...readLimits(lowerShift, upperShift), ...readLimits(lowerTurn, upperTurn)].map((limits) => ({ limits })),
    isEnabled: true,
    bodiesCollide: !disablesCollisions,
  };
  const transform = decompose(multiply(frameOf(a, rest), pivot));
  return [{ ...createNode(`${a.name}_${b.name}_Joint`), derivedName: true, transform, constraint }];
}

/** f3b's joints lie along the axes of their bodies, and have neither springs nor motors. */
export function fitsInF3b({ ends, axes, isEnabled, breakingImpulse }: Joint): boolean {
  const isAligned = ends.every(({ frame }) => matricesAgree([...frame.slice(0, 12), 0, 0, 0, 1], Z_UP_TO_Y_UP, 1e-3));
  return (
    isAligned && isEnabled && breakingImpulse === undefined && axes.every(({ spring, motor }) => !spring && !motor)
  );
}

export function writeJoint({ ends, axes, bodiesCollide }: Joint, id: string, idOf: (body: Body) => string): f3b.Joint {
  const [[pivotA, pivotB], [bodyA, bodyB]] = [
    ends.map(({ frame }) => f3b.vectorOf(axisOf(frame, 3))),
    ends.map(({ body }) => idOf(body)),
  ];
  const [shifts, turns] = [axes.slice(0, 3), axes.slice(3)];
  const limits = {
    ...{ lowerShift: writeLimits(shifts, 0), upperShift: writeLimits(shifts, 1) },
    ...{ lowerTurn: writeLimits(turns, 0), upperTurn: writeLimits(turns, 1) },
  };
  return { id, bodyA, bodyB, sixDegrees: { pivotA, pivotB, ...limits, disablesCollisions: !bodiesCollide } };
}
