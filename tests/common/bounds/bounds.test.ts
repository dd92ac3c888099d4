import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as box from '@common/bounds/box';
import * as sphere from '@common/bounds/sphere';
import { transformPoint } from '@common/math/transform';

const number = fc.integer({ min: -400, max: 400 }).map((value) => value / 8);
const point = fc.tuple(number, number, number);
const cloud = fc.array(point, { minLength: 1, maxLength: 12 });
const matrix = fc
  .tuple(point, point, point, point)
  .map((columns) => columns.flatMap((column, i) => [...column, Number(i === 3)]));

describe.each([
  ['box', box.boxFromPoints, box.transformBox, box.mergeBoxes, box.distanceToBox, box.rayHitsBox, box.boxSideOfPlane],
  [
    'sphere',
    sphere.sphereFromPoints,
    sphere.transformSphere,
    sphere.mergeSpheres,
    sphere.distanceToSphere,
    sphere.rayHitsSphere,
    sphere.sphereSideOfPlane,
  ],
])('a %s', (_, fromPoints: any, transform: any, merge: any, distance: any, rayHits: any, sideOfPlane: any) => {
  const holds = (volume, points) => points.every((each) => distance(volume, each) < 1e-6);
  const unit = fromPoints([1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1]);

  test('holds its points, also when sheared or merged', () => {
    fc.assert(
      fc.property(cloud, cloud, matrix, (a, b, by) => {
        expect(
          holds(
            transform(fromPoints(a.flat()), by),
            a.map((each) => transformPoint(by, each)),
          ),
        ).toBe(true);
        expect(holds(merge(fromPoints(a.flat()), fromPoints(b.flat())), [...a, ...b])).toBe(true);
      }),
    );
  });

  test('measures distance from its surface', () => {
    expect([distance(unit, [4, 0, 0]), distance(unit, [0.5, 0, 0])]).toEqual([3, 0]);
  });

  test('is hit from outside and inside, and missed beside and behind', () => {
    const hit = (origin: number[]) => rayHits({ origin, direction: [0, 0, -1] }, unit);
    expect([hit([0, 0, 5]), hit([0, 0, 0]), hit([2, 0, 5]), hit([0, 0, -5])]).toEqual([4, 0, undefined, undefined]);
  });

  test('knows its side of a plane', () => {
    expect([-2, 0.5, 2].map((constant) => sideOfPlane(unit, { normal: [0, 1, 0], constant }))).toEqual([
      'front',
      'crossing',
      'back',
    ]);
  });
});

test('the empty box stays empty, and adds nothing', () => {
  const some = box.boxFromPoints([1, 2, 3]);
  expect(box.isEmptyBox(box.transformBox(box.emptyBox(), Array(16).fill(1)))).toBe(true);
  expect(box.mergeBoxes(box.emptyBox(), some)).toEqual(some);
});
