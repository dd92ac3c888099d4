import { expect, test } from 'vitest';
import { drawsWhenBatched } from '@common/scene/batching';
import { levelsOf } from '@common/scene/levels';
import { geometriesOf } from '@common/scene/tree';
import { converted } from '../../support/convert';
import { boundsOf, drawnPoints } from '../../support/drawn';
import { Gltf, QUAD, sphere, turn } from '../../support/gltf';

const sidecar = (edits = {}, settings = {}) => ({
  'Model.glb.import.json': JSON.stringify({ version: 1, settings: { batch: true, ...settings }, ...edits }),
});

function field(side: number, shape: object = QUAD) {
  const gltf = new Gltf();
  const mesh = gltf.mesh({ ...shape, material: gltf.material('Stone') });
  for (let i = 0; i < side * side; i++)
    gltf.node(`Prop${i}`, { mesh, translation: [(i % side) * 4, 0, Math.floor(i / side) * 4] });
  return { gltf, mesh };
}

const sortedPoints = (scene) =>
  drawnPoints(scene)
    .map((point) => point.map((value) => Math.round(value * 1000 + 0.25) + 0).join())
    .sort();

test('a level becomes compact regions, and every corner stays where it was', async () => {
  const { gltf, mesh } = field(32);
  const child = gltf.node('Mirrored', { mesh, scale: [-1, 2, 1], translation: [0, 3, 0] });
  gltf.node('Group', { children: [child], rotation: turn(0, 30, 0), scale: [2, 2, 2] });
  const [plain, batched] = [await converted(gltf), await converted(gltf, sidecar())];
  expect(sortedPoints(batched.scene)).toEqual(sortedPoints(plain.scene));
  const batches = geometriesOf(batched.scene.root);
  expect(batched.names).toHaveLength(batches.length);
  expect(batches.length).toBe(drawsWhenBatched(plain.scene));
  expect(batches.length).toBeLessThanOrEqual(40);
  for (const {
    mesh: { bound },
  } of batches)
    expect((bound.max[0] - bound.min[0]) * (bound.max[2] - bound.min[2])).toBeLessThan(128 ** 2 / 16);
  expect(Object.values(batched.models[0].details.batches).flat()).toHaveLength(1025);
});

test('what the game may need stays by itself, with all below it', async () => {
  const { gltf, mesh } = field(2);
  const glass = gltf.material('Glass', { baseColorFactor: [1, 1, 1, 0.5] }, { alphaMode: 'BLEND' });
  const handle = gltf.node('Handle', { mesh });
  gltf.clip('Open', [gltf.node('Door', { children: [handle] }), 'translation', [0, 1], [0, 0, 0, 1, 0, 0]]);
  gltf.node('Chest', { mesh, extras: { gold: 3 } });
  for (const name of ['Marked', 'Solid', 'Burning']) gltf.node(name, { mesh });
  gltf.node('Spawn');
  gltf.node('FromMaya', { mesh, extras: { currentUVSet: 'map1' } });
  gltf.object('Pane', { ...QUAD, material: glass }).object('Window', { ...QUAD, material: glass });
  const objects = { Marked: { keepApart: true }, Solid: { collider: { shape: 'box' } } };
  const looks = { Night: { controls: [{ className: 'game.Flicker', node: 'Burning' }] } };
  const { names, warnings } = await converted(gltf, sidecar({ objects, looks }, { physics: true }));
  expect(names.sort().join(' ')).toBe('Burning Chest Door Handle Marked Pane Solid Spawn Stone_Batch Window');
  expect(warnings).toEqual([]);
});

test('user data on the empty of a whole level does not keep its props apart', async () => {
  const { gltf } = field(7);
  gltf.node('Level', { children: [...Array(49).keys()], extras: { music: 'calm' }, translation: [5, 0, 0] });
  const { find, scene } = await converted(gltf, sidecar());
  expect(find('Level').children.map(({ name }) => name)).toEqual(['Stone_Batch', 'Stone_Batch_2']);
  expect(boundsOf(drawnPoints(scene))).toEqual(boundsOf(drawnPoints((await converted(gltf)).scene)));
});

test('objects that differ in a look are not merged, and the look names the batches', async () => {
  const { gltf } = field(2);
  gltf.json.extensions = { KHR_materials_variants: { variants: [{ name: 'Winter' }] } };
  const mappings = [{ material: gltf.material('Snow', { roughnessFactor: 0.2 }), variants: [0] }];
  const mesh = gltf.mesh({ ...QUAD, material: 0, extensions: { KHR_materials_variants: { mappings } } });
  for (const name of ['Roof', 'Wall']) gltf.node(name, { mesh });
  const [{ details, lookIndex }] = (await converted(gltf, sidecar())).models;
  expect(details.batches.Stone_Batch_2).toEqual(['Roof', 'Wall']);
  expect(JSON.parse(lookIndex.bytes.toString()).looks.Winter.materials).toEqual({
    Stone_Batch_2: { path: 'Models/Model.materials/Snow.j3m', bucket: 'Inherit' },
  });
});

test('a batch has the levels of detail of its objects', async () => {
  const { gltf } = field(2, sphere(16));
  gltf.object('Floor', { POSITION: QUAD.POSITION, NORMAL: QUAD.NORMAL, indices: QUAD.indices, material: 0 });
  const lengths = async (batch: boolean, name: string) =>
    levelsOf((await converted(gltf, sidecar({}, { lod: 'generate', batch }))).find(name).mesh).map((l) => l.length);
  const single = await lengths(false, 'Prop0');
  expect(single.length).toBeGreaterThan(2);
  expect(await lengths(true, 'Stone_Batch')).toEqual(single.map((length) => length * 4 + 6));
});

test('a mesh whose copies would take too much memory stays shared, with a warning', async () => {
  const { scene, warnings } = await converted(field(21, sphere(100)).gltf, sidecar());
  expect(new Set(geometriesOf(scene.root).map(({ mesh }) => mesh)).size).toBe(1);
  expect(warnings).toEqual([expect.stringMatching(/leaves out 441 objects \("Prop0", .*too much memory/)]);
});
