import type { Effect } from './schema';

/** The engine's quads have 16-bit indices. */
export const MOST_STOCK_QUADS = 16_384;

/** What the engine's `ParticleEmitter` can load. It has mesh volumes too, but cannot save them. */
export const STOCK_CHOICES = new Set(['point', 'box', 'sphere', 'newest', 'points', 'quads']);

/** False if the game needs the Java helper for it. */
export function isStock({ volume, overflow, geometry, capacity }: Effect): boolean {
  const fits = geometry.kind !== 'quads' || capacity <= MOST_STOCK_QUADS;
  return fits && [volume.kind, overflow, geometry.kind].every((choice) => STOCK_CHOICES.has(choice));
}
