import { posix } from 'node:path';
import { PLAIN_SAMPLING, UNSHADED, type Material } from '@common/scene/material';
import { createGeometry, createNode } from '@common/scene/tree';
import type { Mesh, Scene } from '@common/scene/types';

/** Gives an upright card that shows a loose image. */
export function imageCard(path: string, { width, height }: { width: number; height: number }): Scene {
  const [across, up] = [width, height].map((side) => (2 * side) / Math.max(width, height));
  const mesh: Mesh = {
    name: 'Card',
    mode: 'Triangles',
    positions: Float32Array.of(-across / 2, 0, 0, across / 2, 0, 0, across / 2, up, 0, -across / 2, up, 0),
    normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
    uvs: [Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0)],
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
    morphTargets: [],
  };
  const material: Material = {
    name: 'Image',
    definition: UNSHADED,
    parameters: { ColorMap: { ...PLAIN_SAMPLING, wrapS: 'EdgeClamp', wrapT: 'EdgeClamp', source: path } },
    renderState: { Blend: 'Alpha', FaceCull: 'Off' },
  };
  const card = createGeometry(`${width} x ${height}`, mesh, material);
  card.queueBucket = 'Transparent';
  return { root: createNode(posix.basename(path, '.dds'), [card]), skins: [], clips: [] };
}
