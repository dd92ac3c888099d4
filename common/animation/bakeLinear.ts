import { isConstant, nlerpError, type Curve, type Baked } from './keys';

/** The share of the tolerance within which a curve's changes are the exporter's rounding. */
const NOISE = 0.05;

function unitRotations(given: Float32Array): Float32Array {
  const values = given.slice();
  for (let at = 0; at < values.length; at += 4) {
    let squares = 0;
    for (let i = at; i < at + 4; i++) squares += values[i] * values[i];
    const length = Math.sqrt(squares) || 1;
    for (let i = at; i < at + 4; i++) values[i] /= length;
  }
  return values;
}

function dotWithNext(rotations: Float32Array, key: number): number {
  let dot = 0;
  for (let i = key * 4; i < key * 4 + 4; i++) dot += rotations[i] * rotations[i + 4];
  return dot;
}

/** Each key's place among the given ones. A turn that the engine would not follow at a steady pace gets more. */
function placesFor(count: number, rotations: Float32Array | undefined, tolerance: number): number[] {
  const places = [0];
  for (let key = 0; key + 1 < count; key++) {
    const angle = rotations ? 2 * Math.acos(Math.min(1, Math.abs(dotWithNext(rotations, key)))) : 0;
    const pieces = Math.floor(Math.cbrt(nlerpError(angle) / tolerance)) + 1;
    for (let piece = 1; piece <= pieces; piece++) places.push(key + piece / pieces);
  }
  return places;
}

function resample(values: Float32Array, size: number, places: number[], isRotation: boolean): Float32Array {
  if (places.length * size === values.length) return values.slice();
  const keys = new Float32Array(places.length * size);
  for (let to = 0; to < places.length; to++) {
    const key = Math.floor(places[to]);
    let ofNext = places[to] - key;
    let ofKey = 1 - ofNext;
    if (ofNext && isRotation) {
      const dot = dotWithNext(values, key);
      const angle = Math.acos(Math.abs(dot));
      ofKey = Math.sin(ofKey * angle) / Math.sin(angle);
      ofNext = (Math.sin(ofNext * angle) / Math.sin(angle)) * (dot < 0 ? -1 : 1);
    }
    for (let i = 0, at = key * size; i < size; i++, at++)
      keys[to * size + i] = ofNext ? values[at] * ofKey + values[at + size] * ofNext : values[at];
  }
  return keys;
}

function repeated(values: Float32Array, size: number, count: number): Float32Array {
  const keys = new Float32Array(count * size);
  for (let i = 0; i < keys.length; i++) keys[i] = values[i % size];
  return keys;
}

function hasSameTimes({ times }: Curve, others: Float32Array): boolean {
  return times === others || (times.length === others.length && times.every((time, key) => time === others[key]));
}

/** The short way for what exporters mostly write: curves that are constant, or linear with keys at the same times. */
export function bakeLinear(curves: Curve[], start: number, tolerances: number[]): Baked | undefined {
  const moving = curves.filter(
    ({ interpolation, values, size }, c) =>
      interpolation === 'CUBICSPLINE' || !isConstant(values, size, tolerances[c] * NOISE),
  );
  const given = moving.at(0)?.times ?? Float32Array.of(start);
  if (given[0] !== start || moving.some((curve) => curve.interpolation !== 'LINEAR' || !hasSameTimes(curve, given)))
    return undefined;

  const turning = curves.findIndex(({ channel }) => channel === 'rotation');
  const rotations = turning < 0 ? undefined : unitRotations(curves[turning].values);
  const places = placesFor(
    given.length,
    moving.includes(curves[turning]) ? rotations : undefined,
    tolerances[turning] ?? 1,
  );
  const times = resample(given, 1, places, false);
  for (let key = 0; key < times.length; key++) {
    times[key] -= start;
    if (key && times[key] <= times[key - 1]) return undefined;
  }
  const values = curves.map((curve, c) => {
    const own = c === turning && rotations ? rotations : curve.values;
    if (!moving.includes(curve)) return repeated(own, curve.size, places.length);
    return resample(own, curve.size, places, c === turning);
  });
  return { times, values };
}
