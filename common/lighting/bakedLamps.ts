/**
 * A light in the engine shines on a whole tree, and cannot spare the surfaces that have its light in their map.
 * So such a lamp is marked by the last digits of its range, which `LightMapped.frag` looks for.
 */
const [STEPS_A_METRE, MARK] = [10, 0.37];

export function rangeOfBakedLamp(range: number): number {
  return (Math.floor(range * STEPS_A_METRE) + MARK) / STEPS_A_METRE;
}

export function isRangeOfBakedLamp(range: number): boolean {
  return Math.abs(rangeOfBakedLamp(range) - range) < range * 1e-6;
}
