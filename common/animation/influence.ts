import type { Clip, MorphTrack, Spatial, TransformTrack } from '../scene/types';
import { distanceToKey, TRANSFORM_CHANNELS } from './keys';
import { TWIN_SUFFIX } from './shapeKeys';

/** Exporters leave a little noise on bones that were never keyed. Rotation is in radians. */
const NOISE = { translation: 1e-4, rotation: 1e-3, scale: 1e-3, weights: 1e-3 };

/** What a clip really moves. Blender gives every bone a track in every clip, holding the unkeyed ones at rest. */
export interface Influence {
  transforms: Map<Spatial, TransformTrack>;
  morphs: Map<Spatial, { track: MorphTrack; keys: number[] }>;
}

function leavesRest(track: TransformTrack): boolean {
  return TRANSFORM_CHANNELS.some((channel) => {
    const [rest, values] = [track.target.transform[channel], track[channel]];
    const allowed = NOISE[channel] * (channel === 'rotation' ? 1 : Math.max(1, ...rest.map(Math.abs)));
    return values && track.times.some((_, key) => distanceToKey(channel, rest, values, key) > allowed);
  });
}

function movedKeys({ target, weights }: MorphTrack): number[] {
  const names = target.mesh.morphTargets.map(({ name }) => name.replace(new RegExp(`${TWIN_SUFFIX}$`), ''));
  const moved = new Set(
    names.filter((_, key) => weights.some((w, i) => i % names.length === key && w > NOISE.weights)),
  );
  // A key and its twin for negative values are one key to the artist.
  return [...names.keys()].filter((key) => moved.has(names[key]));
}

export function influenceOf({ tracks }: Clip): Influence {
  const influence: Influence = { transforms: new Map(), morphs: new Map() };
  for (const track of tracks) {
    const keys = track.kind === 'morph' ? movedKeys(track) : [];
    if (track.kind === 'morph' && keys.length) influence.morphs.set(track.target, { track, keys });
    if (track.kind === 'transform' && leavesRest(track)) influence.transforms.set(track.target, track);
  }
  return influence;
}
