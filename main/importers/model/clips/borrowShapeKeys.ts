import { restingValueOf, TWIN_SUFFIX } from '@common/animation/shapeKeys';
import { geometriesOf } from '@common/scene/tree';
import type { Clip, MorphTrack, Scene } from '@common/scene/types';

const keyNamesOf = ({ target }: MorphTrack): string[] => target.mesh.morphTargets.map(({ name }) => name);

/** Gives the tracks by which a model's shape keys follow those of the same name in another file's clip. */
export function shapeKeyTracks(scene: Scene, clip: Clip): MorphTrack[] {
  const tracks = clip.tracks.filter((track) => track.kind === 'morph');
  return geometriesOf(scene.root).flatMap((target): MorphTrack[] => {
    const names = target.mesh.morphTargets.map(({ name }) => name);
    const fitting = tracks.filter((track) => keyNamesOf(track).some((name) => names.includes(name)));
    const track = fitting.find((each) => each.target.name === target.name) ?? fitting.at(0);
    if (!track) return [];
    const given = keyNamesOf(track);
    const weights = [...track.times.keys()].flatMap((key) =>
      names.map((own) => {
        const name = given.includes(own) || !own.endsWith(TWIN_SUFFIX) ? own : own.slice(0, -TWIN_SUFFIX.length);
        const change = given.includes(name)
          ? track.weights[key * given.length + given.indexOf(name)] - restingValueOf(target, name)
          : 0;
        return Math.max(0, name === own ? change : -change);
      }),
    );
    return [{ kind: 'morph', target, times: track.times.slice(), weights: Float32Array.from(weights) }];
  });
}
