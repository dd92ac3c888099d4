import { quat } from 'gl-matrix';
import { bakeLinear } from './bakeLinear';
import { blendKeys, distanceToKey, keyBefore, nlerpError, normalize, type Curve, type Baked } from './keys';

/** A jump takes this long. Two keys at one time would make the engine divide by zero at a clip's ends. */
const JUMP_SECONDS = 1e-4;
const MOST_HALVINGS = 10;
const PROBES = [0.25, 0.5, 0.75];

function evaluateCurve({ channel, interpolation, times, values, size }: Curve, time: number): number[] {
  const key = keyBefore(times, time);
  const isCubic = interpolation === 'CUBICSPLINE';
  const stride = isCubic ? size * 3 : size;
  const at = key * stride + (isCubic ? size : 0);
  const out: number[] = [];
  for (let i = 0; i < size; i++) out.push(values[at + i]);

  if (interpolation !== 'STEP' && key < times.length - 1 && time > times[key]) {
    const span = times[key + 1] - times[key];
    const t = (time - times[key]) / span;
    if (isCubic) {
      const [ease, leaving, arriving] = [t * t * (3 - 2 * t), t * (1 - t) ** 2 * span, t * t * (t - 1) * span];
      for (let i = 0; i < size; i++) {
        const next = values[at + stride + i];
        out[i] += (next - out[i]) * ease + values[at + size + i] * leaving + values[at + 2 * size + i] * arriving;
      }
    } else if (channel === 'rotation') {
      const next = [values[at + 4], values[at + 5], values[at + 6], values[at + 7]];
      quat.slerp(out, quat.normalize(out, out), quat.normalize(next, next), t);
    } else {
      blendKeys(channel, values, key, key + 1, t, out);
    }
  }
  if (channel === 'rotation') normalize(out);
  return out;
}

function jumpsAt({ channel, interpolation, times, values, size }: Curve, key: number): boolean {
  if (times[key] === times[key - 1]) return true;
  return (
    interpolation === 'STEP' &&
    distanceToKey(channel, values.subarray(key * size, (key + 1) * size), values, key - 1) > 0
  );
}

function keyTimes(curves: Curve[], start: number): number[] {
  const times = new Set([start]);
  for (const curve of curves) {
    curve.times.forEach((time, key) => {
      times.add(time);
      const justBefore = time - Math.max(JUMP_SECONDS, Math.abs(time) * 2 ** -21);
      if (key > 0 && justBefore > start && jumpsAt(curve, key)) times.add(justBefore);
    });
  }
  return [...times].sort((a, b) => a - b);
}

/** Keys for all the curves at shared times, counted from `start`, which the engine's interpolation follows closely. */
export function bakeCurves(curves: Curve[], start: number, toleranceOf: (curve: Curve) => number): Baked {
  const tolerances = curves.map(toleranceOf);
  const kept = bakeLinear(curves, start, tolerances);
  if (kept) return kept;
  const times: number[] = [];
  const values: number[][] = curves.map(() => []);
  const evaluateAll = (time: number): number[][] => curves.map((curve) => evaluateCurve(curve, time));

  const strays = (from: number, to: number, fromKeys: number[][], toKeys: number[][]): boolean =>
    curves.some((curve, c) => {
      const { channel, interpolation } = curve;
      if (interpolation === 'STEP' || (interpolation === 'LINEAR' && channel !== 'rotation')) return false;
      const apart = distanceToKey(channel, fromKeys[c], toKeys[c], 0);
      if (interpolation === 'LINEAR' && nlerpError(apart) < tolerances[c]) return false;
      const [ends, blended] = [[...fromKeys[c], ...toKeys[c]], [...fromKeys[c]]];
      return PROBES.some((share) => {
        blendKeys(channel, ends, 0, 1, share, blended);
        return (
          distanceToKey(channel, blended, evaluateCurve(curve, from + (to - from) * share), 0) > tolerances[c] * 0.9
        );
      });
    });

  const addKey = (time: number, keys: number[][]): void => {
    const stored = Math.fround(time - start);
    if (stored === times.at(-1)) return;
    times.push(stored);
    keys.forEach((key, c) => values[c].push(...key));
  };

  const addSpan = (from: number, to: number, fromKeys: number[][], toKeys: number[][], halvings: number): void => {
    if (halvings < MOST_HALVINGS && to - from > 2 * JUMP_SECONDS && strays(from, to, fromKeys, toKeys)) {
      const middle = (from + to) / 2;
      const middleKeys = evaluateAll(middle);
      addSpan(from, middle, fromKeys, middleKeys, halvings + 1);
      addSpan(middle, to, middleKeys, toKeys, halvings + 1);
    } else {
      addKey(to, toKeys);
    }
  };

  let [previous, previousKeys] = [start, evaluateAll(start)];
  addKey(start, previousKeys);
  for (const time of keyTimes(curves, start).slice(1)) {
    const keys = evaluateAll(time);
    addSpan(previous, time, previousKeys, keys, 0);
    [previous, previousKeys] = [time, keys];
  }
  return { times: new Float32Array(times), values: values.map((list) => new Float32Array(list)) };
}
