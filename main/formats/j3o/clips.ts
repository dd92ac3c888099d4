import { isConstant } from '@common/animation/keys';
import { cached } from '@common/collections';
import type { Clip, Spatial, Track, TransformTrack } from '@common/scene/types';
import { gather } from '@main/meshes/vertices';
import * as jme from './classes';
import { create, isA, valuesOf, type Savable } from './savable';

const textOf = (values: Float32Array): string =>
  Buffer.from(values.buffer, values.byteOffset, values.byteLength).toString('latin1');

/**
 * Equal lists become one object, since the engine takes its time over each that it loads. A value that never changes is
 * stored once, with an index of zeros.
 */
function saveValues(values: Float32Array | undefined, size: 3 | 4, known: Map<string, Savable>): Savable | undefined {
  if (!values) return undefined;
  const keys = values.length / size;
  const isOneValue = keys > 1 && isConstant(values, size);
  const array = isOneValue ? values.subarray(0, size) : values;
  const type = size === 3 ? jme.CompactVector3Array : jme.CompactQuaternionArray;
  return cached(known, `${size} ${keys} ${textOf(array)}`, () =>
    create(type, { array, index: isOneValue ? new Uint32Array(keys) : undefined }),
  );
}

/** Tracks are never shared, because a game may give those of one clip other targets. */
function saveTrack(track: Track, target: Savable, known: Map<string, Savable>): Savable {
  const { times } = track;
  if (track.kind === 'morph') {
    const { weights } = track;
    return create(jme.MorphTrack, { target, times, weights, nbMorphTargets: weights.length / times.length });
  }
  return create(jme.TransformTrack, {
    target,
    times,
    translations: saveValues(track.translation, 3, known),
    rotations: saveValues(track.rotation, 4, known),
    scales: saveValues(track.scale, 3, known),
  });
}

export function saveClips(clips: Clip[], spatial: Savable, savedOf: (target: Spatial) => Savable): Savable {
  const known = new Map<string, Savable>();
  const saveClip = ({ name, tracks }: Clip): Savable =>
    create(jme.AnimClip, { name, tracks: tracks.map((track) => saveTrack(track, savedOf(track.target), known)) });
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
