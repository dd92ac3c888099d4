import { largestScale } from '../math/transform';
import { parentsIn } from '../scene/tree';
import type { Spatial } from '../scene/types';
import type { ChannelName } from './keys';
import { Pose } from './pose';

/** Baking curves and dropping keys may each stray this far. Translation is in the model's units, rotation in radians. */
const TOLERANCES: Record<ChannelName, number> = {
  translation: 0.00005,
  rotation: (0.025 * Math.PI) / 180,
  scale: 0.00025,
  weights: 0.0005,
};

export function toleranceOf(channel: ChannelName, parentScale: number): number {
  return channel === 'translation' ? TOLERANCES.translation / Math.max(parentScale, 1e-3) : TOLERANCES[channel];
}

/** How much longer a step of each spatial is in the model than in its own parent. */
export function parentScalesIn(root: Spatial): (spatial: Spatial) => number {
  const [rest, parents] = [new Pose(root), parentsIn(root)];
  return (spatial) => {
    const parent = parents.get(spatial);
    // A parent that rests at no size may well grow in a clip.
    return (parent && largestScale(rest.world(parent))) || 1;
  };
}
