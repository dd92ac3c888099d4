import { clamp } from '@common/collections';
import type { Vec3 } from '@common/math/transform';
import type { Light } from '@common/scene/types';

/** A lamp without a range reaches as far as it lights white to this level. */
const DIMMEST_LEVEL = 0.01;
const SHORTEST_RANGE = 1;
/** The engine refuses a cone that opens to a right angle. */
const WIDEST_CONE = (89 * Math.PI) / 180;
const NARROWEST_CONE = (3 * Math.PI) / 180;

export function tinted(color: number[], strength: number): Vec3 {
  return [color[0] * strength, color[1] * strength, color[2] * strength];
}

/** The engine's nearest to a lamp that falls off by the inverse square, and has `strength` one metre away. */
export function realisticLamp(color: number[], strength: number, givenRange?: number | null) {
  const naturalRange = Math.max(SHORTEST_RANGE, Math.sqrt(strength / DIMMEST_LEVEL));
  const range = givenRange && givenRange > 0 ? givenRange : naturalRange;
  // The engine's falloff is no inverse square, so the two can agree at one distance only.
  const distance = Math.min(naturalRange / 8, range / 2);
  const engineFalloff = (1 - distance / range) / (1 + distance ** 2 / range);
  return { range, color: tinted(color, strength / distance ** 2 / engineFalloff) };
}

/** The angles are from the axis, in radians. */
export function spotLight(lamp: { color: Vec3; range: number }, inner: number, outer: number): Light {
  const outerAngle = clamp(outer, NARROWEST_CONE, WIDEST_CONE);
  return { kind: 'spot', ...lamp, outerAngle, innerAngle: clamp(inner, 0, outerAngle) };
}
