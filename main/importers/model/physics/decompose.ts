import { hashOf } from '@main/base/hash';
import type { ImportContext } from '../../importer';
import type { Surface } from './surface';

const OPTIONS = { maxHulls: 16, maxVerticesPerHull: 32, voxelResolution: 50_000, minVolumePercentError: 4 };

/** Splits a concave surface into convex hulls. That takes seconds, so one import hands its results to the next. */
export async function decompose({ points, indices }: Surface, memo: ImportContext['memo']): Promise<Float32Array[]> {
  const hulls = await memo(`hulls ${hashOf(points, indices, JSON.stringify(OPTIONS))}`, async () => {
    const vhacd = await (await import('vhacd-js/lib/vhacd.js')).ConvexMeshDecomposition.create();
    const found = vhacd.computeConvexHulls({ positions: new Float64Array(points), indices }, OPTIONS);
    return found.map(({ positions }) => [...new Float32Array(positions)]);
  });
  return hulls.map((hull) => new Float32Array(hull));
}
