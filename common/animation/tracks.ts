import { clamp, groupBy } from '../collections';
import type { Clip, MorphTrack, Scene, Spatial, Track, TransformTrack } from '../scene/types';
import { TRANSFORM_CHANNELS, type ChannelName } from './keys';

export interface Channel {
  name: ChannelName;
  values: Float32Array;
  /** Numbers a key. */
  size: number;
}

export function channelsOf(track: Track): Channel[] {
  const channels: Channel[] = [];
  const add = (name: ChannelName, values: Float32Array | undefined): void => {
    if (values) channels.push({ name, values, size: values.length / track.times.length });
  };
  if (track.kind === 'morph') add('weights', track.weights);
  else for (const name of TRANSFORM_CHANNELS) add(name, track[name]);
  return channels;
}

export function endOf(track: Track): number {
  return track.times[track.times.length - 1];
}

export function clipLength(clip: Clip): number {
  return clip.tracks.reduce((length, track) => Math.max(length, endOf(track)), 0);
}

export function transformTracksByTarget(scene: Scene): Map<Spatial, TransformTrack[]> {
  const tracks = scene.clips.flatMap((clip) => clip.tracks).filter((track) => track.kind === 'transform');
  return groupBy(tracks, (track) => track.target);
}

export function morphTracksByTarget(scene: Scene): Map<Spatial, MorphTrack[]> {
  const tracks = scene.clips.flatMap((clip) => clip.tracks).filter((track) => track.kind === 'morph');
  return groupBy(tracks, (track) => track.target);
}

/** A copy of the values in which `change` has rewritten each key. */
export function mapKeys<Key extends number[]>(
  values: Float32Array,
  size: Key['length'],
  change: (key: Key) => Key,
): Float32Array {
  const result = new Float32Array(values.length);
  for (let i = 0; i < values.length; i += size) result.set(change([...values.subarray(i, i + size)] as Key), i);
  return result;
}

/** Moments at which to look at a clip: its keys and the time between them, evenly thinned out to `most`. */
export function momentsOf(clip: Clip, most: number): number[] {
  const milliseconds = new Map([[0, 0]]);
  for (const { times } of clip.tracks)
    for (let key = 0; key < times.length; key++) milliseconds.set(Math.round(times[key] * 1000), times[key]);
  const keys = [...milliseconds.values()].sort((a, b) => a - b);
  const moments = keys.flatMap((time, i) => {
    const gap = (keys.at(i + 1) ?? time) - time;
    const steps = clamp(Math.ceil(gap * 15), 1, most);
    return Array.from({ length: steps }, (_, step) => time + (gap * step) / steps);
  });
  if (moments.length <= most) return moments;
  return Array.from({ length: most }, (_, i) => moments[Math.round((i * (moments.length - 1)) / (most - 1))]);
}
