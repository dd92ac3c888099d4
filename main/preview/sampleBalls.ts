import { ballMesh } from '@common/scene/ball';
import { PBR_LIGHTING } from '@common/scene/material';
import { createGeometry, createNode } from '@common/scene/tree';
import type { SceneNode } from '@common/scene/types';

const SAMPLES = {
  Mirror: { BaseColor: [0.95, 0.95, 0.95, 1], Metallic: 1, Roughness: 0 },
  Gold: { BaseColor: [1, 0.72, 0.3, 1], Metallic: 1, Roughness: 0.35 },
  Plastic: { BaseColor: [0.6, 0.04, 0.03, 1], Metallic: 0, Roughness: 0.2 },
  Chalk: { BaseColor: [0.8, 0.8, 0.8, 1], Metallic: 0, Roughness: 1 },
};

/** Gives something on which to see an environment's light. */
export function sampleBalls(): SceneNode {
  const mesh = ballMesh('Ball');
  const balls = Object.entries(SAMPLES).map(([name, parameters], i) => {
    const ball = createGeometry(name, mesh, { name, definition: PBR_LIGHTING, parameters, renderState: {} });
    ball.transform.translation = [i % 2 ? 1.15 : -1.15, i < 2 ? 3.3 : 1, 0];
    return ball;
  });
  return createNode('Samples (not in the game)', balls);
}
