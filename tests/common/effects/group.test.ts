import { expect, test } from 'vitest';
import { ParticleGroup } from '@common/effects/group';
import { OVERFLOWS } from '@common/effects/overflow';
import { AGE, STRIDE } from '@common/effects/particles';
import { effectSchema } from '@common/effects/schema';
import { VOLUMES } from '@common/effects/volumes';
import { identityMatrix, toMatrix } from '@common/math/transform';
import { near } from '../../support/convert';
import { turn } from '../../support/gltf';

/** Two triangles, of which the one at z = 5 has three times the area. */
const surface = () => ({
  points: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 5, 3, 0, 5, 0, 1, 5),
  triangles: Uint32Array.of(0, 1, 2, 3, 4, 5),
});

function partsOf(given: object, other?: ParticleGroup) {
  const effect = effectSchema.parse({ node: ':root', ...given });
  return {
    effect,
    overflow: OVERFLOWS[effect.overflow],
    volume: VOLUMES[effect.volume.kind](effect.volume, { surface, groupNamed: () => other }),
  };
}

function run(given: object, steps: number, { world = identityMatrix(), other = undefined } = {}) {
  const group = new ParticleGroup(partsOf(given, other));
  for (let step = 0; step < steps; step++) group.step(1 / 64, world);
  return group;
}

const particlesOf = ({ data, count }: ParticleGroup) =>
  Array.from({ length: count }, (_, i) => [...data.subarray(i * STRIDE, (i + 1) * STRIDE)]);
const agesOf = (group: ParticleGroup) => particlesOf(group).map((particle) => particle[AGE]);

test('particles come at their rate, fly along the axes of their node, fall and die', () => {
  const world = toMatrix({ translation: [10, 0, 0], rotation: turn(0, 0, -90) as any, scale: [2, 2, 2] });
  const group = run({ rate: 4, life: [1.1, 1.1], position: [0, 1, 0], velocity: [0, 3, 0], gravity: [0, -2, 0] }, 128, {
    world,
  });
  expect(agesOf(group)).toEqual(near([1, 0.75, 0.5, 0.25, 0]));
  expect(particlesOf(group)[0].slice(0, 6)).toEqual(near([15, -1, 0, 3, -2, 0], 1));
});

test('the seed alone decides what is random', () => {
  const [first, again, other] = [1, 1, 2].map((seed) =>
    particlesOf(run({ seed, variation: 1, volume: { kind: 'box' } }, 30)),
  );
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each([
  ['newest', [1.75, 1.5, 1.25], [1.75]],
  ['oldest', [0.5, 0.25, 0], [0]],
])('a full group drops the %s, also when its capacity is lowered', (overflow, full, lowered) => {
  const effect = { overflow, rate: 4, life: [9, 9] };
  const group = run({ ...effect, capacity: 3 }, 128);
  expect(agesOf(group)).toEqual(near(full));
  group.change(partsOf({ ...effect, capacity: 1 }));
  expect(agesOf(group)).toEqual(near(lowered));
});

test('each volume is filled evenly, and nothing outside it', () => {
  const placesIn = (volume: object, other?) =>
    particlesOf(run({ volume, capacity: 4000, rate: 1e5, velocity: [0, 0, 0] }, 3, { other }));
  const shareOf = (places: number[][], holds: (place: number[]) => boolean) => places.filter(holds).length / 4000;
  const [box, sphere, faces] = [{ kind: 'box', size: [2, 4, 0] }, { kind: 'sphere', radius: 2 }, { kind: 'faces' }].map(
    (each) => placesIn(each),
  );
  expect([
    shareOf(box, ([x, y, z]) => Math.abs(x) <= 1 && Math.abs(y) <= 2 && z === 0),
    shareOf(sphere, ([x, y, z]) => Math.hypot(x, y, z) <= 2),
    shareOf(faces, ([x, y, z]) => x / (z ? 3 : 1) + y <= 1.0001),
    shareOf(placesIn({ kind: 'particles' }, run({ position: [7, 0, 0] }, 9)), ([x]) => x === 7),
    placesIn({ kind: 'particles' }).length,
  ]).toEqual([1, 1, 1, 1, 0]);
  expect([
    shareOf(box, ([, y]) => y > 1),
    shareOf(sphere, ([x, y, z]) => Math.hypot(x, y, z) < 1),
    shareOf(faces, ([, , z]) => z === 5),
    shareOf(placesIn({ kind: 'vertices' }), ([x]) => x === 3),
  ]).toEqual(near([1 / 4, 1 / 8, 3 / 4, 1 / 6], 1.3));
});
