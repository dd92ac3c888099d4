import { distanceToKey, isConstant } from '@common/animation/keys';
import { parentScalesIn, toleranceOf } from '@common/animation/tolerance';
import { channelsOf } from '@common/animation/tracks';
import type { Scene } from '@common/scene/types';

/** A held value may move by this share of what reducing keys allows. */
const SHARE = 0.1;

/** Exporters leave rounding noise in the channels that a clip holds at rest. Without it, clips can share those values. */
export function roundHeldValues({ root, clips }: Scene): void {
  if (!clips.length) return;
  const parentScaleOf = parentScalesIn(root);
  for (const track of clips.flatMap(({ tracks }) => tracks)) {
    if (track.kind !== 'transform') continue;
    for (const { name, values, size } of channelsOf(track)) {
      if (name === 'weights' || !isConstant(values, size)) continue;
      const tolerance = toleranceOf(name, parentScaleOf(track.target)) * SHARE;
      const wanted = name === 'scale' ? [1, 1, 1] : track.target.transform[name];
      if (distanceToKey(name, wanted, values, 0) > tolerance) continue;
      const held = (track[name] = new Float32Array(values.length));
      for (let i = 0; i < held.length; i++) held[i] = wanted[i % size];
    }
  }
}
