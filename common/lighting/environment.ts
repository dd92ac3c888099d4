import { quat, vec3 } from 'gl-matrix';
import type { Quat, Vec3 } from '../math/transform';
import { createNode } from '../scene/tree';
import type { SceneNode } from '../scene/types';
import type { PackedCube } from './packedCube';
import type { Probe } from './probe';

export interface Sun {
  /** The direction in which it stands, of length one. */
  towards: Vec3;
  color: Vec3;
}

/** What surrounds a scene. */
export interface Environment {
  probe?: Probe;
  sky?: PackedCube;
  sun?: Sun;
}

function sunNode({ towards, color }: Sun): SceneNode {
  const node = createNode('Sun');
  node.transform.rotation = quat.rotationTo([0, 0, 0, 1], [0, 0, 1], vec3.normalize([0, 0, 0], towards)) as Quat;
  return { ...node, light: { kind: 'directional', color } };
}

export function nodesOf({ probe, sky, sun }: Environment): SceneNode[] {
  return [probe && { ...createNode('Probe'), probe }, sky && { ...createNode('Sky'), sky }, sun && sunNode(sun)].filter(
    (node) => node !== undefined,
  );
}
