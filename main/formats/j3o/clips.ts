import type { Clip, Spatial, Track, TransformTrack } from '@common/scene/types';
import { gather } from '@main/meshes/vertices';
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

/** The engine's own writer stores each distinct value once, with an index for each key. */
function loadValues(saved: Savable | undefined, size: number, keys: number): Float32Array | undefined {
  const { array, index } = valuesOf(saved, jme.CompactVector3Array);
  const values = array && index ? gather(array, size, index) : array;
  return values?.length === keys * size ? values : undefined;
}

export function loadKeys(saved: Savable, target: Spatial): TransformTrack | undefined {
  const { times, translations, rotations, scales } = valuesOf(saved, jme.TransformTrack);
  if (!times?.length) return undefined;
  const [translation, rotation, scale] = [translations, rotations, scales].map((each, i) =>
    loadValues(each, i === 1 ? 4 : 3, times.length),
  );
  return { kind: 'transform', target, times, translation, rotation, scale };
}

function loadTrack(saved: Savable, loaded: Map<Savable | undefined, Spatial>): Track[] {
  const { target: savedTarget, times } = valuesOf(saved, jme.TransformTrack);
  const target = loaded.get(savedTarget);
  if (!target || !times) return [];
  if (isA(saved, jme.MorphTrack)) {
    const { weights } = valuesOf(saved, jme.MorphTrack);
    return weights && target.kind === 'geometry' ? [{ kind: 'morph', target, times, weights }] : [];
  }
  return [loadKeys(saved, target) ?? []].flat();
}

export function loadClips(composer: Savable | undefined, loaded: Map<Savable | undefined, Spatial>): Clip[] {
  return [...(valuesOf(composer, jme.AnimComposer).animClipMap ?? [])].map(([name, clip]) => ({
    name,
    tracks: (valuesOf(clip, jme.AnimClip).tracks ?? []).flatMap((track) => loadTrack(track, loaded)),
  }));
}
