import type { Pose } from '@common/animation/pose';
import { cached, required } from '@common/collections';
import type { Matrix, Vec3 } from '@common/math/transform';
import { GROUP_COUNT } from '@common/physics/collider';
import { frameOf } from '@common/physics/frames';
import { inertiaOf } from '@common/physics/inertia';
import type { Body, Joint } from '@common/physics/types';
import type { Spatial } from '@common/scene/types';
import * as jme from '../classes';
import { saveVector } from '../math';
import { create, isA, valuesOf, type Savable } from '../savable';
import { GhostControl, New6Dof, RigidBodyControl } from './classes';
import { saveFrame } from './frames';
import { loadJoint, saveJoint } from './joints';
import { loadShapes, saveShapes } from './shapes';

function saveBody(body: Body, spatial: Savable, frame: Matrix): Savable {
  const { kind, shapes, groups, friction, restitution, linearDamping, angularDamping } = body;
  const [physicsLocation, physicsRotation] = saveFrame(frame);
  const shared = {
    ...{ spatial, physicsLocation, physicsRotation, friction, restitution },
    collisionShape: saveShapes(shapes),
    // A body has to be in one group, so one that is in none gets the last, which is the least likely to be used.
    collisionGroup: 1 << (groups.at(0) ?? GROUP_COUNT - 1),
    collisionGroupsMask: groups.reduce((mask, group) => mask | (1 << group), 0),
    // What a new body has. The defaults for reading are others.
    hasCsd: false,
    contactProcessingThreshold: 1e18,
  };
  if (kind === 'ghost') return create(GhostControl, shared);
  return create(RigidBodyControl, {
    ...{ ...shared, linearDamping, angularDamping, joints: [] },
    kinematic: kind === 'kinematic',
    mass: kind === 'static' ? 0 : body.mass,
    inverseInertia: saveVector(inertiaOf(body).map((moment) => (kind === 'static' ? 0 : 1 / moment)) as Vec3),
  });
}

/** Adds a control to each saved spatial that has a body. */
export function saveBodies(spatials: Map<Spatial, Savable>, rest: Pose): void {
  const controls = new Map<Body, Savable>();
  for (const [spatial, saved] of spatials) {
    if (!spatial.body) continue;
    const control = saveBody(spatial.body, saved, frameOf(spatial, rest));
    controls.set(spatial.body, control);
    valuesOf(saved, jme.Spatial).controlsList?.push(control);
  }
  const joints = new Map<Joint, Savable>();
  const savedOf = (joint: Joint): Savable =>
    cached(joints, joint, () => saveJoint(joint, (body) => required(controls.get(body))));
  for (const [body, control] of controls) valuesOf(control, RigidBodyControl).joints?.push(...body.joints.map(savedOf));
}

function loadBody(control: Savable): Body {
  const values = valuesOf(control, RigidBodyControl);
  const {
    mass = 1,
    friction = 0.5,
    restitution = 0,
    linearDamping = 0,
    angularDamping = 0,
    collisionGroupsMask = 1,
  } = values;
  return {
    ...{ mass, friction, restitution, linearDamping, angularDamping, joints: [] },
    kind: isA(control, GhostControl) ? 'ghost' : values.kinematic ? 'kinematic' : mass ? 'dynamic' : 'static',
    groups: [...Array(GROUP_COUNT).keys()].filter((group) => collisionGroupsMask & (1 << group)),
    shapes: loadShapes(values.collisionShape),
  };
}

export function loadBodies(spatials: Map<Savable | undefined, Spatial>): void {
  const bodies = new Map<Savable | undefined, Body>();
  for (const [saved, spatial] of spatials) {
    const { controlsList = [] } = valuesOf(saved, jme.Spatial);
    const control = controlsList.find((each) => isA(each, RigidBodyControl) || isA(each, GhostControl));
    if (control) bodies.set(control, (spatial.body = loadBody(control)));
  }
  const joints = new Map<Savable, Joint>();
  for (const [control, body] of bodies) {
    body.joints = (valuesOf(control, RigidBodyControl).joints ?? [])
      .filter((joint) => isA(joint, New6Dof))
      .map((joint) => cached(joints, joint, () => loadJoint(joint, (end) => bodies.get(end) ?? body)));
  }
}
