import type { Light } from '@common/scene/types';
import { spotLight, tinted } from '../shared/lamps';
import { numbersOf, vectorOf, type Light as F3bLight } from './schema';

/** As f3b's own loader has them, so that a scene looks as it did. */
const POINT_DIMMING = 0.1;
const SPOT_RANGE = 1000;

export function readLight({ kind = 'directional', color, intensity = 1, distance, cone }: F3bLight): Light {
  const lit = tinted(color ? numbersOf(color, 3) : [1, 1, 1], intensity * (kind === 'point' ? POINT_DIMMING : 1));
  if (kind === 'point') return { kind, color: lit, range: distance?.limit ?? 0 };
  if (kind !== 'spot') return { kind, color: lit };
  const { limit = Math.PI / 18, ramp: { start = 0, end = 1 } = { start: 1 } } = cone ?? {};
  return spotLight({ color: lit, range: distance?.limit ?? SPOT_RANGE }, limit * start, limit * end);
}

export function writeLight(light: Light, id: string, name: string): F3bLight {
  const brightest = Math.max(...light.color) || 1;
  return {
    ...{ id, name, kind: light.kind },
    color: vectorOf([...tinted(light.color, 1 / brightest), 1]),
    intensity: brightest / (light.kind === 'point' ? POINT_DIMMING : 1),
    distance: 'range' in light ? { limit: light.range } : undefined,
    cone:
      light.kind === 'spot'
        ? { limit: light.outerAngle, ramp: { start: light.innerAngle / light.outerAngle } }
        : undefined,
  };
}
