import { channelsOf } from '@common/animation/tracks';
import type { Vec3 } from '@common/math/transform';
import type { Clip, Track } from '@common/scene/types';
import { listed } from '@common/text';
import type { Warn } from '@main/base/errors';
import { morphTracks, transformTrack, valueAt, type ScalarCurve } from '../shared/curves';
import type { FbxObject } from './document';
import { weightsAt } from './geometry';
import type { Placed } from './hierarchy';
import { childrenOf } from './records';
import type { FbxTake } from './takes';
import { atRest, ignoresParentScale, localTransform, MOVING_PROPERTIES } from './transform';

function tracksOf({ model, parent, spatial, geometries, channels }: Placed, take: FbxTake): Track[] {
  const partsOf = (object: FbxObject, property: string) => take.curves.get(object)?.get(property) ?? [];
  const curvesOf = (object: FbxObject, property: string): ScalarCurve[] =>
    partsOf(object, property).filter((curve) => curve !== undefined);
  const numberAt = (curve: ScalarCurve | undefined, time: number, resting: number): number =>
    curve ? valueAt(curve, time) : resting;

  const moves = MOVING_PROPERTIES.flatMap((property) => curvesOf(model, property));
  if (ignoresParentScale(model)) moves.push(...curvesOf(parent, 'Lcl Scaling'));
  const transformAt = (time: number) =>
    localTransform(
      model,
      parent,
      (object, property, fallback) =>
        atRest(object, property, fallback).map((resting, i) =>
          numberAt(partsOf(object, property)[i], time, resting),
        ) as Vec3,
    );
  const sliders = channels.flatMap(({ owner, property }) => curvesOf(owner, property));
  const shapesAt = (time: number): number[] =>
    channels.flatMap((channel) => {
      const { owner, property, resting } = channel;
      return weightsAt(channel, numberAt(partsOf(owner, property)[0], time, resting));
    });
  return [
    ...(moves.length ? [transformTrack(spatial, moves, take, transformAt)] : []),
    ...(sliders.length ? morphTracks(geometries, sliders, take, shapesAt) : []),
  ];
}

function warnOfLostCurves({ name, curves }: FbxTake, warn: Warn): void {
  const changes = (curve?: ScalarCurve): boolean => new Set(Array.from(curve?.values ?? [])).size > 1;
  const lost = [...curves].flatMap(([{ record }, properties]) =>
    [...properties].flatMap(([property, parts]) => {
      // Blender repeats a shape key's curve on its mesh.
      const isShape =
        record.name === 'Geometry' || childrenOf(record, 'Shape').some(({ values }) => values[0] === property);
      const isKept = isShape || [...MOVING_PROPERTIES, 'DeformPercent'].includes(property);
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

export function readClips(takes: FbxTake[], objects: Placed[], warn: Warn): Clip[] {
  for (const take of takes) warnOfLostCurves(take, warn);
  const clips = takes.map((take) => ({ name: take.name, tracks: objects.flatMap((object) => tracksOf(object, take)) }));
  return withPlainNames(clips.filter(({ tracks }) => tracks.length));
}
