import { vec3 } from 'gl-matrix';
import { clamp } from '@common/collections';
import type { Quat, Vec3 } from '@common/math/transform';
import { along, between, turnBetween } from './skeleton';

/**
 * Gives the turns of a thigh and a shin by which the ankle comes to `goal`. All three are offsets in the scene. The knee
 * stays on the side where it was. Where thigh and shin are in other proportions than the source's, the foot would slide.
 */
export function bendLeg(thigh: Vec3, shin: Vec3, goal: Vec3): [Quat, Quat] {
  const [upper, lower] = [vec3.length(thigh), vec3.length(shin)];
  const reach = clamp(vec3.length(goal), Math.abs(upper - lower) + 1e-9, upper + lower);
  const forward = vec3.normalize([0, 0, 0], goal) as Vec3;
  const outward = vec3.normalize([0, 0, 0], along(thigh, forward, -vec3.dot(thigh, forward))) as Vec3;
  const ahead = (upper ** 2 - lower ** 2 + reach ** 2) / (2 * reach);
  const knee = along(along([0, 0, 0], forward, ahead), outward, Math.sqrt(Math.max(0, upper ** 2 - ahead ** 2)));
  return [turnBetween(thigh, knee), turnBetween(shin, between(knee, along([0, 0, 0], forward, reach)))];
}
