import type * as gltf from '@gltf-transform/core';
import { bakeCurves, type Curve } from '@common/animation/bake';
import { TRANSFORM_CHANNELS, type ChannelName } from '@common/animation/keys';
import { toleranceOf } from '@common/animation/tolerance';
import { mapKeys } from '@common/animation/tracks';
import { cached } from '@common/collections';
import type { Quat } from '@common/math/transform';
import type { Clip, Geometry, Spatial, Track, TransformTrack } from '@common/scene/types';
import { InputError } from '@main/errors';
import { optionalFloats } from './accessors';
import { turnAround, type Hierarchy } from './hierarchy';

const SIZES: Partial<Record<ChannelName, number>> = { translation: 3, rotation: 4, scale: 3 };

function readCurve(channel: gltf.AnimationChannel, clip: string): Curve | undefined {
  const [sampler, name] = [channel.getSampler(), channel.getTargetPath()];
  const times = optionalFloats(sampler?.getInput() ?? null);
  const values = optionalFloats(sampler?.getOutput() ?? null);
  if (!sampler || !times?.length || !values) return undefined;
  const interpolation = sampler.getInterpolation();
  const size = values.length / times.length / (interpolation === 'CUBICSPLINE' ? 3 : 1);
  const broken = (fault: string): InputError =>
    new InputError(`In the clip "${clip}", the ${name} of "${channel.getTargetNode()?.getName()}" has ${fault}.`);
  if (!Number.isInteger(size) || size !== ((name && SIZES[name]) ?? size)) throw broken('too few or too many values');
  if (!times.every(Number.isFinite) || !values.every(Number.isFinite)) throw broken('a key that is not a number');
  if (times.some((time, i) => i > 0 && time < times[i - 1])) throw broken('keys that are out of order');
  return { channel: name ?? 'weights', interpolation, times, values, size };
}

function transformTrack(target: Spatial, curves: Curve[], start: number, parentScale: number): TransformTrack {
  const { times, values } = bakeCurves(curves, start, (curve) => toleranceOf(curve.channel, parentScale));
  const track: TransformTrack = { kind: 'transform', target, times };
  for (const name of TRANSFORM_CHANNELS) track[name] = values[curves.findIndex((curve) => curve.channel === name)];
  if (track.rotation && target.kind === 'node' && target.camera) {
    track.rotation = mapKeys<Quat>(track.rotation, 4, turnAround);
  }
  return track;
}

function morphTracks(geometries: Geometry[], curve: Curve, start: number, clip: string): Track[] {
  const { times, values } = bakeCurves([curve], start, () => toleranceOf('weights', 1));
  return geometries
    .filter(({ mesh }) => mesh.morphTargets.length)
    .map((target) => {
      if (target.mesh.morphTargets.length !== curve.size) {
        throw new InputError(`The clip "${clip}" has the wrong number of shape keys for "${target.name}".`);
      }
      return { kind: 'morph', target, times, weights: values[0] };
    });
}

/** Reads the part of an animation that concerns one scene, moved to start at zero. Also says if there is any. */
export function readClip(
  animation: gltf.Animation,
  name: string,
  { root, objects }: Hierarchy,
  parentScaleOf: (spatial: Spatial) => number,
): { clip: Clip; movesScene: boolean } {
  const curvesByNode = new Map<gltf.Node | null, Map<ChannelName, Curve>>();
  let [start, end] = [Infinity, -Infinity];
  for (const channel of animation.listChannels()) {
    const curve = readCurve(channel, name);
    if (!curve) continue;
    start = Math.min(start, curve.times[0]);
    end = Math.max(end, curve.times[curve.times.length - 1]);
    cached(curvesByNode, channel.getTargetNode(), () => new Map<ChannelName, Curve>()).set(curve.channel, curve);
  }

  const tracks: Track[] = [];
  for (const [node, curves] of curvesByNode) {
    const object = node && objects.get(node);
    if (!object) continue;
    const moves = TRANSFORM_CHANNELS.flatMap((channel) => curves.get(channel) ?? []);
    if (moves.length) tracks.push(transformTrack(object.spatial, moves, start, parentScaleOf(object.spatial)));
    const weights = curves.get('weights');
    if (weights) tracks.push(...morphTracks(object.geometries, weights, start, name));
  }
  const movesScene = tracks.length > 0;
  // A track that sets nothing holds the clip's length, whichever of the others are dropped later.
  if (end > start) tracks.push({ kind: 'transform', target: root, times: Float32Array.of(0, end - start) });
  return { clip: { name, tracks }, movesScene };
}
