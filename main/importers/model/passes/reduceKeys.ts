import { distanceToKey, isConstant, nlerpError } from '@common/animation/keys';
import { parentScalesIn, toleranceOf } from '@common/animation/tolerance';
import { channelsOf, clipLength, endOf } from '@common/animation/tracks';
import type { Scene, Track } from '@common/scene/types';
import { gather } from '@main/meshes/vertices';

/** Drops keys that their neighbours imply. A constant track keeps one, so that changing clips resets its target. */
export function reduceKeys(scene: Scene): void {
  const parentScaleOf = parentScalesIn(scene.root);
  for (const clip of scene.clips) {
    const length = clipLength(clip);
    const tracks = clip.tracks.filter((track) => channelsOf(track).length);
    if (!tracks.length) continue;
    for (const track of tracks) if (track.times.length > 1) keep(track, neededKeys(track, parentScaleOf(track.target)));
    // The engine takes a clip's length from its longest track.
    const longest = tracks.reduce((a, b) => (endOf(b) > endOf(a) ? b : a));
    if (endOf(longest) < length) {
      keep(longest, [...longest.times.keys(), longest.times.length - 1]);
      longest.times[longest.times.length - 1] = length;
    }
    clip.tracks = tracks;
  }
}

function keep(track: Track, keys: number[]): void {
  if (keys.length === track.times.length) return;
  for (const { name, values, size } of channelsOf(track)) Object.assign(track, { [name]: gather(values, size, keys) });
  track.times = gather(track.times, 1, keys);
}

// These two are `blendKeys` and `distanceToKey` in one, without the array between them: they run for millions of keys.
function largestMiss(values: Float32Array, size: number, key: number, from: number, to: number, share: number): number {
  let largest = 0;
  for (let i = 0; i < size; i++) {
    const blended = values[from * size + i] * (1 - share) + values[to * size + i] * share;
    largest = Math.max(largest, Math.abs(blended - values[key * size + i]));
  }
  return largest;
}

function angleMissed(values: Float32Array, key: number, from: number, to: number, share: number): number {
  let side = 0;
  for (let i = 0; i < 4; i++) side += values[from + i] * values[to + i];
  let along = 0,
    blendedSquare = 0,
    keySquare = 0;
  for (let i = 0; i < 4; i++) {
    const blended = values[from + i] * (1 - share) + values[to + i] * (side < 0 ? -share : share);
    along += blended * values[key + i];
    blendedSquare += blended * blended;
    keySquare += values[key + i] * values[key + i];
  }
  return 2 * Math.sqrt(Math.max(0, 2 - (2 * Math.abs(along)) / Math.sqrt(blendedSquare * keySquare || 1)));
}

/** Splits each span at the key that it misses most, until it misses none by more than the tolerance. */
function neededKeys(track: Track, parentScale: number): number[] {
  const { times } = track;
  const channels = channelsOf(track)
    .filter(({ values, size }) => !isConstant(values, size))
    .map(({ name, values, size }) => ({ name, values, size, tolerance: toleranceOf(name, parentScale) }));
  if (!channels.length) return [0];
  const missOf = (key: number, from: number, to: number): number => {
    const share = from === to ? 0 : (times[key] - times[from]) / (times[to] - times[from]);
    let worst = 0;
    for (let c = 0; c < channels.length; c++) {
      const { name, values, size, tolerance } = channels[c];
      const miss =
        name === 'rotation'
          ? angleMissed(values, key * 4, from * 4, to * 4, share)
          : largestMiss(values, size, key, from, to, share);
      worst = Math.max(worst, miss / tolerance);
    }
    return worst;
  };
  const isWideTurn = (from: number, to: number): boolean =>
    channels.some(
      ({ name, values, tolerance }) =>
        name === 'rotation' &&
        nlerpError(distanceToKey(name, values.subarray(from * 4, from * 4 + 4), values, to)) > tolerance,
    );
  if (times.every((_, key) => missOf(key, 0, 0) <= 1)) return [0];

  const needed = [0];
  const ends = [times.length - 1];
  while (ends.length) {
    const from = needed[needed.length - 1];
    const to = ends[ends.length - 1];
    let worstKey = -1;
    let worstMiss = 1;
    for (let key = from + 1; key < to; key++) {
      const miss = missOf(key, from, to);
      if (!(miss > worstMiss)) continue;
      worstKey = key;
      worstMiss = miss;
    }
    // A wide turn can pass exactly through its only middle key and still run at the wrong pace on either side.
    if (worstKey < 0 && to > from + 1 && isWideTurn(from, to)) worstKey = (from + to) >> 1;
    if (worstKey >= 0) ends.push(worstKey);
    else needed.push(ends.pop() ?? to);
  }
  return needed;
}
