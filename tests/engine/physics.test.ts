import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles } from '../support/files';
import { Gltf, turn } from '../support/gltf';
import { previewOf } from '../support/preview';
import { TestProject } from '../support/project';
import { useEngine } from './engine';
import { simulate } from './simulate';

const FACES = [0, 2, 3, 1, 4, 5, 7, 6, 0, 1, 5, 4, 2, 6, 7, 3, 0, 4, 6, 2, 1, 3, 7, 5];

/** One mesh of boxes, each given by its lowest and highest corner. */
function boxes(...corners: number[][]) {
  return {
    POSITION: corners.flatMap((box) =>
      [...Array(8).keys()].flatMap((i) => [0, 1, 2].map((axis) => box[axis + 3 * ((i >> axis) & 1)])),
    ),
    indices: corners.flatMap((_, box) =>
      [0, 4, 8, 12, 16, 20].flatMap((face) => [0, 1, 2, 0, 2, 3].map((i) => box * 8 + FACES[face + i])),
    ),
  };
}

const CUBE = boxes([-0.5, -0.5, -0.5, 0.5, 0.5, 0.5]);
const FLOOR = boxes([-30, -1, -30, 30, 0, 30]);
const ARCH = boxes([-2, 0, -1, -1.2, 2, 1], [1.2, 0, -1, 2, 2, 1], [-2, 2, -1, 2, 2.5, 1]);
const stock = useEngine('3.9.0-stable');

function projectOf(gltf: Gltf, colliders: Record<string, object>, settings = {}) {
  const objects = Object.fromEntries(Object.entries(colliders).map(([name, collider]) => [name, { collider }]));
  return new TestProject({
    'Yard.glb': gltf.glb(),
    'Yard.glb.import.json': JSON.stringify({ version: 1, objects, settings }),
  });
}

/** A landing may slide or roll a little. */
function expectResting({ position, shape }, [x, y, z]: number[]) {
  expect(position, shape).toEqual([expect.closeTo(x, 0), expect.closeTo(y, 1), expect.closeTo(z, 0)]);
}

test('every shape comes to rest on the floor, at the size and place of its mesh, and a ghost notices', () => {
  const shapes = ['box', 'sphere', 'capsule', 'cylinder', 'cone', 'hull'];
  const gltf = new Gltf().object('Floor-colonly', FLOOR).object('Sensor', CUBE, { translation: [0, 1, 0] });
  shapes.forEach((shape, i) => gltf.object(shape, CUBE, { translation: [i * 4, 1.2, 0], scale: [2, 2, 2] }));
  gltf.object('OnItsBase', boxes([-1, 0, -1, 1, 1, 1]), { translation: [0, 0.2, 9], rotation: turn(0, 30, 0) });
  const project = projectOf(gltf, {
    ...Object.fromEntries(shapes.map((shape) => [shape, { kind: 'dynamic', shape, mass: 40 }])),
    OnItsBase: { kind: 'dynamic' },
    Sensor: { kind: 'ghost' },
  });
  expect(project.reimport('--physics')['Yard.glb'].warnings).toEqual([]);
  const bodies = simulate(project.assets, 'Models/Yard.j3o', 3);
  shapes.forEach((shape, i) => {
    expect(bodies[shape]).toMatchObject({ shape: expect.stringMatching(new RegExp(shape, 'i')), mass: 40 });
    expectResting(bodies[shape], [i * 4, 1, 0]);
  });
  expectResting(bodies.OnItsBase, [0, 0, 9]);
  expect(bodies['Floor-colonly']).toMatchObject({ kind: 'static', shape: 'Mesh' });
  expect(bodies.Sensor.overlaps).toBe(1);
});

test('a concave mesh that moves is decomposed, once, and straddles what its hull would land on', () => {
  const gltf = new Gltf().object('Floor-convcol', FLOOR).object('Stone-col.001', CUBE, { translation: [0, 0.5, 0] });
  const project = projectOf(gltf.object('Arch', ARCH, { translation: [0, 2, 0] }), {
    Arch: { kind: 'dynamic', shape: 'mesh' },
  });
  project.reimport('--physics');
  const { Arch } = simulate(project.assets, 'Models/Yard.j3o', 2);
  expect(Arch.pieces).toBeGreaterThan(2);
  expect(Arch.position[1]).toBeLessThan(0.2);

  const cache = join(
    project.folder,
    listFiles(project.folder).find((path) => /cache-.*\.json$/.test(path)),
  );
  const saved = JSON.parse(readFileSync(cache, 'utf8'));
  for (const hulls of Object.values<any>(saved.memo)) hulls.length = 2;
  writeFileSync(cache, JSON.stringify(saved));
  project.reimport('--physics', '--force');
  expect(simulate(project.assets, 'Models/Yard.j3o', 0).Arch.pieces).toBe(2);
});

test('a part of a split file falls where the scene puts it', () => {
  const gltf = new Gltf().object('Floor-col', FLOOR).object('Crate', CUBE, { translation: [7, 0.7, 0] });
  const project = projectOf(gltf, { Crate: { kind: 'dynamic' } }, { split: 'objects', physics: true });
  project.reimport();
  expectResting(simulate(project.assets, 'Models/Yard.j3o', 2).Crate, [7, 0.5, 0]);
});

test('suffixes hide and drop objects with physics on; with it off, the model runs without Minie and says why', async () => {
  const gltf = new Gltf().object('Wall-colonly', CUBE).object('Guide-noimp', CUBE).object('Crate', CUBE);
  const project = projectOf(gltf, { Crate: { kind: 'dynamic' } });
  expect(project.reimport()['Yard.glb'].warnings).toEqual([expect.stringMatching(/"Crate" is left out.*"Physics"/)]);
  expect((await stock.load(project.assets, 'Models/Yard.j3o')).spatials).toHaveLength(4);

  expect(project.reimport('--physics')['Yard.glb'].status).toBe('converted');
  const { scene } = await previewOf(project, 'Yard.glb');
  expect(scene.root.children.map(({ name, kind, body }) => [name, kind, body.kind, body.shapes[0].shape.kind])).toEqual(
    [
      ['Wall-colonly', 'node', 'static', 'mesh'],
      ['Crate', 'geometry', 'dynamic', 'box'],
    ],
  );
});
