import fc from 'fast-check';
import { quat } from 'gl-matrix';
import { expect, test } from 'vitest';
import { Pose } from '@common/animation/pose';
import { clipLength } from '@common/animation/tracks';
import { attempt, converted, near } from '../../support/convert';
import { Gltf, TRIANGLE, turn } from '../../support/gltf';

async function moving(...channels: [string, number[], number[], string?][]) {
  const { scene, find } = await converted(
    new Gltf().object('A').clip('Go', ...channels.map((channel): any => [0, ...channel])),
  );
  const [clip] = scene.clips;
  return {
    clip,
    track: clip.tracks[0] as any,
    at: (time: number) => new Pose(scene.root).show(clip, time).local(find('A')),
  };
}

const alongX = (...values: number[]) => values.flatMap((x) => [x, 0, 0]);

test('a cubic spline is followed to a tenth of a millimetre', async () => {
  const value = fc.integer({ min: -5, max: 5 });
  await fc.assert(
    fc.asyncProperty(value, value, value, async (end, leaving, arriving) => {
      const { at } = await moving(['translation', [0, 2], alongX(0, 0, leaving, arriving, end, 0), 'CUBICSPLINE']);
      for (let t = 0; t <= 1; t += 0.037) {
        const exact =
          (t ** 3 - 2 * t ** 2 + t) * 2 * leaving + (3 * t ** 2 - 2 * t ** 3) * end + (t ** 3 - t ** 2) * 2 * arriving;
        expect(Math.abs(at(2 * t).translation[0] - exact)).toBeLessThan(1e-4);
      }
    }),
    { numRuns: 15 },
  );
});

test.each([30, 90, 179])('a turn of %i degrees keeps its pace to 0.05 degrees', async (degrees) => {
  const { at } = await moving(['rotation', [0, 1], [...turn(0, 0, 0), ...turn(0, degrees, 0)]]);
  for (let t = 0; t <= 1; t += 0.013) {
    const [, y, , w] = at(t).rotation;
    expect(Math.abs((2 * Math.atan2(y, w) * 180) / Math.PI - degrees * t)).toBeLessThan(0.05);
  }
});

test('a full turn is not reduced away', async () => {
  const { at } = await moving(['rotation', [0, 1, 2, 3, 4], [0, 90, 180, 270, 360].flatMap((y) => turn(0, y, 0))]);
  expect(Math.abs(quat.dot(at(2.5).rotation, turn(0, 225, 0)))).toBeCloseTo(1, 5);
});

test('steps jump on time beside a channel with other keys, and no two keys share a time', async () => {
  const { at, track } = await moving(
    ['translation', [0, 1, 2], alongX(0, 5, 9), 'STEP'],
    ['scale', [0.5, 1.5], [1, 1, 1, 3, 3, 3]],
  );
  expect([0, 0.999, 1, 1.999, 2].map((time) => at(time).translation[0])).toEqual([0, 0, 5, 5, 9]);
  expect([0.25, 1, 1.75].map((time) => at(time).scale[0])).toEqual(near([1, 2, 3], 3));
  expect(new Set(track.times).size).toBe(track.times.length);
});

test('a clip that starts late is moved to zero, and keys that lie on a line are dropped', async () => {
  const { track } = await moving(['translation', [1, 2, 3, 4, 5], alongX(0, 1, 2, 3, 0)]);
  expect([[...track.times], [...track.translation]]).toEqual([[0, 3, 4], alongX(0, 3, 0)]);
});

test('a constant track keeps one key, and the clip its length', async () => {
  const gltf = new Gltf()
    .object('A')
    .object('B')
    .clip('Hold', [0, 'translation', [0, 1, 2], alongX(4, 4, 4)], [1, 'translation', [0, 2], alongX(0, 0)]);
  const [clip] = (await converted(gltf)).scene.clips;
  expect([clip.tracks.map(({ times }) => times.length), clipLength(clip)]).toEqual([[2, 1], 2]);
});

test('shape keys keep their names, rest in the mesh, go negative by a twin, and have a track for each part', async () => {
  const gltf = new Gltf();
  const part = (name: string) => ({
    ...TRIANGLE,
    material: gltf.material(name),
    targets: [{ POSITION: alongX(2, 2, 2) }, { POSITION: alongX(0, 0, 1) }],
  });
  gltf.node('Face', {
    mesh: gltf.mesh([part('Skin'), part('Lips')], { weights: [0.5, 0], extras: { targetNames: ['Wide', 'Smile'] } }),
  });
  const { scene, find } = await converted(gltf.clip('Talk', [0, 'weights', [0, 1], [1, 0, -1, 1]]));
  const lips = find('Face_Lips');
  expect(lips.mesh.morphTargets.map(({ name }) => name)).toEqual(['Wide', 'Smile', 'Wide_negative']);
  expect([lips.mesh.positions[0], lips.userData.shapeKeyRest.value.Wide.value]).toEqual([1, 0.5]);
  expect(scene.clips[0].tracks.map(({ target }) => target.name)).toEqual(['Face_Skin', 'Face_Lips']);
  const weightsAt = (time: number) => new Pose(scene.root).show(scene.clips[0], time).morphWeights(lips);
  expect([0, 0.25, 0.5].map(weightsAt)).toEqual([near([0.5, 0, 0]), near([0, 0.25, 0]), near([0, 0.5, 0.5])]);
});

test('a key that is no number fails, naming the clip and the object', async () => {
  const { error } = await attempt({
    'Model.glb': new Gltf()
      .object('A')
      .clip('Go', [0, 'translation', [0], [NaN, 0, 0]])
      .glb(),
  });
  expect(error).toMatch(/"Go".*"A".*not a number/);
});
