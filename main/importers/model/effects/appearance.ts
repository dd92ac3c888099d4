import { boxCenter, boxExtents, boxFromPoints } from '@common/bounds/box';
import type { Effect } from '@common/effects/schema';
import { toMatrix, type Vec3 } from '@common/math/transform';
import { indicesAt } from '@common/scene/levels';
import { PBR_LIGHTING, type Material, type Texture } from '@common/scene/material';
import type { Mesh } from '@common/scene/types';
import { transformMesh } from '@main/meshes/transform';

const PARTICLE = 'Common/MatDefs/Misc/Particle.j3md';

export const ONE_POINT: Mesh = {
  name: 'Point',
  mode: 'Points',
  positions: new Float32Array(3),
  indices: new Uint32Array(1),
  uvs: [],
  morphTargets: [],
};

/** A flattened octahedron. */
export function chip(): Mesh {
  const [positions, normals]: number[][] = [[], []];
  for (let face = 0; face < 8; face++) {
    const [x, y, z] = [0.5, 0.2, 0.35].map((reach, axis) => (face & (1 << axis) ? reach : -reach));
    const corners = [
      [x, 0, 0],
      [0, y, 0],
      [0, 0, z],
    ];
    positions.push(...(x * y * z > 0 ? corners : corners.reverse()).flat());
    normals.push(...corners.flatMap(() => [x, y, z].map((part) => 1 / part / Math.hypot(1 / x, 1 / y, 1 / z))));
  }
  const indices = Uint32Array.from({ length: 24 }, (_, i) => i);
  return {
    ...ONE_POINT,
    mode: 'Triangles',
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    indices,
  };
}

/** A still copy, centred and one metre across. */
export function asParticle(mesh: Mesh): Mesh {
  const box = boxFromPoints(mesh.positions);
  const factor = 0.5 / (Math.max(...boxExtents(box)) || 1);
  const translation = boxCenter(box).map((part) => -part * factor) as Vec3;
  const still = {
    ...mesh,
    indices: indicesAt(mesh),
    levelStarts: undefined,
    influences: undefined,
    morphTargets: [],
    bound: undefined,
  };
  return transformMesh(still, toMatrix({ translation, rotation: [0, 0, 0, 1], scale: [factor, factor, factor] }));
}

export function materialOf(name: string, { geometry, startColor }: Effect, image: string | undefined): Material {
  if (geometry.kind === 'meshes')
    return {
      name,
      definition: PBR_LIGHTING,
      parameters: { BaseColor: startColor, Metallic: 0, Roughness: 0.8 },
      renderState: {},
    };

  const isPoints = geometry.kind === 'points';
  const textureAt = (source: string): Texture => ({
    ...{ source, wrapS: 'EdgeClamp', wrapT: 'EdgeClamp', minFilter: 'Trilinear', magFilter: 'Bilinear' },
    // The engine's quads count rows from the bottom and its points from the top. It cannot flip a DDS.
    flip: !isPoints && !/\.dds$/i.test(source),
  });
  return {
    name,
    definition: PARTICLE,
    parameters: { ...(image !== undefined && { Texture: textureAt(image) }), ...(isPoints && { PointSprite: true }) },
    renderState: { Blend: geometry.isAdditive ? 'AlphaAdditive' : 'Alpha', DepthWrite: 'Off', FaceCull: 'Off' },
  };
}
