import type { Mesh } from './types';

const STEPS = 48;

/** A sphere of radius one, with UVs and tangents, on which to show a light or a material. */
export function ballMesh(name: string): Mesh {
  const [positions, tangents, uvs, indices]: number[][] = [[], [], [], []];
  for (let row = 0; row <= STEPS; row++) {
    for (let column = 0; column <= STEPS; column++) {
      const [down, around] = [(row / STEPS) * Math.PI, (column / STEPS - 0.5) * 2 * Math.PI];
      const [own, below] = [row, row + 1].map((each) => each * (STEPS + 1) + column);
      if (row < STEPS && column < STEPS) indices.push(own, below, below + 1, own, below + 1, own + 1);
      positions.push(Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around));
      tangents.push(Math.cos(around), 0, -Math.sin(around), 1);
      uvs.push((2 * column) / STEPS - 0.5, row / STEPS);
    }
  }
  return {
    name,
    mode: 'Triangles',
    indices: new Uint32Array(indices),
    positions: new Float32Array(positions),
    normals: new Float32Array(positions),
    tangents: new Float32Array(tangents),
    uvs: [new Float32Array(uvs)],
    morphTargets: [],
  };
}
