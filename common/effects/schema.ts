import * as z from 'zod/mini';
import { assetPath, vector } from '../edits/values';

const VOLUME_KINDS = ['point', 'box', 'sphere', 'vertices', 'faces', 'particles'] as const;
const OVERFLOW_KINDS = ['newest', 'oldest'] as const;
const GEOMETRY_KINDS = ['points', 'quads', 'meshes', 'trails'] as const;
export const SPRITES = ['glow', 'puff', 'plain'] as const;
export const MOST_PARTICLES = 100_000;

/** The user data under which the game finds an effect, as JSON. */
export const EFFECT_KEY = 'jmeStudio.effect';

const between = (low: number, high: number) =>
  z.number().check(z.minimum(low, `must be at least ${low}`), z.maximum(high, `must be at most ${high}`));
const count = (most: number) => between(1, most).check(z.multipleOf(1, 'must be a whole number'));
const [share, length, seconds] = [between(0, 1), between(0, 1e6), between(0.01, 3600)];
const color = z.tuple([share, share, share, share]);

const volume = z.looseObject({
  kind: z.enum(VOLUME_KINDS),
  size: z._default(vector, [1, 1, 1]),
  radius: z._default(length, 0.1),
  /** The effect from whose particles these start. */
  source: z.optional(z.string()),
});

const geometry = z.looseObject({
  kind: z.enum(GEOMETRY_KINDS),
  sprite: z._default(z.enum(SPRITES), 'glow'),
  /** One of the game's, in place of the sprite. Its cells are played over a particle's life. */
  image: z.optional(assetPath),
  columns: z._default(count(64), 1),
  rows: z._default(count(64), 1),
  isAdditive: z._default(z.boolean(), true),
  isTurned: z._default(z.boolean(), false),
  /** The id of the object that each particle is a copy of. Without it, they are chips of the start colour. */
  mesh: z.optional(z.string()),
  /** How far back a trail reaches. */
  seconds: z._default(seconds, 0.15),
});

/** Particles live in the world: what moves their node leaves them behind. Sizes are widths in metres, and colours linear. */
export const effectSchema = z.looseObject({
  node: z.string(),
  /** In the node's space, like the volume. */
  position: z._default(vector, [0, 0, 0]),
  capacity: z._default(count(MOST_PARTICLES), 100),
  rate: z._default(between(0, MOST_PARTICLES), 20),
  life: z._default(z.tuple([seconds, seconds]), [1, 1]),
  velocity: z._default(vector, [0, 1, 0]),
  /** 0 keeps the velocity, and 1 gives any direction. */
  variation: z._default(share, 0),
  gravity: z._default(vector, [0, 0, 0]),
  size: z._default(z.tuple([length, length]), [0.1, 0.1]),
  startColor: z._default(color, [1, 1, 1, 1]),
  endColor: z._default(color, [1, 1, 1, 0]),
  seed: z._default(z.int32(), 1),
  volume: z.prefault(volume, { kind: 'point' }),
  overflow: z._default(z.enum(OVERFLOW_KINDS), 'newest'),
  geometry: z.prefault(geometry, { kind: 'quads' }),
});

export type Effect = z.infer<typeof effectSchema>;

/** Columns and rows. */
export function cellsOf({ geometry: { image, sprite, columns, rows } }: Effect): [number, number] {
  return image ? [columns, rows] : sprite === 'puff' ? [2, 2] : [1, 1];
}
