import { TRANSFORM_CHANNELS } from '@common/animation/keys';
import { groupBy } from '@common/collections';
import type { Clip, Spatial, TransformTrack } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import { KEY_COLUMNS, type Keys } from './schema';

/** Keys that an animation has for one spatial. */
export interface Moves {
  clip: string;
  target: Spatial;
  keys: Keys;
}

function trackOf({ clip, target, keys }: Moves, start: number): TransformTrack {
  const { milliseconds } = keys;
  // A track that begins late holds its first key until then.
  const order = [...(milliseconds[0] > start ? [0] : []), ...milliseconds.keys()];
  const times = Float32Array.from(order, (key, i) => (i ? (milliseconds[key] - start) / 1000 : 0));
  const track: TransformTrack = { kind: 'transform', target, times };
  for (const channel of TRANSFORM_CHANNELS) {
    const columns = KEY_COLUMNS[channel].map((name) => keys[name]);
    if (columns.some(({ length }) => length))
      track[channel] = new Float32Array(order.flatMap((key) => columns.map((column) => column[key])));
    if (track[channel]?.some((value) => !Number.isFinite(value)) || times.some((time, i) => i && time <= times[i - 1]))
      throw new InputError(
        `In the clip "${clip}", "${target.name}" has keys that are missing, out of order or not numbers.`,
      );
  }
  return track;
}

/** f3b has an animation for each object. Those of one name are one clip, as they are in a glTF. */
export function readClips(moves: Moves[]): Clip[] {
  const usable = moves.filter(({ keys }) => keys.milliseconds.length);
  return [...groupBy(usable, ({ clip }) => clip)].map(([name, ofClip]) => {
    const start = ofClip.reduce((first, { keys }) => Math.min(first, keys.milliseconds[0]), Infinity);
    return { name, tracks: ofClip.map((each) => trackOf(each, start)) };
  });
}

/** f3b's loader wants every channel, and counts whole milliseconds. */
export function writeKeys(track: TransformTrack, bone: string | undefined): Keys {
  const milliseconds = Array.from(track.times, (time) => Math.round(time * 1000));
  for (let key = 1; key < milliseconds.length; key++)
    milliseconds[key] = Math.max(milliseconds[key], milliseconds[key - 1] + 1);
  const columns = TRANSFORM_CHANNELS.flatMap((channel) =>
    KEY_COLUMNS[channel].map((name, part, { length }) => [
      name,
      milliseconds.map((_, key) => track[channel]?.[key * length + part] ?? track.target.transform[channel][part]),
    ]),
  );
  return { ...(Object.fromEntries(columns) as Keys), milliseconds, bone };
}
