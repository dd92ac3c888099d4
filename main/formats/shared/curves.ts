import { keyBefore, TRANSFORM_CHANNELS } from '@common/animation/keys';
import type { Transform } from '@common/math/transform';
import type { Geometry, Spatial, Track } from '@common/scene/types';
import { InputError } from '@main/base/errors';

/**
 * How a curve gets from a key to the next. A step jumps at the end, and a leap at the start. Bézier handles are the time
 * and value of one, then of the other.
 */
export type Span = 'step' | 'leap' | 'linear' | [number, number, number, number];

/** One animated number, such as an Euler angle. */
export interface ScalarCurve {
  times: ArrayLike<number>;
  values: ArrayLike<number>;
  spans: Span[];
  /** Its keys are parts of a matrix, which cannot be blended apart. */
  onlyAtKeys?: boolean;
}

export const JUMP_SECONDS = 1e-4;
export const LONGEST_CLIP_SECONDS = 3600;
/** A straight line may miss a curve by this share of the curve's range. */
const MOST_SAG = 2e-4;
const MOST_HALVINGS = 4;

function bezier(a: number, b: number, c: number, d: number, t: number): number {
  return (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t ** 3 * d;
}

export function valueAt({ times, values, spans }: ScalarCurve, time: number): number {
  const key = keyBefore(times, time);
  const span = spans.at(key) ?? 'linear';
  if (span === 'step' || key === times.length - 1 || time <= times[key]) return values[key];
  if (span === 'leap') return values[key + 1];
  if (span === 'linear')
    return values[key] + ((values[key + 1] - values[key]) * (time - times[key])) / (times[key + 1] - times[key]);
  let t = 0.5;
  for (let stride = 0.25; stride > 1e-7; stride /= 2)
    t += bezier(times[key], span[0], span[2], times[key + 1], t) < time ? stride : -stride;
  return bezier(values[key], span[1], span[3], values[key + 1], t);
}

/** The part of the file's time line that one clip is made of. */
export interface Take {
  name: string;
  start: number;
  end: number;
  framesPerSecond: number;
}

export function rangeOf(curves: ScalarCurve[]): Pick<Take, 'start' | 'end'> {
  return {
    start: curves.reduce((time, { times }) => Math.min(time, times[0]), Infinity),
    end: curves.reduce((time, { times }) => Math.max(time, times[times.length - 1]), -Infinity),
  };
}

/** Gives a function that lists `from`, and the moments before `to` that straight lines need to follow the bends. */
function followerOf(curves: ScalarCurve[]): (from: number, to: number) => number[] {
  const bent = curves
    .filter(({ spans }) => spans.some((span) => typeof span !== 'string'))
    .map((curve) => {
      const values = Float64Array.from(curve.values).sort();
      return { curve, allowed: (values[values.length - 1] - values[0]) * MOST_SAG + 1e-6 };
    });
  const follow = (from: number, to: number, halvings = 0): number[] => {
    const middle = (from + to) / 2;
    const sags = ({ curve, allowed }: (typeof bent)[number]): boolean =>
      Math.abs((valueAt(curve, from) + valueAt(curve, to)) / 2 - valueAt(curve, middle)) > allowed;
    if (halvings === MOST_HALVINGS || !bent.some(sags)) return [from];
    return [...follow(from, middle, halvings + 1), ...follow(middle, to, halvings + 1)];
  };
  return follow;
}

/** Every key and, between keys that are further apart, each frame or more. */
function momentsOf(curves: ScalarCurve[], { name, start, end, framesPerSecond }: Take): number[] {
  if (!(end - start <= LONGEST_CLIP_SECONDS))
    throw new InputError(`The clip "${name}" lasts over an hour, or has a key whose time is not a number.`);
  const keys = new Set([start, end]);
  for (const { times, values, spans } of curves) {
    for (let key = 0; key < times.length; key++) {
      keys.add(times[key]);
      if (spans[key - 1] === 'step' && values[key - 1] !== values[key]) keys.add(times[key] - JUMP_SECONDS);
      if (spans[key] === 'leap') keys.add(times[key] + JUMP_SECONDS);
    }
  }
  const sorted = [...keys].filter((time) => time >= start && time <= end).sort((a, b) => a - b);
  const rate = curves.some(({ onlyAtKeys }) => onlyAtKeys) ? 0 : framesPerSecond;
  const follow = followerOf(rate ? curves : []);
  const moments = sorted.flatMap((time, i) => {
    const gap = (sorted.at(i + 1) ?? time) - time;
    const steps = Math.max(1, Math.round(gap * rate));
    // Baked curves have a key on every frame, and their tangents mean little.
    if (steps === 1) return time;
    const frames = Array.from({ length: steps }, (_, step) => time + (gap * step) / steps);
    return frames.flatMap((frame) => follow(frame, frame + gap / steps));
  });
  return moments.filter((time, i) => !i || Math.fround(time - start) > Math.fround(moments[i - 1] - start));
}

function timesOf(moments: number[], { start }: Take): Float32Array {
  return Float32Array.from(moments, (time) => time - start);
}

function numbersOf(keys: number[][], { name }: Take): Float32Array {
  const values = new Float32Array(keys.flat());
  if (!values.every(Number.isFinite)) throw new InputError(`The clip "${name}" has a key that is not a number.`);
  return values;
}

export function transformTrack(
  target: Spatial,
  curves: ScalarCurve[],
  take: Take,
  transformAt: (time: number) => Transform,
): Track {
  const moments = momentsOf(curves, take);
  const keys = moments.map(transformAt);
  const [translation, rotation, scale] = TRANSFORM_CHANNELS.map((part) =>
    numbersOf(
      keys.map((key) => key[part]),
      take,
    ),
  );
  return { kind: 'transform', target, times: timesOf(moments, take), translation, rotation, scale };
}

export function morphTracks(
  targets: Geometry[],
  curves: ScalarCurve[],
  take: Take,
  weightsAt: (time: number) => number[],
): Track[] {
  const moments = momentsOf(curves, take);
  const [times, weights] = [timesOf(moments, take), numbersOf(moments.map(weightsAt), take)];
  return targets.map((target) => ({ kind: 'morph', target, times, weights }));
}
