/** Where a particle's numbers are. Its place comes first; `CHANCE` is a random number that it keeps. */
export const [VELOCITY, AGE, LIFE, CHANCE, STRIDE] = [3, 6, 7, 8, 9];

/** The living particles of one effect, the oldest first. */
export interface Particles {
  data: Float32Array;
  count: number;
}
