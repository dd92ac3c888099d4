import { effectSchema, type Effect } from './schema';

// prettier-ignore
const PRESETS = {
  Flame: { rate: 70, life: [0.45, 0.8], velocity: [0, 0.35, 0], variation: 0.2, gravity: [0, 0.9, 0], size: [0.24, 0.06], startColor: [1, 0.33, 0.04, 0.55], endColor: [0.7, 0.02, 0, 0], volume: { kind: 'sphere', radius: 0.05 }, geometry: { kind: 'quads', sprite: 'puff', isTurned: true } },
  Smoke: { rate: 14, life: [2, 3.2], velocity: [0, 0.5, 0], variation: 0.2, gravity: [0.04, 0.05, 0], size: [0.2, 1], startColor: [0.22, 0.22, 0.23, 0.5], endColor: [0.4, 0.4, 0.42, 0], volume: { kind: 'sphere', radius: 0.05 }, geometry: { kind: 'quads', sprite: 'puff', isTurned: true, isAdditive: false } },
  Exhaust: { capacity: 150, rate: 260, life: [0.25, 0.45], velocity: [0, 0, -3], variation: 0.04, size: [0.22, 0.04], startColor: [0.15, 0.4, 1, 0.5], endColor: [0.6, 0.1, 0.5, 0], volume: { kind: 'sphere', radius: 0.03 } },
  Sparks: { rate: 70, life: [0.5, 1.1], velocity: [0, 3, 0], variation: 0.35, gravity: [0, -5, 0], size: [0.05, 0.02], startColor: [1, 0.8, 0.3, 1], endColor: [1, 0.15, 0, 0.3], geometry: { kind: 'points' } },
  'Spark trails': { rate: 40, life: [0.6, 1.1], velocity: [0, 3, 0], variation: 0.35, gravity: [0, -5, 0], size: [0.035, 0.015], startColor: [1, 0.75, 0.25, 1], endColor: [1, 0.12, 0, 0.2], geometry: { kind: 'trails' } },
  Glitter: { capacity: 200, rate: 90, life: [0.6, 1.6], velocity: [0, 0.12, 0], variation: 0.6, size: [0.06, 0], startColor: [0.5, 0.85, 1, 1], endColor: [0.7, 0.3, 1, 0.6], volume: { kind: 'faces' } },
  Debris: { rate: 18, life: [0.9, 1.2], velocity: [0, 4.5, 0], variation: 0.25, gravity: [0, -8, 0], size: [0.1, 0.05], startColor: [0.3, 0.22, 0.15, 1], geometry: { kind: 'meshes' } },
};

export type Preset = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

export function createEffect(preset: Preset, node: string): Effect {
  return effectSchema.parse({ ...PRESETS[preset], node });
}
