import { sampleKeys } from '@common/animation/keys';
import { REST_KEY, TWIN_SUFFIX } from '@common/animation/shapeKeys';
import { morphTracksByTarget } from '@common/animation/tracks';
import { groupBy } from '@common/collections';
import { geometriesOf } from '@common/scene/tree';
import type { Geometry, Mesh, MorphTarget, MorphTrack, Scene, UserValue } from '@common/scene/types';

/**
 * The engine neither saves a shape key's resting value nor honours a negative one. So the resting shape becomes the
 * mesh, weights count from there, and a key that goes below its rest gets a twin that points the other way.
 */
export function bakeShapeKeys(scene: Scene): void {
  const tracksOf = morphTracksByTarget(scene);
  const morphed = geometriesOf(scene.root).filter(({ mesh }) => mesh.morphTargets.length);
  for (const sameMesh of groupBy(morphed, ({ mesh }) => mesh).values()) {
    for (const alike of groupBy(sameMesh, (geometry) => restOf(geometry).join()).values()) {
      bake(
        alike,
        alike.flatMap((geometry) => tracksOf.get(geometry) ?? []),
      );
    }
  }
}

function restOf({ mesh, morphWeights }: Geometry): number[] {
  return mesh.morphTargets.map((_, i) => Math.fround(morphWeights?.[i] ?? 0));
}

function bake(geometries: Geometry[], tracks: MorphTrack[]): void {
  const rest = restOf(geometries[0]);
  const goesBelowRest = (key: number): boolean =>
    rest[key] > 0 ||
    tracks.some(({ weights }) => weights.some((w, i) => i % rest.length === key && w < rest[key] - 1e-4));
  const twinned = [...rest.keys()].filter(goesBelowRest);
  const mesh = atRest(geometries[0].mesh, rest);
  mesh.morphTargets = [...mesh.morphTargets, ...twinned.map((key) => twinOf(mesh.morphTargets[key]))];

  const resting = rest.flatMap((value, key): [string, UserValue][] =>
    value ? [[mesh.morphTargets[key].name, { type: 'float', value }]] : [],
  );
  for (const geometry of geometries) {
    geometry.mesh = mesh;
    geometry.morphWeights = undefined;
    if (resting.length) geometry.userData[REST_KEY] = { type: 'map', value: Object.fromEntries(resting) };
  }
  if (resting.length || twinned.length) for (const track of tracks) rebase(track, rest, twinned);
}

function atRest(mesh: Mesh, rest: number[]): Mesh {
  const moved = (base: Float32Array, part: 'positions' | 'normals'): Float32Array =>
    mesh.morphTargets.reduce((sum, target, key) => {
      const offsets = target[part];
      return rest[key] && offsets ? sum.map((value, i) => value + offsets[i] * rest[key]) : sum;
    }, base);
  return {
    ...mesh,
    positions: moved(mesh.positions, 'positions'),
    normals: mesh.normals && moved(mesh.normals, 'normals'),
  };
}

function twinOf({ name, positions, normals }: MorphTarget): MorphTarget {
  return { name: name + TWIN_SUFFIX, positions: positions.map((v) => -v), normals: normals?.map((v) => -v) };
}

function rebase(track: MorphTrack, rest: number[], twinned: number[]): void {
  const moments = new Set(track.times);
  // A key and its twin take over from each other exactly where the weight passes its rest.
  for (let frame = 1; frame < track.times.length; frame++) {
    for (const key of twinned) {
      const [before, after] = [frame - 1, frame].map((at) => track.weights[at * rest.length + key] - rest[key]);
      const span = track.times[frame] - track.times[frame - 1];
      if (before * after < 0) moments.add(Math.fround(track.times[frame - 1] + (span * before) / (before - after)));
    }
  }
  const times = Float32Array.from(moments).sort();
  const sampled = [...rest];
  const weights = [...times].flatMap((time) => {
    sampleKeys('weights', track.times, track.weights, time, sampled);
    const fromRest = sampled.map((weight, key) => weight - rest[key]);
    return [...fromRest, ...twinned.map((key) => -fromRest[key])].map((weight) => Math.max(0, weight));
  });
  Object.assign(track, { times, weights: new Float32Array(weights) });
}
