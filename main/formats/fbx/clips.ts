import { channelsOf } from '@common/animation/tracks';
import { matricesAgree, toMatrix } from '@common/math/transform';
import type { Clip, Spatial, Track } from '@common/scene/types';
import { listed } from '@common/text';
import type { Warn } from '@main/base/errors';
import { morphTracks, transformTrack, type ScalarCurve } from '../shared/curves';
import { weightsAt } from './geometry';
import type { Placed } from './hierarchy';
import { holderTransform, nodeTransform, scalesBehind } from './inheritance';
import type { Motion } from './motion';
import { childrenOf } from './records';
import type { FbxTake, Part } from './takes';
import { atRest, MOVING_PROPERTIES } from './transform';

function tracksOf(placed: Placed, motion: Motion): Track[] {
  const { model, spatial, scaleHolder, geometries, channels } = placed;
  const { take } = motion;
  const trackOf = (target: Spatial, curves: ScalarCurve[], transformOf: typeof nodeTransform): Track[] => {
    const transformAt = (time: number) => transformOf(placed, motion.at(time));
    // A take may hold an object away from its rest without any key.
    const rests = (): boolean =>
      matricesAgree(toMatrix(transformAt(take.start)), toMatrix(transformOf(placed, atRest)), 1e-3);
    return curves.length || !rests() ? [transformTrack(target, curves, take, transformAt)] : [];
  };
  const inherited = motion.curvesOf(scalesBehind(placed), ['Lcl Scaling']);
  const sliders = channels.flatMap(({ owner, property }) => motion.of(owner, property).curves);
  const shapesAt = (time: number): number[] =>
    channels.flatMap((channel) =>
      weightsAt(channel, motion.of(channel.owner, channel.property).at(time, [channel.resting])[0]),
    );
  return [
    ...trackOf(spatial, [...motion.curvesOf([model], MOVING_PROPERTIES), ...inherited], nodeTransform),
    ...(scaleHolder
      ? trackOf(scaleHolder, [...motion.curvesOf([model], ['Lcl Scaling']), ...inherited], holderTransform)
      : []),
    ...(sliders.length ? morphTracks(geometries, sliders, take, shapesAt) : []),
  ];
}

function warnOfLostCurves({ name, layers }: FbxTake, warn: Warn): void {
  const changes = (part?: Part): boolean => new Set(Array.from(part?.curve?.values ?? [])).size > 1;
  const lost = layers
    .flatMap(({ parts }) => [...parts])
    .flatMap(([{ record }, properties]) =>
      [...properties].flatMap(([property, parts]) => {
        // Blender repeats a shape key's curve on its mesh.
        const isShape =
          record.name === 'Geometry' || childrenOf(record, 'Shape').some(({ values }) => values[0] === property);
        const isKept =
          isShape || record.name === 'AnimationLayer' || [...MOVING_PROPERTIES, 'DeformPercent'].includes(property);
        return !isKept && parts.some(changes) ? property : [];
      }),
    );
  if (lost.length) warn(`The engine's clips cannot change ${listed(lost)}, so the take "${name}" does not.`);
}

function movesAlike(a: Clip, b: Clip): boolean {
  const numbersOf = (track: Track): number[] => [
    ...track.times,
    ...channelsOf(track).flatMap(({ values }) => [...values]),
  ];
  return a.tracks.every((track) => {
    const other = b.tracks.find(({ target, kind }) => target === track.target && kind === track.kind);
    const [own, others] = [numbersOf(track), other ? numbersOf(other) : []];
    return own.length === others.length && own.every((value, i) => Math.abs(value - others[i]) < 1e-3);
  });
}

/** Blender calls a take `Rig|walk`, and writes it again as `walk` if it is in the NLA. A glTF has `walk`, once. */
function withPlainNames(clips: Clip[]): Clip[] {
  const plainOf = ({ name }: Clip): string => name.slice(name.lastIndexOf('|') + 1) || name;
  return clips.flatMap((clip) => {
    const rivals = clips.filter((other) => other !== clip && plainOf(other) === plainOf(clip));
    if (!rivals.length) return { ...clip, name: plainOf(clip) };
    return rivals.some((rival) => rival.name === plainOf(clip) && movesAlike(clip, rival)) ? [] : clip;
  });
}

export function readClips(motions: Motion[], objects: Placed[], warn: Warn): Clip[] {
  for (const { take } of motions) warnOfLostCurves(take, warn);
  const clips = motions.map((motion) => ({
    name: motion.take.name,
    tracks: objects.flatMap((object) => tracksOf(object, motion)),
  }));
  return withPlainNames(clips.filter(({ tracks }) => tracks.length));
}
