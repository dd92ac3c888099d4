import * as z from 'zod/mini';
import type { Vec3 } from '../math/transform';

const exponent = z.number().check(z.positive('must be above zero'));
const scale = z.number().check(z.minimum(0, 'must not be negative'));

export const isUsableRange = ([lower, upper]: number[]): boolean => upper - lower >= 1e-3;

/** The controls of the engine's `ContrastAdjustmentFilter`, which works in linear light. */
export const contrastSchema = z.looseObject({
  range: z._default(
    z.tuple([z.number(), z.number()]).check(z.refine(isUsableRange, 'must have its lower limit below its upper')),
    [0, 1],
  ),
  exponents: z._default(z.tuple([exponent, exponent, exponent]), [1, 1, 1] as Vec3),
  scales: z._default(z.tuple([scale, scale, scale]), [1, 1, 1] as Vec3),
  /** Each reimport writes it as a `.j3f`. */
  isSaved: z._default(z.boolean(), false),
});

export type Contrast = z.infer<typeof contrastSchema>;

export function adjusted(
  { range: [lower, upper], exponents, scales }: Contrast,
  channel: number,
  value: number,
): number {
  return Math.max(0, (value - lower) / (upper - lower)) ** exponents[channel] * scales[channel];
}
