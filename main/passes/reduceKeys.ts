import { blendKeys, distanceToKey, nlerpError } from '@common/animation/keys';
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
    for (const track of tracks) keep(track, neededKeys(track, parentScaleOf(track.target)));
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
  const channels = channelsOf(track).map(({ name, values, size }) => [name, gather(values, size, keys)]);
  Object.assign(track, Object.fromEntries(channels), { times: gather(track.times, 1, keys) });
}

/** Splits each span at the key that it misses most, until it misses none by more than the tolerance. */
function neededKeys(track: Track, parentScale: number): number[] {
  const { times } = track;
  const channels = channelsOf(track).map((channel) => ({
    ...channel,
    tolerance: toleranceOf(channel.name, parentScale),
    blended: new Float64Array(channel.size),
  }));
  const missOf = (key: number, from: number, to: number): number => {
    const share = from === to ? 0 : (times[key] - times[from]) / (times[to] - times[from]);
    let worst = 0;
    for (const { name, values, tolerance, blended } of channels) {
      blendKeys(name, values, from, to, share, blended);
      worst = Math.max(worst, distanceToKey(name, blended, values, key) / tolerance);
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
    const [from, to] = [needed[needed.length - 1], ends[ends.length - 1]];
    let [worstKey, worstMiss] = [-1, 1];
    for (let key = from + 1; key < to; key++) {
      const miss = missOf(key, from, to);
      if (miss > worstMiss) [worstKey, worstMiss] = [key, miss];
    }
    // A wide turn can pass exactly through its only middle key and still run at the wrong pace on either side.
    if (worstKey < 0 && to > from + 1 && isWideTurn(from, to)) worstKey = (from + to) >> 1;
    if (worstKey >= 0) ends.push(worstKey);
    else needed.push(...ends.splice(-1));
  }
  return needed;
}
