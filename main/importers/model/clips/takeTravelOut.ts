import { vec3 } from 'gl-matrix';
import { TRANSFORM_CHANNELS } from '@common/animation/keys';
import type { Travel } from '@common/animation/setup';
import { identityMatrix, invert, transformPoint, type Vec3 } from '@common/math/transform';
import { idsIn } from '@common/scene/ids';
import { ancestorsOf, subtree } from '@common/scene/tree';
import type { Clip, Scene, Spatial, TransformTrack } from '@common/scene/types';
import { reduceKeys } from '../passes/reduceKeys';
import { rolesIn } from './humanoid';
import { keyTimesOf } from './retarget';
import { along, between, Skeleton } from './skeleton';

/** Hips that stay within this share of the skeleton's size of a straight line only sway, which stays in the clip. */
const MOST_SWAY = 0.12;
const LEAST_METRES = 1e-3;

const flat = ([x, , z]: Vec3): Vec3 => [x, 0, z];
const furthest = (path: Vec3[]): number => path.reduce((most, point) => Math.max(most, vec3.length(point)), 0);

/** Gives the part of the hips' path that the game is to make. The rest ends where it began, so that the clip loops. */
function travelAlong(path: Vec3[], times: number[], sway: number): Vec3[] {
  const [end, duration] = [path[path.length - 1], times[times.length - 1] || 1];
  const forward = vec3.normalize([0, 0, 0], end) as Vec3;
  const straight = path.map((point, i) =>
    vec3.length(end) > sway
      ? along([0, 0, 0], forward, vec3.dot(point, forward))
      : along([0, 0, 0], end, times[i] / duration),
  );
  return furthest(path.map((point, i) => between(straight[i], point))) > sway ? path : straight;
}

/** Gives the time, x and z of each point that its neighbours do not imply. */
function keysOf(travel: Vec3[], times: number[]): number[] {
  const kept = [0];
  const isImplied = (from: number, to: number): boolean =>
    travel.slice(from + 1, to).every((point, i) => {
      const share = (times[from + 1 + i] - times[from]) / (times[to] - times[from]);
      return vec3.distance(point, vec3.lerp([0, 0, 0], travel[from], travel[to], share)) < LEAST_METRES / 2;
    });
  for (let key = 1; key < times.length; key++)
    if (key === times.length - 1 || !isImplied(kept[kept.length - 1], key + 1)) kept.push(key);
  return kept.flatMap((key) => [times[key], travel[key][0], travel[key][2]].map((value) => Number(value.toFixed(5))));
}

/** Makes a clip play on the spot, and gives the way that it went over the ground. Gives undefined if it went nowhere. */
export function takeTravelOut(scene: Scene, clip: Clip): Travel | undefined {
  const [skeleton, times] = [new Skeleton(scene.root), keyTimesOf(clip)];
  const shifted = new Set(
    clip.tracks.flatMap((track) => (track.kind === 'transform' && track.translation ? track.target : [])),
  );
  const all = subtree(scene.root).slice(1);
  const named = [...rolesIn(all)].find(([, { part }]) => part === 'hips')?.[0];
  const watched = all.filter((spatial) => shifted.has(spatial) || spatial === named);
  const frames = times.map(
    (time) => (skeleton.pose.show(clip, time), watched.map((spatial) => skeleton.position(spatial))),
  );
  const paths = new Map(
    watched.map((spatial, i) => [spatial, frames.map((frame) => flat(between(frames[0][i], frame[i])))]),
  );
  const reachOf = (spatial: Spatial): number => furthest(paths.get(spatial) ?? []);
  const hips = named ?? watched.find((spatial) => reachOf(spatial) > LEAST_METRES);
  if (!hips || reachOf(hips) <= LEAST_METRES) return undefined;

  const size = 2 * furthest(subtree(hips).map((bone) => between(skeleton.position(hips), skeleton.position(bone))));
  const travel = travelAlong(paths.get(hips) ?? [], times, size * MOST_SWAY);
  if (furthest(travel) <= LEAST_METRES) return undefined;
  // A root bone may do the travelling, and helpers for the feet or a weapon may travel beside the hips.
  const travellers = new Set([...shifted].filter((spatial) => reachOf(spatial) > furthest(travel) / 2));
  const tops = [...travellers].filter(
    (spatial) => !ancestorsOf(spatial, skeleton.parents).some((node) => travellers.has(node)),
  );
  const keys = times.map((time, i) => {
    skeleton.pose.show(clip, time);
    return tops.map((top) => {
      const inParent = invert(skeleton.pose.world(skeleton.parentOf(top))) ?? identityMatrix();
      const { rotation, scale } = skeleton.pose.local(top);
      return {
        translation: transformPoint(inParent, along(skeleton.position(top), travel[i], -1)),
        rotation: [...rotation],
        scale: [...scale],
      };
    });
  });
  const still: Clip = {
    name: clip.name,
    tracks: tops.map((target, i) => {
      const track: TransformTrack = { kind: 'transform', target, times: Float32Array.from(times) };
      for (const name of TRANSFORM_CHANNELS) track[name] = Float32Array.from(keys.flatMap((key) => key[i][name]));
      return track;
    }),
  };
  reduceKeys({ ...scene, clips: [still] });
  clip.tracks = [
    ...clip.tracks.filter(({ kind, target }) => kind === 'morph' || !tops.includes(target)),
    ...still.tracks,
  ];
  return { bone: idsIn(scene).get(hips) ?? '', keys: keysOf(travel, times) };
}
