/** A j3o may hold any one object. For the two usual ones that are no spatial, these make something to look at. */
import { harmonicsAt } from '@common/lighting/probe';
import { DEFAULT_COLLIDER } from '@common/physics/collider';
import { ballMesh } from '@common/scene/ball';
import { UNSHADED } from '@common/scene/material';
import { createGeometry, createNode } from '@common/scene/tree';
import type { Geometry, Mesh, SceneNode } from '@common/scene/types';
import { transformMesh } from '@main/meshes/transform';
import { LightProbe } from './classes';
import { simpleNameOf } from './graph';
import { loadVector } from './math';
import { loadShapes } from './physics/shapes';
import { isA, valuesOf, type Savable } from './savable';

function unlit(mesh: Pick<Mesh, 'name' | 'mode' | 'positions' | 'indices' | 'colors'>): Geometry {
  const material = {
    name: mesh.name,
    definition: UNSHADED,
    parameters: { VertexColor: Boolean(mesh.colors) },
    renderState: {},
  };
  return createGeometry(mesh.name, { ...mesh, uvs: [], morphTargets: [] }, material);
}

/** A white ball in the probe's light. */
function ballIn(probe: Savable): Geometry {
  const coefficients = (valuesOf(probe, LightProbe).shCoeffs ?? []).map(loadVector);
  const ball = ballMesh('Its light on a ball');
  const colors = new Float32Array((ball.positions.length / 3) * 4).map((_, at) => {
    const [x, y, z] = ball.positions.subarray((at >> 2) * 3, (at >> 2) * 3 + 3);
    const add = (sum: number, term: number, i: number): number => sum + term * (coefficients.at(i)?.[at % 4] ?? 0);
    return at % 4 === 3 ? 1 : harmonicsAt(x, y, z).reduce(add, 0);
  });
  return unlit({ ...ball, colors });
}

export function standInFor(saved: Savable): SceneNode {
  const node = createNode(simpleNameOf(saved), isA(saved, LightProbe) ? [ballIn(saved)] : []);
  if (!node.name.endsWith('CollisionShape')) return node;
  const shapes = loadShapes(saved);
  node.body = { ...DEFAULT_COLLIDER, shapes, joints: [] };
  for (const { shape, place } of shapes) {
    if (!('points' in shape)) continue;
    const dots = unlit({
      name: `Corners ${node.children.length + 1}`,
      mode: 'Points',
      positions: shape.points,
      indices: Uint32Array.from({ length: shape.points.length / 3 }, (_, i) => i),
    });
    node.children.push({ ...dots, mesh: transformMesh(dots.mesh, place) });
  }
  return node;
}
