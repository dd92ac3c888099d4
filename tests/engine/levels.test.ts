import { describe, expect, test } from 'vitest';
import { levelsOf } from '@common/scene/levels';
import { converted } from '../support/convert';
import { Gltf, QUAD, sphere, TRIANGLE } from '../support/gltf';
import { TestProject } from '../support/project';
import { useEngine, VERSIONS } from './engine';

const UNLIT = { extensions: { KHR_materials_unlit: {} } };
const sidecar = (lod: string) => ({ 'Model.glb.import.json': JSON.stringify({ version: 1, settings: { lod } }) });

describe.each(VERSIONS)('levels of detail in jME %s', (version) => {
  const engine = useEngine(version);

  async function nearAndFar(gltf: Gltf, lod: string, name: string) {
    const project = new TestProject({ 'Model.glb': gltf.glb(), ...sidecar(lod) });
    expect(project.reimport()['Model.glb'].warnings).toEqual([]);
    const from = (distance: number) =>
      engine.load(project.assets, 'Models/Model.j3o', { eye: [0, 0, distance], fieldOfView: 45, size: 512 });
    const [close, distant] = [await from(3), await from(100)];
    expect([close, distant].map(({ colorAt }) => colorAt(0.5, 0.5)[0])).toEqual([255, 255]);
    return { spatials: close.spatials, triangles: [close, distant].map(({ find }) => find(name).trianglesDrawn) };
  }

  test('generated ones draw fewer triangles far away', async () => {
    const gltf = new Gltf();
    gltf.object('Ball', { ...sphere(32), material: gltf.material('White', {}, UNLIT) });
    const { triangles } = await nearAndFar(gltf, 'generate', 'Ball');
    expect(triangles[0]).toBe(2048);
    expect(triangles[1]).toBeLessThan(600);
  });

  test('named ones become one geometry, wherever they stood', async () => {
    const gltf = new Gltf();
    const material = gltf.material('White', {}, UNLIT);
    gltf.object('Ball_LOD1', { ...sphere(4), material }, { translation: [9, 0, 0] });
    gltf.object('Ball_LOD0', { ...sphere(32), material });
    const { spatials, triangles } = await nearAndFar(gltf, 'names', 'Ball_LOD0');
    expect([spatials.length, ...triangles]).toEqual([2, 2048, 32]);
  });
});

test('levels are matched by material, and those that cannot or may not be merged are named', async () => {
  const gltf = new Gltf();
  const [bark, leaf, card] = ['Bark', 'Leaf', 'Card'].map((name) => gltf.material(name));
  const flat = { POSITION: QUAD.POSITION, indices: QUAD.indices };
  gltf.object(
    'Tree_LOD0',
    [bark, leaf].map((material) => ({ ...flat, material })),
  );
  gltf.object('Tree_LOD1', { ...TRIANGLE, material: leaf }, { scale: [3, 3, 3] });
  gltf.object('Bush_LOD0', { ...flat, material: leaf }).object('Bush_LOD1', { ...TRIANGLE, material: card });

  const { find, warnings } = await converted(gltf, sidecar('names'));
  const lengths = (name: string) => levelsOf(find(name).mesh).map(({ length }) => length);
  expect([lengths('Tree_LOD0_Bark'), lengths('Tree_LOD0_Leaf')]).toEqual([[6], [6, 3]]);
  expect(Math.max(...find('Tree_LOD0_Leaf').mesh.positions)).toBe(3);
  expect(warnings).toEqual([expect.stringMatching(/"Bush_LOD0" and "Bush_LOD1".*another material/)]);
  expect((await converted(gltf)).warnings[0]).toMatch(/"Tree_LOD0" and "Tree_LOD1".*"Levels of detail"/);
});
