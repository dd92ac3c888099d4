import { expect, test } from 'vitest';
import { converted } from '../../../support/convert';
import { boundTo, Gltf, TRIANGLE } from '../../../support/gltf';

function car(...materials: string[]) {
  const gltf = new Gltf();
  gltf.node('Car', {
    mesh: gltf.mesh(
      materials.map((name) => ({ ...TRIANGLE, material: gltf.material(name) })),
      { name: 'Cube.001' },
    ),
  });
  return gltf;
}

test("the object's name wins, and its parts are named after their materials in any order", async () => {
  expect((await converted(car('Paint'))).names).toEqual(['Car']);
  expect((await converted(car('Paint', 'Glass'))).names).toEqual(['Car', 'Car_Paint', 'Car_Glass']);
  expect((await converted(car('Glass', 'Paint'))).find('Car_Paint').material.name).toBe('Paint');
});

test("an artist's name beats a derived one, and a true duplicate gets a suffix and a warning", async () => {
  const { names, warnings } = await converted(car('Paint', 'Glass').object('Car_Paint').object('Car'));
  expect(names).toEqual(['Car', 'Car_Paint_2', 'Car_Glass', 'Car_Paint', 'Car_2']);
  expect(warnings).toEqual(['Some objects share a name, so a number tells them apart: "Car_2".']);
});

test('materials whose file names would clash get the same files in any order', async () => {
  const pathsOf = async (...names: string[]) =>
    Object.fromEntries(
      (await converted(car(...names))).materials.map(({ source, path }) => [source.name, path.split('/').at(-1)]),
    );
  const expected = { Wood: 'Wood.j3m', wood: 'wood_2.j3m', '../a:b': '_._a_b.j3m' };
  expect(await pathsOf('wood', 'Wood', '../a:b')).toEqual(expected);
  expect(await pathsOf('../a:b', 'Wood', 'wood')).toEqual(expected);
});

test('a bone and an object may share a name, and unnamed clips are numbered', async () => {
  const gltf = new Gltf();
  const bone = gltf.node('Head');
  gltf
    .object('Head', { ...TRIANGLE, ...boundTo(0) }, { skin: gltf.skin([bone]) })
    .clip(undefined, [bone, 'scale', [0], [1, 1, 1]]);
  const { names, scene } = await converted(gltf);
  expect([names, scene.clips[0].name]).toEqual([['Head', 'Head'], 'anim_0']);
});

test('custom properties come from objects, meshes, bones and the scene', async () => {
  const gltf = new Gltf();
  gltf.node('A', {
    extras: { hits: 3 },
    mesh: gltf.mesh(TRIANGLE, { extras: { hits: 'float:1.0', note: '2.0', targetNames: [] } }),
  });
  gltf.skin([gltf.node('Bone', { extras: { ik: true } })]);
  gltf.json.scenes = [{ nodes: [0, 1], extras: { level: 'cave' } }];
  const { find, scene } = await converted(gltf);
  expect(find('A').userData).toEqual({
    hits: { type: 'int', value: 3 },
    'mesh.hits': { type: 'float', value: 1 },
    note: { type: 'string', value: '2.0' },
  });
  expect([find('Bone').userData.ik.value, scene.root.userData.level.value]).toEqual([true, 'cave']);
});

test('a lamp has a finite range, even at zero power, and keeps one that it was given', async () => {
  const gltf = new Gltf();
  gltf.json.extensions = {
    KHR_lights_punctual: {
      lights: [
        { type: 'point', intensity: 0 },
        { type: 'point', range: 7 },
      ],
    },
  };
  [0, 1].forEach((light) => gltf.node(`L${light}`, { extensions: { KHR_lights_punctual: { light } } }));
  const { find } = await converted(gltf);
  expect([find('L0').light, find('L1').light.range]).toEqual([{ kind: 'point', color: [0, 0, 0], range: 1 }, 7]);
});

test('a camera keeps its lens, and an orthographic one says what the game must do', async () => {
  const gltf = new Gltf();
  gltf.node('Eye', {
    camera: gltf.add('cameras', {
      type: 'perspective',
      perspective: { yfov: Math.PI / 2, aspectRatio: 2, znear: 0.5 },
    }),
  });
  gltf.node('Map', {
    camera: gltf.add('cameras', { type: 'orthographic', orthographic: { xmag: 3, ymag: 2, znear: 1, zfar: 9 } }),
  });
  const { find, warnings } = await converted(gltf);
  expect(find('Eye').camera).toEqual({ near: 0.5, far: 5000, halfWidth: 1, halfHeight: 0.5 });
  expect(find('Map').userData.parallelProjection.value).toBe(true);
  expect(warnings).toEqual([expect.stringMatching(/"Map".*setParallelProjection/)]);
});
