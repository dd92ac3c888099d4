import { hashOf } from '@main/base/hash';
import type { Surface } from './surface';

/** The points of each hull, by the hash of the surface that they stand for. */
export type SavedHulls = Record<string, number[][] | undefined>;

const OPTIONS = { maxHulls: 16, maxVerticesPerHull: 32, voxelResolution: 50_000, minVolumePercentError: 4 };

/** Decomposing takes seconds, so one import hands its results to the next. */
export class HullCache {
  readonly used: SavedHulls = {};

  constructor(private readonly earlier: SavedHulls = {}) {}

  async decompose({ points, indices }: Surface): Promise<Float32Array[]> {
    const key = hashOf(points, indices, JSON.stringify(OPTIONS)).slice(0, 16);
    let hulls = this.used[key] ?? this.earlier[key];
    if (!hulls) {
      const vhacd = await (await import('vhacd-js/lib/vhacd.js')).ConvexMeshDecomposition.create();
      const found = vhacd.computeConvexHulls({ positions: new Float64Array(points), indices }, OPTIONS);
      hulls = found.map(({ positions }) => [...new Float32Array(positions)]);
    }
    this.used[key] = hulls;
    return hulls.map((hull) => new Float32Array(hull));
  }
}
