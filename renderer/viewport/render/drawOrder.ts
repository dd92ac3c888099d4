import { ownDrawing, type Drawing } from '@common/scene/drawing';
import { isBlended, type Material } from '@common/scene/material';
import { childrenOf } from '@common/scene/tree';
import type { Spatial } from '@common/scene/types';

export type Inherited = { [Key in 'shadowMode' | 'queueBucket']: Exclude<Drawing[Key], 'Inherit' | undefined> };
export type Bucket = Inherited['queueBucket'];

/** The engine's order. It draws shadows over the transparent bucket, and before the translucent one. */
export const DRAW_ORDER = { Opaque: 0, Sky: 0.1, Transparent: 0, shadows: 0.2, Translucent: 0.3, Gui: 0 };

/** A game that has a shadow renderer gives its root node this mode. */
const GAME_ROOT: Inherited = { shadowMode: 'CastAndReceive', queueBucket: 'Opaque' };

/** Gives each spatial what it has itself, or else what its nearest ancestor has. */
export function inheritedIn(top: Spatial, above = GAME_ROOT, found = new Map<Spatial, Inherited>()): typeof found {
  const inherited = {
    shadowMode: ownDrawing('shadowMode', top.shadowMode) ?? above.shadowMode,
    queueBucket: ownDrawing('queueBucket', top.queueBucket) ?? above.queueBucket,
  } as Inherited;
  found.set(top, inherited);
  for (const child of childrenOf(top)) inheritedIn(child, inherited, found);
  return found;
}

export const usualBucketOf = (material: Material): Bucket => (isBlended(material) ? 'Transparent' : 'Opaque');

/** A bucket that only followed from the written material follows a look or an edit too. */
export function bucketWith(shown: Material, written: Material, bucket: Bucket): Bucket {
  return bucket === usualBucketOf(written) ? usualBucketOf(shown) : bucket;
}
