import { quat, vec3 } from 'gl-matrix';
import { Pose } from '@common/animation/pose';
import { axisOf, type Quat, type Vec3 } from '@common/math/transform';
import { parentsIn, type Parents } from '@common/scene/tree';
import type { SceneNode, Spatial } from '@common/scene/types';

export const NO_TURN: Quat = [0, 0, 0, 1];

export const turned = (turn: Quat, vector: Vec3): Vec3 => vec3.transformQuat([0, 0, 0], vector, turn) as Vec3;
export const inverse = (turn: Quat): Quat => quat.conjugate([0, 0, 0, 1], turn) as Quat;
/** The last turn is made first. */
export const chained = (...turns: Quat[]): Quat => turns.reduce((a, b) => quat.multiply([0, 0, 0, 1], a, b) as Quat);
export const between = (from: Vec3, to: Vec3): Vec3 => vec3.subtract([0, 0, 0], to, from) as Vec3;
export const along = (start: Vec3, step: Vec3, times = 1): Vec3 =>
  vec3.scaleAndAdd([0, 0, 0], start, step, times) as Vec3;

/** Gives the smallest turn from one direction to another. */
export function turnBetween(from: Vec3, to: Vec3): Quat {
  const [a, b] = [from, to].map((vector) => vec3.normalize([0, 0, 0], vector));
  return vec3.length(a) && vec3.length(b) ? (quat.rotationTo([0, 0, 0, 1], a, b) as Quat) : NO_TURN;
}

/** A pose that also tells how each bone is turned in the scene, whatever the scales above it. */
export class Skeleton {
  readonly pose: Pose;
  readonly parents: Parents;

  constructor(readonly root: SceneNode) {
    [this.pose, this.parents] = [new Pose(root), parentsIn(root)];
  }

  position(bone: Spatial): Vec3 {
    return axisOf(this.pose.world(bone), 3);
  }

  rotation(bone: Spatial): Quat {
    const turn: Quat = [0, 0, 0, 1];
    for (let node: Spatial | undefined = bone; node && node !== this.root; node = this.parents.get(node))
      quat.multiply(turn, this.pose.local(node).rotation, turn);
    return quat.normalize(turn, turn) as Quat;
  }

  parentOf(bone: Spatial): SceneNode {
    return this.parents.get(bone) ?? this.root;
  }
}
