import type { Clip, Spatial, Track } from '@common/scene/types';
import * as jme from './classes';
import { create, isA, valuesOf, type Savable } from './savable';

function saveTrack(track: Track, target: Savable): Savable {
  const { times } = track;
  if (track.kind === 'morph') {
    const { weights } = track;
    return create(jme.MorphTrack, { target, times, weights, nbMorphTargets: weights.length / times.length });
  }
  return create(jme.TransformTrack, {
    target,
    times,
    translations: track.translation && create(jme.CompactVector3Array, { array: track.translation }),
    rotations: track.rotation && create(jme.CompactQuaternionArray, { array: track.rotation }),
    scales: track.scale && create(jme.CompactVector3Array, { array: track.scale }),
  });
}

export function saveClips(clips: Clip[], spatial: Savable, savedOf: (target: Spatial) => Savable): Savable {
  const saveClip = ({ name, tracks }: Clip): Savable =>
    create(jme.AnimClip, { name, tracks: tracks.map((track) => saveTrack(track, savedOf(track.target))) });
  return create(jme.AnimComposer, { spatial, animClipMap: new Map(clips.map((clip) => [clip.name, saveClip(clip)])) });
}

function loadTrack(saved: Savable, loaded: Map<Savable | undefined, Spatial>): Track[] {
  const { target: savedTarget, times, translations, rotations, scales } = valuesOf(saved, jme.TransformTrack);
  const target = loaded.get(savedTarget);
  if (!target || !times) return [];
  if (isA(saved, jme.MorphTrack)) {
    const { weights } = valuesOf(saved, jme.MorphTrack);
    return weights && target.kind === 'geometry' ? [{ kind: 'morph', target, times, weights }] : [];
  }
  const translation = valuesOf(translations, jme.CompactVector3Array).array;
  const rotation = valuesOf(rotations, jme.CompactQuaternionArray).array;
  const scale = valuesOf(scales, jme.CompactVector3Array).array;
  return [{ kind: 'transform', target, times, translation, rotation, scale }];
}

export function loadClips(composer: Savable | undefined, loaded: Map<Savable | undefined, Spatial>): Clip[] {
  return [...(valuesOf(composer, jme.AnimComposer).animClipMap ?? [])].map(([name, clip]) => ({
    name,
    tracks: (valuesOf(clip, jme.AnimClip).tracks ?? []).flatMap((track) => loadTrack(track, loaded)),
  }));
}
