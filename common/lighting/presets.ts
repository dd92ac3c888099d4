import { vec3 } from 'gl-matrix';
import { clamp } from '../collections';
import type { Vec3 } from '../math/transform';
import { cubeOf, type Radiance } from './cube';
import type { Environment, Sun } from './environment';
import { packCube } from './packedCube';
import type { PresetName } from './presetNames';
import { probeOf } from './probe';

/** A round patch of light, which fades between two angles from its middle, in degrees. */
interface Glow {
  towards: Vec3;
  color: Vec3;
  fades: [from: number, to: number];
}

interface Preset {
  zenith: Vec3;
  horizon: Vec3;
  ground: Vec3;
  /** How far below the horizon the ground has its own colour, as a sine. */
  haze: number;
  glows: Glow[];
  /** There is only one, because the engine draws a surface once more for each further light. */
  sun: Sun;
  hasSky: boolean;
}

const SIZE = 128;
const unit = (...direction: Vec3): Vec3 => vec3.normalize([0, 0, 0], direction) as Vec3;
const [KEY, SUN, MOON] = [unit(-0.35, 0.65, 0.7), unit(0.45, 0.75, 0.5), unit(-0.4, 0.7, 0.55)];

// prettier-ignore
const PRESETS: Record<PresetName, Preset> = {
  studio: {
    zenith: [0.42, 0.43, 0.46], horizon: [0.34, 0.34, 0.35], ground: [0.13, 0.125, 0.12], haze: 0.35,
    glows: [
      { towards: KEY, color: [1.7, 1.65, 1.55], fades: [16, 23] },
      { towards: unit(0.9, 0.2, 0.35), color: [1.1, 1.15, 1.25], fades: [15, 24] },
      { towards: unit(-0.25, 0.45, -0.85), color: [2.2, 2.2, 2.3], fades: [11, 18] },
    ],
    sun: { towards: KEY, color: [0.42, 0.41, 0.38] },
    hasSky: false,
  },
  outdoor: {
    zenith: [0.12, 0.27, 0.66], horizon: [0.58, 0.68, 0.8], ground: [0.15, 0.14, 0.1], haze: 0.12,
    glows: [
      { towards: SUN, color: [0.35, 0.3, 0.2], fades: [0, 35] },
      { towards: SUN, color: [5, 4.6, 3.8], fades: [1, 4] },
    ],
    sun: { towards: SUN, color: [0.9, 0.8, 0.62] },
    hasSky: true,
  },
  night: {
    zenith: [0.008, 0.014, 0.045], horizon: [0.035, 0.05, 0.1], ground: [0.006, 0.007, 0.011], haze: 0.12,
    glows: [
      { towards: MOON, color: [0.02, 0.03, 0.055], fades: [0, 25] },
      { towards: MOON, color: [1, 1.1, 1.3], fades: [1, 3] },
    ],
    sun: { towards: MOON, color: [0.09, 0.13, 0.24] },
    hasSky: true,
  },
};

function smoothStep(from: number, to: number, value: number): number {
  const share = clamp((value - from) / (to - from), 0, 1);
  return share * share * (3 - 2 * share);
}

function radianceOf({ zenith, horizon, ground, haze, glows }: Preset): Radiance {
  const edges = glows.map(({ fades }) => fades.map((degrees) => Math.cos((degrees * Math.PI) / 180)));
  return (x, y, z, colors, at) => {
    const [far, share] = y > 0 ? [zenith, 1 - (1 - y) ** 4] : [ground, smoothStep(0, haze, -y)];
    for (let c = 0; c < 3; c++) colors[at + c] = horizon[c] + (far[c] - horizon[c]) * share;
    glows.forEach(({ towards, color }, i) => {
      const strength = smoothStep(edges[i][1], edges[i][0], x * towards[0] + y * towards[1] + z * towards[2]);
      for (let c = 0; c < 3; c++) colors[at + c] += color[c] * strength;
    });
  };
}

export function presetEnvironment(name: PresetName): Environment {
  const preset = PRESETS[name];
  const cube = cubeOf(SIZE, radianceOf(preset));
  return { probe: probeOf(cube), sky: preset.hasSky ? packCube([cube], true) : undefined, sun: preset.sun };
}
