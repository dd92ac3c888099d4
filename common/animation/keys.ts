export type ChannelName = 'translation' | 'rotation' | 'scale' | 'weights';

export const TRANSFORM_CHANNELS = ['translation', 'rotation', 'scale'] as const;

/** An animated value with glTF's kinds of interpolation. A cubic key is in-tangent, value, out-tangent. */
export interface Curve {
  channel: ChannelName;
  interpolation: 'LINEAR' | 'STEP' | 'CUBICSPLINE';
  times: Float32Array;
  values: Float32Array;
  size: number;
}

export interface Baked {
  times: Float32Array;
  values: Float32Array[];
}

type Numbers = ArrayLike<number>;
type Output = number[] | Float32Array | Float64Array;

/** The last key at or before the time, or the first key if there is none. */
export function keyBefore(times: Numbers, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function normalize(values: Output): void {
  let squared = 0;
  for (let i = 0; i < values.length; i++) squared += values[i] * values[i];
  if (squared === 0) return;
  const factor = 1 / Math.sqrt(squared);
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** Blends two keys as the engine does: linearly and, for rotations, the short way round and normalised. */
export function blendKeys(
  channel: ChannelName,
  values: Numbers,
  from: number,
  to: number,
  share: number,
  out: Output,
): void {
  const size = out.length;
  let shareOfTo = share;
  if (channel === 'rotation') {
    let dot = 0;
    for (let i = 0; i < 4; i++) dot += values[from * 4 + i] * values[to * 4 + i];
    if (dot < 0) shareOfTo = -share;
  }
  for (let i = 0; i < size; i++) out[i] = values[from * size + i] * (1 - share) + values[to * size + i] * shareOfTo;
  if (channel === 'rotation') normalize(out);
}

/** How far the time is from a key to the next. */
export function shareAt(times: Numbers, key: number, time: number): number {
  return key === times.length - 1 ? 0 : Math.max(0, (time - times[key]) / (times[key + 1] - times[key]));
}

export function sampleKeys(channel: ChannelName, times: Numbers, values: Numbers, time: number, out: Output): void {
  const from = keyBefore(times, time);
  const to = Math.min(from + 1, times.length - 1);
  blendKeys(channel, values, from, to, shareAt(times, from, time), out);
}

/** How far `value` is from a key: an angle in radians for rotations, otherwise the largest difference. */
export function distanceToKey(channel: ChannelName, value: Numbers, values: Numbers, key: number): number {
  const offset = key * value.length;
  if (channel === 'rotation') {
    let apart = 0;
    let apartFromTwin = 0;
    for (let i = 0; i < 4; i++) {
      const difference = value[i] - values[offset + i];
      const sum = value[i] + values[offset + i];
      apart += difference * difference;
      apartFromTwin += sum * sum;
    }
    return 2 * Math.sqrt(Math.min(apart, apartFromTwin));
  }
  let largest = 0;
  for (let i = 0; i < value.length; i++) largest = Math.max(largest, Math.abs(value[i] - values[offset + i]));
  return largest;
}

/** The most by which the engine's blend strays from a steady turn between two rotations this far apart. */
export function nlerpError(angle: number): number {
  return angle ** 3 / 150;
}

export function isConstant(values: Float32Array, size: number, tolerance = 0): boolean {
  for (let i = size; i < values.length; i++) if (Math.abs(values[i] - values[i % size]) > tolerance) return false;
  return true;
}
