import { clamp } from '../collections';
import type { BlendFunction, TimeFunction } from './setup';

const fraction = (value: number): number => value - Math.floor(value);

/** Where in a clip a channel is, some seconds after it began. A negative speed starts from the end. */
export function clipTime({ kind, speed, steps, from, to }: TimeFunction, elapsed: number, length: number): number {
  const [start, end] = kind === 'steppedRange' ? [from * length, to * length] : [0, length];
  if (start === end) return start;
  const passes = Math.abs((elapsed * speed) / (end - start));
  const step = Math.min(steps - 1, Math.floor(fraction(passes) * steps + 1e-9));
  const share = {
    loop: fraction(passes),
    clamp: Math.min(passes, 1),
    thereAndBack: 1 - Math.abs(1 - 2 * fraction(passes / 2)),
    // A loop's end is its start again, whereas a range shows both of its ends.
    stepped: step / steps,
    steppedRange: step / Math.max(1, steps - 1),
  }[kind];
  return start + (end - start) * (speed < 0 ? 1 - share : share);
}

/** The seconds after which a channel repeats itself or has ended. */
export function periodOf({ kind, speed, from, to }: TimeFunction, length: number): number {
  const passes = kind === 'thereAndBack' ? 2 : kind === 'steppedRange' ? Math.abs(to - from) : 1;
  return speed ? (length * passes) / Math.abs(speed) : 0;
}

/** Gives the seconds, up to `duration`, at which a channel passes a moment of its clip. */
export function passingsOf(
  { kind, speed, from, to }: TimeFunction,
  moment: number,
  length: number,
  duration: number,
): number[] {
  const [start, end] = kind === 'steppedRange' ? [from * length, to * length] : [0, length];
  const share = speed < 0 ? (end - moment) / (end - start) : (moment - start) / (end - start);
  if (!speed || !(share >= 0 && share <= 1 + 1e-6)) return [];
  const seconds = Math.abs((end - start) / speed);
  const passes = Array.from(
    { length: kind === 'clamp' ? 1 : Math.min(100, Math.ceil(duration / seconds - 1e-6)) },
    (_, pass) => pass,
  );
  const times = passes.map((pass) => (pass + (kind === 'thereAndBack' && pass % 2 ? 1 - share : share)) * seconds);
  return [...new Set(times)].filter((time) => time <= duration + 1e-6);
}

export function blendWeight({ kind, weight, from, seconds }: BlendFunction, elapsed: number): number {
  const progress = seconds > 0 ? clamp(elapsed / seconds, 0, 1) : 1;
  return {
    fixed: weight,
    fade: from + (weight - from) * progress,
    fadeIn: weight * progress,
    fadeOut: weight * (1 - progress),
    toggle: seconds > 0 && Math.floor(elapsed / seconds) % 2 ? 0 : weight,
  }[kind];
}
