import type { Pose } from '../animation/pose';
import { identityMatrix, invert, multiply, transformPoint } from '../math/transform';
import { indicesAt } from '../scene/levels';
import { geometriesOf, subtree } from '../scene/tree';
import type { Geometry, Scene, Spatial } from '../scene/types';
import { EFFECT_KEY } from './schema';
import type { Surface } from './volumes';

/** Takes the geometries that stand for effects out of a model that was read back, and gives them by the effect's name. */
export function detachEffects({ root }: Scene): Map<string, Geometry> {
  const found = new Map<string, Geometry>();
  for (const node of subtree(root).filter((spatial) => spatial.kind === 'node')) {
    node.children = node.children.filter((child) => {
      const json = child.userData[EFFECT_KEY]?.value;
      if (child.kind !== 'geometry' || typeof json !== 'string') return true;
      found.set((JSON.parse(json) as { name: string }).name, child);
      return false;
    });
  }
  return found;
}

/** All meshes at or below the node, in its space. */
export function surfaceBelow(node: Spatial, pose: Pose): Surface {
  const toNode = invert(pose.world(node)) ?? identityMatrix();
  const [points, triangles]: number[][] = [[], []];
  for (const geometry of geometriesOf(node)) {
    const { positions, mode } = geometry.mesh;
    const [matrix, first] = [multiply(toNode, pose.world(geometry)), points.length / 3];
    for (let i = 0; i < positions.length; i += 3)
      points.push(...transformPoint(matrix, [positions[i], positions[i + 1], positions[i + 2]]));
    if (mode === 'Triangles') for (const index of indicesAt(geometry.mesh)) triangles.push(first + index);
  }
  return { points: new Float32Array(points), triangles: new Uint32Array(triangles) };
}
