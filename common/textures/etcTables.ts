// The constants of the ETC2 format. The encoder compiles this file as AssemblyScript, so it holds only plain arrays.

/** By table: how far a texel may be brighter or darker than its half's colour. */
export const SMALL_STEPS: number[] = [2, 5, 9, 13, 18, 24, 33, 47];
export const LARGE_STEPS: number[] = [8, 17, 29, 42, 60, 80, 106, 183];

/** The same for the modes T and H, which have two colours. */
export const DISTANCES: number[] = [3, 6, 11, 16, 23, 32, 41, 64];

/** Four for each table of alpha: how far indices 4 to 7 lie above the base. Indices 0 to 3 lie one further below. */
export const ALPHA_STEPS: number[] = [
  2, 5, 8, 14, 2, 6, 9, 12, 1, 4, 7, 12, 1, 3, 5, 12, 2, 5, 7, 11, 2, 6, 8, 10, 3, 6, 7, 10, 2, 4, 7, 10, 1, 5, 7, 9, 1,
  4, 7, 9, 1, 3, 7, 9, 1, 4, 6, 9, 2, 3, 6, 9, 0, 1, 2, 9, 3, 5, 7, 8, 2, 4, 6, 8,
];
