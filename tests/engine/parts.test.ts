import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { near } from '../support/convert';
import { listFiles } from '../support/files';
import { boundTo, Gltf, TRIANGLE } from '../support/gltf';
import { TestProject } from '../support/project';
import { useEngine, VERSIONS } from './engine';

function market({ crateAt = [4, 0, 6], lidHeight = 1 } = {}) {
  const gltf = new Gltf();
  const material = gltf.material('Wood');
  gltf.object('Crate', { ...TRIANGLE, material }, { translation: crateAt });
  gltf.object('Lid', { POSITION: [0, 0, 0, 1, 0, 0, 0, lidHeight, 0], material }, { translation: [-2, 1, 0] });
  gltf.clip('Open', [1, 'translation', [0, 1], [-2, 1, 0, -2, 3, 0]]);
  gltf.node('Rig', { translation: [0, 0, 9], children: [gltf.node('Hip')] });
  gltf.object('Body', { ...TRIANGLE, ...boundTo(0), material }, { skin: gltf.skin([2]) });
  gltf.clip('Jump', [2, 'translation', [0, 2], [0, 0, 0, 0, 2, 0]]);
  gltf.node('Spawn', { translation: [1, 2, 3] });
  return gltf.glb();
}

const splitProject = (settings = {}) =>
  new TestProject({
    'Market.glb': market(),
    'Market.glb.import.json': JSON.stringify({ version: 1, settings: { split: 'objects', ...settings } }),
  });
const part = (name: string) => `Models/Market.parts/${name}.j3o`;

describe.each(VERSIONS)('a split file in jME %s', (version) => {
  const engine = useEngine(version);

  test('each part stands at its own origin with its own clips, and the scene links to them in place', async () => {
    const project = splitProject();
    const { outputs, warnings } = project.reimport()['Market.glb'];
    expect(outputs).toEqual([
      'Models/Market.j3o',
      ...['Crate', 'Lid', 'Rig'].map(part),
      'Models/Market.materials/Wood.j3m',
    ]);
    expect(warnings).toEqual([]);

    const lid = await engine.load(project.assets, part('Lid'), { clip: 'Open', time: 0.5 });
    expect([lid.spatials[0].clips, lid.find('Lid').position]).toEqual([{ Open: 1 }, near([0, 1, 0])]);
    const rig = await engine.load(project.assets, part('Rig'), { clip: 'Jump', time: 1, vertices: true });
    expect(rig.find('Body').vertices.flat().slice(0, 3)).toEqual(near([0, 1, 0]));

    const whole = await engine.load(project.assets, 'Models/Market.j3o', { vertices: true });
    const firstVertexOf = (name: string) =>
      whole.spatials
        .find((each) => each.name === name && each.vertices)
        .vertices.flat()
        .slice(0, 3);
    expect(['Crate', 'Lid', 'Body'].flatMap(firstVertexOf)).toEqual(near([4, 0, 6, -2, 1, 0, 0, 0, 9]));
    expect([whole.find('Crate').type, whole.find('Spawn').position]).toEqual(['AssetLinkNode', [1, 2, 3]]);
  });

  test('scale and origin apply to each part, and the scene stays together', async () => {
    const project = splitProject({ scale: 2, origin: 'center' });
    project.reimport();
    const cornerIn = async (model: string) => {
      const { spatials } = await engine.load(project.assets, model, { vertices: true });
      return spatials
        .find((each) => each.name === 'Crate' && each.vertices)
        .vertices.flat()
        .slice(0, 3);
    };
    expect(await cornerIn(part('Crate'))).toEqual(near([-1, -1, 0]));
    expect(await cornerIn('Models/Market.j3o')).toEqual(near([8, 0, 12]));
  });
});

test('changing one part rewrites that one, and moving one rewrites only the scene', () => {
  const project = splitProject();
  const stamps = () =>
    listFiles(project.assets).map((path) => `${path} ${statSync(join(project.assets, path)).mtimeMs}`);
  const rewrittenBy = (model: Uint8Array) => {
    const before = stamps();
    project.write({ 'Market.glb': model }).reimport();
    return stamps().flatMap((stamp) => (before.includes(stamp) ? [] : stamp.split(' ')[0]));
  };
  project.reimport();
  expect(rewrittenBy(market({ lidHeight: 2 }))).toEqual([part('Lid')]);
  expect(rewrittenBy(market({ lidHeight: 2, crateAt: [0.1, 7, 0.3] }))).toEqual(['Models/Market.j3o']);
});

test('without the whole scene, what no part holds is named; without splitting, the parts go', () => {
  const project = splitProject({ wholeScene: false, split: 'collections' });
  const { outputs, warnings } = project.reimport()['Market.glb'];
  expect(outputs.filter((path) => path.endsWith('.j3o'))).toEqual(['Crate', 'Lid', 'Rig'].map(part));
  expect(warnings).toEqual([expect.stringContaining('split by top-level object'), expect.stringContaining('"Spawn"')]);
  project.write({ 'Market.glb.import.json': '{ "version": 1 }' }).reimport();
  expect(listFiles(project.assets).filter((path) => path.endsWith('.j3o'))).toEqual(['Models/Market.j3o']);
});
