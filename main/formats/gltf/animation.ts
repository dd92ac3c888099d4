import type * as gltf from '@gltf-transform/core';
import { bakeCurves } from '@common/animation/bake';
import { TRANSFORM_CHANNELS, type ChannelName, type Curve } from '@common/animation/keys';
import { toleranceOf } from '@common/animation/tolerance';
import { mapKeys } from '@common/animation/tracks';
import { cached } from '@common/collections';
import type { Quat } from '@common/math/transform';
import type { Clip, Geometry, Spatial, Track, TransformTrack } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import type { Animations } from './animationData';
import { clipEvents } from './blenderNotes';
import { turnAround, type Hierarchy } from './hierarchy';

const SIZES: Partial<Record<ChannelName, number>> = { translation: 3, rotation: 4, scale: 3 };

function isUsable(values: Float32Array, mustRise: boolean): boolean {
  for (let i = 0; i < values.length; i++)
    if (!Number.isFinite(values[i]) || (mustRise && i && values[i] < values[i - 1])) return false;
  return true;
}

function readCurve(
  sampler: gltf.GLTF.IAnimationSampler,
  name: ChannelName,
  data: Animations,
  subject: () => string,
): Curve | undefined {
  const [times, values] = [data.floatsAt(sampler.input), data.floatsAt(sampler.output)];
  if (!times?.length || !values) return undefined;

  const { interpolation = 'LINEAR' } = sampler;
  const size = values.length / times.length / (interpolation === 'CUBICSPLINE' ? 3 : 1);
  const broken = (fault: string): InputError => new InputError(`${subject()} has ${fault}.`);
  if (!Number.isInteger(size) || size !== (SIZES[name] ?? size)) throw broken('too few or too many values');
  if (!isUsable(values, false)) throw broken('a key that is not a number');
  if (!isUsable(times, true))
    throw broken(isUsable(times, false) ? 'keys that are out of order' : 'a key that is not a number');
  return { channel: name, interpolation, times, values, size };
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
  animation: gltf.GLTF.IAnimation,
  name: string,
  data: Animations & { nodes: gltf.Node[] },
  { root, objects }: Hierarchy,
  parentScaleOf: (spatial: Spatial) => number,
): { clip: Clip; movesScene: boolean } {
  const { channels, samplers } = animation;
  const curvesByNode = new Map<gltf.Node | undefined, Map<ChannelName, Curve>>();
  let [start, end] = [Infinity, -Infinity];
  for (const {
    sampler,
    target: { node: index = Infinity, path },
  } of channels) {
    const node = data.nodes.at(index);
    const subject = (): string => `In the clip "${name}", the ${path} of "${node?.getName()}"`;
    const curve = readCurve(samplers[sampler], path, data, subject);
    if (!curve) continue;
    start = Math.min(start, curve.times[0]);
    end = Math.max(end, curve.times[curve.times.length - 1]);
    cached(curvesByNode, node, () => new Map<ChannelName, Curve>()).set(curve.channel, curve);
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
  return { clip: { name, tracks, events: clipEvents(animation) }, movesScene };
}
