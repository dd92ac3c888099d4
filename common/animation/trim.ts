import type { Clip, Track } from '../scene/types';
import { sampleKeys } from './keys';
import { channelsOf, endOf } from './tracks';

function trimTrack(track: Track, start: number, end: number): Track {
  // A track that has ended holds its last key, so one key says all.
  const moments =
    endOf(track) <= start ? [start] : [start, ...track.times.filter((time) => time > start && time < end), end];
  const kept = [...new Map(moments.map((time) => [Math.fround(time - start), time]))];
  const channels = channelsOf(track).map(({ name, values, size }) => {
    const sampled = new Float32Array(kept.length * size);
    kept.forEach(([, time], key) =>
      sampleKeys(name, track.times, values, time, sampled.subarray(key * size, (key + 1) * size)),
    );
    return [name, sampled];
  });
  return { ...track, ...(Object.fromEntries(channels) as object), times: Float32Array.from(kept, ([time]) => time) };
}

/** The part of a clip between two moments within it, moved to start at zero. */
export function trimClip(clip: Clip, start: number, end: number): Clip {
  const events = clip.events?.flatMap(({ name, time }) =>
    time >= start - 1e-6 && time <= end + 1e-6 ? { name, time: Math.max(0, time - start) } : [],
  );
  return { ...clip, events, tracks: clip.tracks.map((track) => trimTrack(track, start, end)) };
}
