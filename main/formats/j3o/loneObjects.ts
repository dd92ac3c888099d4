/** A j3o may hold any one object. For the two usual ones that are no spatial, these make something to look at. */
import { DEFAULT_COLLIDER } from '@common/physics/collider';
import { UNSHADED } from '@common/scene/material';
import { createGeometry, createNode } from '@common/scene/tree';
import type { Geometry, Mesh, SceneNode } from '@common/scene/types';
import { transformMesh } from '@main/meshes/transform';
import { simpleNameOf } from './graph';
import { loadVector } from './math';
import { loadShapes } from './physics/shapes';
import { engineClass, isA, valuesOf, type Savable } from './savable';

const LightProbe = engineClass('light.LightProbe', { shCoeffs: 'objectArray' });
const BALL_STEPS = 32;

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
  const [positions, colors, indices]: number[][] = [[], [], []];
  for (let row = 0; row <= BALL_STEPS; row++) {
    for (let column = 0; column <= BALL_STEPS; column++) {
      const [down, around] = [(row / BALL_STEPS) * Math.PI, (column / BALL_STEPS) * 2 * Math.PI];
      const [x, y, z] = [Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around)];
      const harmonics = [1, y, z, x, y * x, y * z, 3 * z * z - 1, z * x, x * x - y * y];
      const light = (channel: number): number =>
        harmonics.reduce((sum, weight, i) => sum + weight * (coefficients.at(i)?.[channel] ?? 0), 0);
      const [own, below] = [row, row + 1].map((each) => each * (BALL_STEPS + 1) + column);
      if (row < BALL_STEPS && column < BALL_STEPS) indices.push(own, below, below + 1, own, below + 1, own + 1);
      positions.push(x, y, z);
      colors.push(light(0), light(1), light(2), 1);
    }
  }
  return unlit({
    name: 'Its light on a ball',
    mode: 'Triangles',
    positions: new Float32Array(positions),
    colors: new Float32Array(colors),
    indices: new Uint32Array(indices),
  });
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
