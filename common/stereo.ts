import * as z from 'zod/mini';

const between = (low: number, high: number) => z.optional(z.number().check(z.minimum(low), z.maximum(high)));

/** The eye distance is in metres, and the field of view in degrees from top to bottom. */
export const stereoSchema = z.looseObject({
  eyeDistance: between(0, 10),
  fieldOfView: between(10, 140),
  distortion: between(0, 1),
});

/** About those of a Cardboard viewer. */
export const DEFAULT_STEREO = { eyeDistance: 0.064, fieldOfView: 80, distortion: 0.25 };

export type Stereo = typeof DEFAULT_STEREO;
