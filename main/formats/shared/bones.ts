import { Pose } from '@common/animation/pose';
import { groupBy } from '@common/collections';
import { identityMatrix, invert } from '@common/math/transform';
import { parentsIn, subtree } from '@common/scene/tree';
import type { Scene, SceneNode, Spatial } from '@common/scene/types';

/** Makes joints of the nodes that the file calls bones, also of those that move no vertex. */
export function keepAsBones(scene: Scene, bones: Set<Spatial>): void {
  const [rest, parents] = [new Pose(scene.root), parentsIn(scene.root)];
  const isBone = (spatial: Spatial | undefined): spatial is SceneNode => spatial?.kind === 'node' && bones.has(spatial);
  const tops = [...bones].filter((bone) => parents.has(bone) && !isBone(parents.get(bone)));
  for (const siblings of groupBy(tops, (top) => parents.get(top)).values()) {
    const joints = siblings.flatMap((top) => subtree(top).filter(isBone));
    scene.skins.push({ joints, inverseBinds: joints.map((joint) => invert(rest.world(joint)) ?? identityMatrix()) });
  }
}
