import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { toMatrix } from '@common/math/transform';
import { createNode } from '@common/scene/tree';
import { useAssetList } from '@renderer/assets/assetList';
import { Flight } from '@renderer/viewport/flight';
import { bucketWith, inheritedIn } from '@renderer/viewport/render/drawOrder';
import { frameOf, viewThrough } from '@renderer/viewport/render/fileCamera';
import { OrbitCamera } from '@renderer/viewport/render/orbitCamera';
import { useViewpoint } from '@renderer/viewport/viewpoint';
import { turn } from '../support/gltf';
import { asset, openWindow, previewOf, settled } from './window';

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

/** Looks along -Z at a model that is `size` long. */
function orbitAround(size: number) {
  const orbit = new OrbitCamera();
  orbit.sceneBox = { min: [0, 0, -size / 2], max: [0, 0, size / 2] };
  orbit.lookFrom(0, 0);
  orbit.frame(orbit.sceneBox, 1);
  return orbit;
}

function flown(orbit: OrbitCamera, actions: string[], changes = {}) {
  const [flight, from] = [Object.assign(new Flight(), changes), orbit.eye];
  for (const action of actions) flight.held.set(action, action as never);
  flight.advance(orbit, 1);
  return orbit.eye.sub(from);
}

describe('a flight', () => {
  test('goes at a speed that suits the model, the pace and Shift', () => {
    expect(flown(orbitAround(100), ['flyForward']).toArray()).toEqual(near([0, 0, -20]));
    expect(flown(orbitAround(1), ['flyLeft']).toArray()).toEqual(near([-0.2, 0, 0]));
    expect(flown(orbitAround(100), ['flyBack'], { pace: 0.5, isHurried: true }).toArray()).toEqual(near([0, 0, 40]));
    expect(flown(orbitAround(100), ['flyForward', 'flyRight']).length()).toBeCloseTo(20);
  });

  test('turns on the spot, and rises straight up wherever it looks', () => {
    const orbit = orbitAround(100);
    expect(flown(orbit, ['lookRight', 'lookDown']).length()).toBeCloseTo(0);
    expect(orbit.target.clone().sub(orbit.eye).toArray().slice(0, 2).map(Math.sign)).toEqual([1, -1]);
    expect(flown(orbit, ['flyUp']).toArray()).toEqual(near([0, 20, 0]));
  });

  test('sees near walls inside a level, and leaves the orbit around what is ahead', () => {
    const orbit = orbitAround(100);
    orbit.fly([0, 0, orbit.reach - 10]);
    expect(orbit.update(1).near).toBeCloseTo(0.05);
    orbit.circleAhead(4);
    expect([orbit.eye.toArray(), orbit.target.toArray()]).toEqual([near([0, 0, 10]), near([0, 0, 6])]);
    orbit.orbit(Math.PI / 2, 0);
    expect(orbit.eye.toArray()).toEqual(near([4, 0, 6]));
  });
});

const cameraNode = (name: string, userData = {}) => ({
  ...createNode(name),
  userData,
  camera: { near: 1, far: 50, halfWidth: 2, halfHeight: 1 },
});
const PARALLEL = { parallelProjection: { type: 'boolean', value: true } };

describe("a model's camera", () => {
  const world = toMatrix({ translation: [1, 2, 3], rotation: turn(0, 90, 0) as never, scale: [3, 3, 3] });

  test.each([0.5, 3])('has its corner on the corner of the frame, in a viewport of the aspect %d', (aspect) => {
    const frame = near(frameOf(cameraNode('Eye').camera, aspect));
    const onScreen = (userData: object, point: Vector3) =>
      point.project(viewThrough(cameraNode('Eye', userData), world, aspect)).toArray();
    expect(onScreen({}, new Vector3(11, 12, 23)).slice(0, 2)).toEqual(frame);
    expect(onScreen(PARALLEL, new Vector3(11, 3, 5)).slice(0, 2)).toEqual(frame);
  });

  test.each([{}, PARALLEL])('is left without a jump in what is ahead', (userData) => {
    const [camera, orbit] = [viewThrough(cameraNode('Eye', userData), world, 1.5), orbitAround(100)];
    orbit.takeOver(camera, 10);
    const [before, after] = [camera, orbit.update(1.5)].map((each) => new Vector3(11, 2.5, 4).project(each));
    expect([after.x, after.y]).toEqual(near([before.x, before.y]));
  });

  test('stays chosen over a reimport, but not for another model, and the key goes through all', async () => {
    const scene = () => ({ root: createNode('A', [cameraNode('One'), cameraNode('Two')]), skins: [], clips: [] });
    const { tell } = await openWindow(
      { assets: [asset('A.glb'), asset('B.glb')] },
      { loadPreview: () => previewOf(scene()) },
    );
    const [list, viewpoint] = [useAssetList(), useViewpoint()];
    list.select('A.glb');
    await settled();
    const next = () => (viewpoint.lookThroughNext(), viewpoint.through?.name);
    expect([next(), next(), next(), next()]).toEqual(['One', 'Two', undefined, 'One']);

    const before = viewpoint.through;
    tell('assetsChanged', [asset('A.glb', { revision: '2' })]);
    await settled();
    expect([viewpoint.through === before, viewpoint.through.name]).toEqual([false, 'One']);
    list.select('B.glb');
    await settled();
    expect(viewpoint.through).toBeUndefined();
  });
});

test('shadow modes and buckets are inherited, and only a usual bucket follows an edit of the blending', () => {
  const leaf = { ...createNode('Leaf'), shadowMode: 'Inherit', queueBucket: 'Sky' } as const;
  const root = createNode('Root', [{ ...createNode('Group', [leaf]), shadowMode: 'Receive' }]);
  expect([root, leaf].map((spatial) => inheritedIn(root).get(spatial))).toEqual([
    { shadowMode: 'CastAndReceive', queueBucket: 'Opaque' },
    { shadowMode: 'Receive', queueBucket: 'Sky' },
  ]);
  const [solid, glass] = [{ renderState: {} }, { renderState: { Blend: 'Alpha' } }] as never[];
  expect([bucketWith(glass, solid, 'Opaque'), bucketWith(glass, glass, 'Opaque')]).toEqual(['Transparent', 'Opaque']);
});
