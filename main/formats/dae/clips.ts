import { cached } from '@common/collections';
import { decompose } from '@common/math/transform';
import type { Clip, Track } from '@common/scene/types';
import { listed } from '@common/text';
import type { Warn } from '@main/base/errors';
import {
  morphTracks,
  rangeOf,
  transformTrack,
  valueAt,
  type ScalarCurve,
  type Span,
  type Take,
} from '../shared/curves';
import {
  at,
  attribute,
  childrenOf,
  descendantsOf,
  nameOf,
  numbersOf,
  type DaeDocument,
  type Element,
} from './document';
import type { Placed } from './hierarchy';
import { matrixOf, stepsOf } from './transform';

const FRAMES_PER_SECOND = 30;
const MEMBERS: Record<string, number | undefined> = { X: 0, Y: 1, Z: 2, ANGLE: 3 };

/** For each animated element, the curves of its numbers. */
type Curves = Map<Element, (ScalarCurve | undefined)[]>;

function curvesOf(document: DaeDocument, sampler: Element | undefined): ScalarCurve[] {
  const [{ values: times }, output, { words }, arriving, leaving] = [
    'INPUT',
    'OUTPUT',
    'INTERPOLATION',
    'IN_TANGENT',
    'OUT_TANGENT',
  ].map((semantic) => document.input(sampler, semantic));
  const size = times.length ? Math.floor(output.values.length / times.length) : 0;
  const hasHandles = [arriving, leaving].every(({ values }) => values.length === output.values.length * 2);
  return Array.from({ length: size }, (_, part) => {
    const handle = ({ values }: typeof output, key: number): number[] =>
      values.slice((key * size + part) * 2, (key * size + part + 1) * 2);
    const spanOf = (key: number): Span => {
      if (words[key] === 'BEZIER' && hasHandles) return [...handle(leaving, key), ...handle(arriving, key + 1)] as Span;
      return words[key] === 'STEP' ? 'step' : 'linear';
    };
    const values = times.map((_, key) => output.values[key * size + part]);
    return { times, values, spans: times.map((_, key) => spanOf(key)), onlyAtKeys: size === 16 };
  });
}

/** A target is `id/sid`, then optionally `.X`, `(index)` or `(column)(row)`. */
function aimOf(document: DaeDocument, target: string): { element?: Element; part: number } {
  const [, path, member, first, second] = /^(.*?)(?:\.(X|Y|Z|ANGLE)|\((\d+)\)(?:\((\d+)\))?)?$/.exec(target) as (
    string | undefined
  )[];
  const [id, ...sids] = path?.split('/') ?? [];
  const element = sids.reduce(
    (parent, sid) => [...childrenOf(parent), ...descendantsOf(parent)].find((each) => attribute(each, 'sid') === sid),
    document.find(id),
  );
  return {
    element: element?.name === 'float_array' ? (element.parent as Element) : element,
    part: MEMBERS[member ?? ''] ?? Number(first ?? 0) + 4 * Number(second ?? 0),
  };
}

function collect(document: DaeDocument, animations: (Element | undefined)[]): Curves {
  const curves: Curves = new Map();
  for (const channel of animations.flatMap((animation) => descendantsOf(animation, 'channel'))) {
    const { element, part } = aimOf(document, attribute(channel, 'target')?.trim() ?? '');
    if (!element) continue;
    curvesOf(document, document.follow(channel)).forEach(
      (curve, i) => (cached(curves, element, () => [])[part + i] = curve),
    );
  }
  return curves;
}

function tracksOf({ node, spatial, morphs }: Placed, curves: Curves, take: Take): Track[] {
  const movers = (element?: Element): ScalarCurve[] =>
    (element && curves.get(element))?.filter((curve) => curve !== undefined) ?? [];
  const numbersAt = (element: Element | undefined, resting: number[], time: number): number[] =>
    resting.map((value, i) => {
      const curve = element && curves.get(element)?.[i];
      return curve ? valueAt(curve, time) : value;
    });
  const moves = stepsOf(node).flatMap(movers);
  const transformAt = (time: number) => decompose(matrixOf(node, (step) => numbersAt(step, numbersOf(step), time)));
  return [
    ...(moves.length ? [transformTrack(spatial, moves, take, transformAt)] : []),
    ...morphs
      .filter(({ element }) => movers(element).length)
      .flatMap(({ element, values, geometries }) =>
        morphTracks(geometries, movers(element), take, (time) => numbersAt(element, values, time)),
      ),
  ];
}

/** Without a library of clips, all that is animated plays at once. */
export function readClips(document: DaeDocument, objects: Placed[], warn: Warn): Clip[] {
  const animations = childrenOf(document.top, 'library_animations').flatMap((library) =>
    childrenOf(library, 'animation'),
  );
  const named = childrenOf(at(document.top, 'library_animation_clips'), 'animation_clip').map((clip) => ({
    name: nameOf(clip),
    given: ['start', 'end'].map((edge) => Number(attribute(clip, edge) ?? 0)),
    curves: collect(
      document,
      childrenOf(clip, 'instance_animation').map((instance) => document.follow(instance)),
    ),
  }));
  const whole = () => ({
    name: (animations.length === 1 ? attribute(animations[0], 'name') : undefined) ?? 'anim_0',
    given: [0, 0],
    curves: collect(document, animations),
  });
  const usable = new Set(
    objects.flatMap(({ node, morphs }) => [...stepsOf(node), ...morphs.map(({ element }) => element)]),
  );
  return (named.length ? named : [whole()]).flatMap(({ name, given: [start, end], curves }) => {
    const lost = [...curves.keys()].filter((element) => !usable.has(element)).map((element) => element.name);
    if (lost.length) warn(`The engine's clips cannot change ${listed(lost)}, so "${name}" does not.`);
    const range =
      end > start ? { start, end } : rangeOf([...curves.values()].flat().filter((curve) => curve !== undefined));
    const tracks = objects.flatMap((object) =>
      tracksOf(object, curves, { name, ...range, framesPerSecond: FRAMES_PER_SECOND }),
    );
    return tracks.length ? { name, tracks } : [];
  });
}
