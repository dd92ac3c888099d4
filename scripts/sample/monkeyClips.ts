import type { Vec3 } from '@common/math/transform';

export interface MonkeyPose {
  /** Degrees, by bone. */
  turns: Record<string, Vec3 | undefined>;
  lift?: number;
  blink?: number;
}

const wave = (phase: number, cycles = 1, delay = 0): number => Math.sin(2 * Math.PI * (phase * cycles - delay));
const pulse = (phase: number, at: number, width: number): number => Math.exp(-(((phase - at) / width) ** 2));

function tailSway(phase: number, degrees: number): MonkeyPose['turns'] {
  return { Tail: [0, degrees * wave(phase), 0], TailTip: [0, 0, degrees * wave(phase, 1, 0.2)] };
}

function idle(phase: number): MonkeyPose {
  const breath = wave(phase, 2);
  return {
    lift: 0.004 * breath,
    blink: pulse(phase, 0.7, 0.022),
    turns: {
      Spine: [1.5 * breath, 0, 0],
      Head: [-2 * breath, 12 * wave(phase), 4 * wave(phase, 1, 0.25)],
      'Arm.L': [0, 0, -8 + 2 * breath],
      'Arm.R': [-10, 0, 8 - 2 * breath],
      'Forearm.L': [-14, 0, 0],
      'Forearm.R': [-50, 0, 0],
      ...tailSway(phase, 16),
    },
  };
}

function walk(phase: number): MonkeyPose {
  const stride = wave(phase);
  const knee = (delay: number): Vec3 => [22 + 22 * wave(phase, 1, delay), 0, 0];
  return {
    lift: -0.012 + 0.014 * wave(phase, 2, -0.25),
    turns: {
      Hips: [4, 7 * stride, 0],
      Spine: [0, -12 * stride, 0],
      Head: [-3, 5 * stride, 0],
      'Thigh.L': [-12 + 32 * stride, 0, 0],
      'Thigh.R': [-12 - 32 * stride, 0, 0],
      'Shin.L': knee(0.2),
      'Shin.R': knee(0.7),
      'Arm.L': [-30 * stride, 0, -8],
      'Arm.R': [30 * stride, 0, 8],
      'Forearm.L': [-25, 0, 0],
      'Forearm.R': [-35, 0, 0],
      ...tailSway(phase, 20),
    },
  };
}

/** One arm only, so that it can be layered over the others. */
function greet(phase: number): MonkeyPose {
  return {
    turns: { 'Arm.L': [-20, -20, 48 + 5 * wave(phase, 2)], 'Forearm.L': [0, 0, 28 + 24 * wave(phase, 2, 0.1)] },
  };
}

function jump(phase: number): MonkeyPose {
  const crouch = pulse(phase, 0.17, 0.08) + 0.8 * pulse(phase, 0.82, 0.07);
  const flight = Math.max(0, 1 - ((phase - 0.5) / 0.24) ** 2);
  const reach = pulse(phase, 0.48, 0.17);
  const thigh: Vec3 = [-48 * crouch - 20 * flight, 0, 0];
  const shin: Vec3 = [75 * crouch + 45 * flight, 0, 0];
  return {
    lift: 0.3 * flight - 0.06 * crouch,
    blink: Math.min(1, crouch),
    turns: {
      Spine: [18 * crouch - 6 * reach, 0, 0],
      Head: [-12 * reach, 0, 0],
      ...{ 'Thigh.L': thigh, 'Thigh.R': thigh, 'Shin.L': shin, 'Shin.R': shin },
      'Arm.L': [25 * crouch, 0, 80 * reach],
      'Arm.R': [25 * crouch, 0, -80 * reach],
      Tail: [-25 * reach, 0, 0],
    },
  };
}

export const MONKEY_CLIPS: [name: string, seconds: number, poseAt: (phase: number) => MonkeyPose][] = [
  ['Idle', 4, idle],
  ['Walk', 0.9, walk],
  ['Wave', 1.4, greet],
  ['Jump', 1.3, jump],
];
