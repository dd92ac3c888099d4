import type { Spatial } from './types';

/** Maya, 3ds Max and MotionBuilder write these into an FBX for their own use, on nearly every object. */
const BOOKKEEPING = /^(currentUVSet|lockInfluenceWeights|MaxHandle|filmboxTypeID|mr displacement .*)$/;

export function hasArtistsUserData({ userData }: Spatial): boolean {
  return Object.keys(userData).some((key) => !BOOKKEEPING.test(key));
}
