import type { Effect } from './schema';

/** Of `count` particles in the order of their birth, `capacity` in a row stay. Gives the first of those. */
export type Overflow = (count: number, capacity: number) => number;

/** By what is dropped. */
export const OVERFLOWS: Record<Effect['overflow'], Overflow> = {
  newest: () => 0,
  oldest: (count, capacity) => Math.max(0, count - capacity),
};
