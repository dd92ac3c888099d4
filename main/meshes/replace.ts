import { cached } from '@common/collections';
import type { Geometry, Mesh } from '@common/scene/types';

/** Gives each geometry a changed mesh. Those that share a mesh, and agree on `variantOf`, go on sharing one. */
export function replaceMeshes(
  geometries: Geometry[],
  change: (geometry: Geometry) => Mesh,
  variantOf: (geometry: Geometry) => unknown = () => undefined,
): void {
  const changed = new Map<Mesh, Map<unknown, Mesh>>();
  for (const geometry of geometries) {
    const variants = cached(changed, geometry.mesh, () => new Map<unknown, Mesh>());
    geometry.mesh = cached(variants, variantOf(geometry), () => change(geometry));
  }
}
