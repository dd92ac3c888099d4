import type { Contrast } from '@common/contrast/contrast';
import { encodeJ3o } from './container';
import { create, engineClass } from './savable';

const FilterPostProcessor = engineClass('post.FilterPostProcessor', { filters: 'objectList' });
const ContrastAdjustmentFilter = engineClass('post.filters.ContrastAdjustmentFilter', {
  ...{ name: 'string', lowerLimit: 'float', upperLimit: 'float' },
  ...{ redExponent: 'float', greenExponent: 'float', blueExponent: 'float' },
  ...{ redScale: 'float', greenScale: 'float', blueScale: 'float' },
} as const);

/** A `.j3f`, which has the container of a j3o. */
export function writeContrastFilter({ range: [lowerLimit, upperLimit], exponents, scales }: Contrast): Uint8Array {
  const [redExponent, greenExponent, blueExponent] = exponents;
  const [redScale, greenScale, blueScale] = scales;
  const values = { lowerLimit, upperLimit, redExponent, greenExponent, blueExponent, redScale, greenScale, blueScale };
  return encodeJ3o(
    create(FilterPostProcessor, {
      filters: [create(ContrastAdjustmentFilter, { name: 'Contrast Adjustment', ...values })],
    }),
  );
}
