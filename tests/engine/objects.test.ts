import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { near } from '../support/convert';
import { CORPUS, hasCorpus, readFiles } from '../support/files';
import { Gltf, QUAD, TRIANGLE, turn } from '../support/gltf';
import { knight } from '../support/knight';
import { TestProject } from '../support/project';
import { expectColor, HEADLIGHT, useEngine, VERSIONS } from './engine';

function withLights(...lights: object[]) {
  const gltf = new Gltf();
  gltf.json.asset.generator = 'Khronos glTF Blender I/O';
  gltf.json.extensions = { KHR_lights_punctual: { lights } };
  return gltf;
}
const holding = (light: number) => ({ extensions: { KHR_lights_punctual: { light } } });

describe.each(VERSIONS)('objects in jME %s', (version) => {
  const engine = useEngine(version);

  test('custom properties keep their types, in lists and maps too', async () => {
    const extras = {
      count: 2,
      mass: 'float:2.0',
      minus: -1,
      big: 2 ** 40,
      on: false,
      text: 'é "x"',
      ints: [1, -2],
      words: ['x', null],
      deep: { a: [0.5, { b: true }] },
    };
    const { find } = await engine.open(new Gltf().object('Crate', TRIANGLE, { extras }))();
    expect(find('Crate').userData).toEqual({
      count: 'Integer 2',
      mass: 'Float 2.0',
      minus: 'Integer -1',
      big: 'Long 1099511627776',
      on: 'Boolean false',
      text: 'String é "x"',
      ints: ['Integer 1', 'Integer -2'],
      words: ['String x', null],
      deep: { a: ['Float 0.5', { b: 'Boolean true' }] },
    });
  });

  test('edits give objects their cull hint, shadow mode and bucket, and leave others out', async () => {
    const objects = {
      ':root': { shadowMode: 'Receive' },
      Sword: { cullHint: 'Always', shadowMode: 'Cast' },
      Gem: { leaveOut: true },
      Body: { cullHint: 'Never' },
      Shield: { queueBucket: 'Translucent' },
    };
    const project = new TestProject({
      'A.glb': knight(),
      'A.glb.import.json': JSON.stringify({ version: 1, objects }),
    });
    project.reimport();
    const { find } = await engine.load(project.assets, 'Models/A.j3o');
    expect(find('Gem')).toBeUndefined();
    expect(find('Sword')).toMatchObject({ cullHint: 'Always', shadowMode: 'Cast' });
    expect(find('Body')).toMatchObject({ cullHint: 'Never', shadowMode: 'Receive', bucket: 'Opaque' });
    expect(find('Shield')).toMatchObject({ cullHint: 'Inherit', bucket: 'Translucent' });
  });

  test.each([118, 127, 200])('%i shapes of list load, and one too long arrives as text', async (count) => {
    const extras = Object.fromEntries(
      Array.from({ length: count }, (_, i) => [`list${i}`, Array(1 + (i % 127)).fill(i < 127 ? 7 : 'x')]),
    );
    const { userData } = (
      await engine.open(new Gltf().object('Crate', TRIANGLE, { extras: { ...extras, long: Array(128).fill(1) } }))()
    ).find('Crate');
    Object.entries(extras).forEach(([key, list]) => expect(userData[key]).toHaveLength(list.length));
    expect(userData.long).toBe(`String ${JSON.stringify(Array(128).fill(1))}`);
  });

  test('lights and cameras follow their nodes and aim as in glTF', async () => {
    const gltf = withLights({ type: 'point', intensity: 0 }, { type: 'spot', spot: { outerConeAngle: Math.PI / 2 } });
    const aimedLeft = { rotation: turn(0, 90, 0) };
    const lamp = gltf.node('Lamp', holding(0));
    gltf.node('Spot', { ...holding(1), ...aimedLeft });
    const eye = gltf.node('Eye', {
      camera: gltf.add('cameras', { type: 'perspective', perspective: { yfov: 1, znear: 0.1 } }),
      ...aimedLeft,
    });
    gltf.clip(
      'Go',
      [lamp, 'translation', [0, 2], [0, 0, 0, 0, 4, 0]],
      [eye, 'rotation', [0, 2], [...turn(90, 0, 0), ...turn(90, 0, 0)]],
    );
    const load = engine.open(gltf);
    expect((await load()).find('Eye')).toMatchObject({ type: 'CameraNode', looksAlong: near([-1, 0, 0]) });
    const { spatials, find } = await load({ clip: 'Go', time: 1 });
    expect(find('Eye').looksAlong).toEqual(near([0, 1, 0]));
    expect(spatials[0].lights).toEqual([
      { name: 'Lamp', type: 'Point', position: near([0, 2, 0]) },
      { name: 'Spot', type: 'Spot', direction: near([-1, 0, 0]) },
    ]);
  });

  test.each([
    ['a sun of strength 1', { type: 'directional', intensity: 683 }, 1 / Math.PI],
    ['a 100 W lamp two metres away', { type: 'point', intensity: 5435 }, 100 / (4 * Math.PI ** 2 * 4)],
  ])('%s is as bright as in Blender', async (_, light, linear) => {
    const gltf = withLights(light).object('Wall', QUAD);
    gltf.node('Light', { ...holding(0), translation: [0, 0, 2] });
    const grey = 255 * (1.055 * linear ** (1 / 2.4) - 0.055);
    expectColor((await engine.open(gltf)()).colorAt(0.5, 0.5), [grey, grey, grey], 8);
  });

  test('points, lines and a mesh of over 65,536 vertices draw', async () => {
    const gltf = new Gltf();
    [0, 1, 2, 3].forEach((mode) =>
      gltf.object(`Mode${mode}`, { POSITION: QUAD.POSITION, mode }, { scale: [0.9, 0.9, 0.9] }),
    );
    const POSITION = new Float32Array(70_000 * 3);
    POSITION.set([0, 0, 0, 0.5, 0, 0, 0, 0.5, 0], POSITION.length - 9);
    gltf.object('Large', {
      POSITION,
      NORMAL: POSITION.map((_, i) => Number(i % 3 === 2)),
      indices: [69_997, 69_998, 69_999],
    });
    const { colorAt } = await engine.open(gltf)({ suns: HEADLIGHT });
    expect([colorAt(0.55, 0.45)[0], colorAt(0.05, 0.5)[0], colorAt(0.3, 0.7)[0]]).toEqual([255, 255, 0]);
  });

  async function expectAllToDraw(project: TestProject) {
    const assets = Object.values<any>(project.reimport());
    expect(assets.length).toBeGreaterThan(0);
    for (const { outputs, status } of assets) {
      expect(status).toBe('converted');
      const { image } = await engine.load(project.assets, outputs[0], { suns: HEADLIGHT, reach: 2, eye: [1, 2, 5] });
      expect(
        image.data.some((value, i) => i % 4 < 3 && value > 0),
        outputs[0],
      ).toBe(true);
    }
  }

  test('the sample project loads and draws', () =>
    expectAllToDraw(new TestProject({ ...readFiles('resources/sample/Jungle'), 'jme-studio.json': '{"version":1}' })));

  test.skipIf(!hasCorpus)("the corpus's characters load and draw, the Knight with all that he holds", async () => {
    const project = new TestProject();
    for (const file of [
      'game/kaykit-adventurers/Characters/gltf/Knight.glb',
      'blender5/character.glb',
      'game/godot-platformer/player/player.glb',
    ]) {
      cpSync(join(CORPUS, file), join(project.folder, file.split('/').at(-1)));
    }
    await expectAllToDraw(project);
    const { spatials, find } = await engine.load(project.assets, 'Models/Knight.j3o');
    expect(Object.keys(spatials[0].clips)).toHaveLength(76);
    for (const name of ['1H_Sword', '2H_Sword', '1H_Sword_Offhand', 'Round_Shield', 'Spike_Shield'])
      expect(find(name).type).toBe('Geometry');
  });
});
