import type { Drawing } from './drawing';
import { isBlended, type Material } from './material';
import { childrenOf, subtree } from './tree';
import type { Geometry, Spatial } from './types';

function withBucketIn(spatial: Spatial): Spatial[] {
  return spatial.queueBucket ? subtree(spatial) : childrenOf(spatial).flatMap(withBucketIn);
}

/** Gives a geometry's own bucket with a material. Blending asks for `Transparent`, unless the user has chosen one. */
export function bucketsIn(root: Spatial): (geometry: Geometry, material: Material) => Drawing['queueBucket'] {
  const chosen = new Set(withBucketIn(root));
  return (geometry, material) => (!chosen.has(geometry) && isBlended(material) ? 'Transparent' : geometry.queueBucket);
}
