import type { Vec3 } from '../math/transform';
import type { Light } from '../scene/types';
import type { LookLight } from './schema';

export interface PlacedLight {
  light: Light;
  position: Vec3;
  /** The way that it shines. */
  direction: Vec3;
}

const SOFT_EDGE = 0.25;

/** In the engine's terms: brightness within the colour, angles in radians, a direction of length one. */
export function placeLookLight({ kind, intensity, range, angle, position, ...rest }: LookLight): PlacedLight {
  const color = rest.color.map((channel) => channel * intensity) as Vec3;
  const length = Math.hypot(...rest.direction);
  const direction = (length ? rest.direction.map((part) => part / length) : [0, -1, 0]) as Vec3;
  const outerAngle = (angle * Math.PI) / 180;
  const light: Light =
    kind === 'directional'
      ? { kind, color }
      : kind === 'point'
        ? { kind, color, range }
        : { kind, color, range, outerAngle, innerAngle: outerAngle * (1 - SOFT_EDGE) };
  return { light, position, direction };
}
