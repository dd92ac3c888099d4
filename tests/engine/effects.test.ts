import { describe, expect, test } from 'vitest';
import { near } from '../support/convert';
import { writeFiles } from '../support/files';
import { boundTo, Gltf, QUAD, TRIANGLE } from '../support/gltf';
import { png } from '../support/images';
import { TestProject } from '../support/project';
import { expectColor, HEADLIGHT, useEngine, VERSIONS } from './engine';

const GREEN = [0, 1, 0, 1];
const STILL = { rate: 50, life: [5, 5], velocity: [0, 0, 0], size: [0.5, 0.5], startColor: GREEN, endColor: GREEN };

function torch(name = 'Torch') {
  const gltf = new Gltf();
  const material = gltf.material(
    'Wood',
    { baseColorFactor: [1, 0, 0, 1] },
    { extensions: { KHR_materials_unlit: {} } },
  );
  gltf.object(
    name,
    { ...QUAD, POSITION: QUAD.POSITION.map((value) => value / 20), material },
    { translation: [-0.5, -0.5, 0], extras: { fuel: 3 } },
  );
  gltf.node('Body', {
    mesh: gltf.mesh({ POSITION: TRIANGLE.POSITION.map((value) => value / 99), ...boundTo(0) }),
    skin: gltf.skin([gltf.node('Hand', { translation: [0.9, 0.9, 0] })]),
  });
  return gltf.clip('Lift', [0, 'translation', [0, 1], [-0.5, 0.5, 0, -0.5, 0.5, 0]]).glb();
}

function projectOf(all: Record<string, object>) {
  const project = new TestProject();
  for (const [name, effects] of Object.entries(all))
    project.write({ [`${name}.glb`]: torch(), [`${name}.glb.import.json`]: JSON.stringify({ version: 1, effects }) });
  writeFiles(project.assets, { 'Sheet.png': png(16, 8, (x) => (x < 8 ? [0, 0, 255] : [255, 255, 0])) });
  expect(Object.values<any>(project.reimport()).flatMap(({ error, warnings }) => error ?? warnings)).toEqual([]);
  return project;
}

/** Half a metre wide, in the middle of the picture. */
const middle = (geometry: object, extra = {}) => ({
  Fire: { ...STILL, node: 'Torch', position: [0.5, 0.5, 0], geometry: { sprite: 'plain', ...geometry }, ...extra },
});

describe.each(VERSIONS)('in jME %s', (version) => {
  const engine = useEngine(version);
  const showing =
    (project: TestProject) =>
    (name: string, options = {}) =>
      engine.load(project.assets, `Models/${name}.j3o`, {
        seconds: 0.5,
        suns: HEADLIGHT,
        fieldOfView: 22.6,
        ...options,
      });

  test('points and quads are stock emitters of the size asked for, which play sheets and follow clips and bones', async () => {
    const sheet = middle(
      { kind: 'quads', image: 'Sheet.png', columns: 2, isAdditive: false },
      { capacity: 1, life: [1, 1], startColor: [1, 1, 1, 1], endColor: [1, 1, 1, 1] },
    );
    const fall = middle(
      { kind: 'quads', sprite: 'glow' },
      { capacity: 1, gravity: [0, -4, 0], volume: { kind: 'box', size: [0, 0, 0.1] } },
    );
    const bone = {
      Fire: { ...STILL, node: 'bone:Hand', position: [-0.9, -0.9, 0], volume: { kind: 'sphere', radius: 0.01 } },
    };
    const show = showing(
      projectOf({ points: middle({ kind: 'points' }), quads: middle({ kind: 'quads' }), sheet, fall, bone }),
    );
    for (const name of ['points', 'quads']) {
      const { find, colorAt } = await show(name);
      expect(find('Fire')).toMatchObject({ type: 'ParticleEmitter', particles: expect.closeTo(25, -0.7) });
      expect(find('Torch')).toMatchObject({
        type: 'Node',
        userData: { fuel: 'Integer 3' },
        position: near([-0.5, -0.5, 0]),
      });
      expect([colorAt(0.4, 0.6), colorAt(0.35, 0.5), colorAt(0.25, 0.75)], name).toEqual([
        [0, 255, 0],
        [0, 0, 0],
        [255, 0, 0],
      ]);
    }
    expectColor((await show('quads', { clip: 'Lift' })).colorAt(0.5, 0.05), [0, 255, 0]);
    expectColor((await show('sheet', { seconds: 0.3 })).colorAt(0.5, 0.5), [0, 0, 255]);
    expectColor((await show('sheet', { seconds: 0.8 })).colorAt(0.5, 0.5), [255, 255, 0]);
    expectColor((await show('fall')).colorAt(0.5, 0.75), [0, 250, 0], 15);
    expect((await show('bone')).colorAt(0.5, 0.5)[1]).toBeGreaterThan(200);
  });

  test('the helper draws every geometry and fills every volume, and without it the model is as it was', async () => {
    const oldest = { overflow: 'oldest', capacity: 2 };
    const follower = {
      ...STILL,
      node: ':root',
      position: [9, 9, 9],
      volume: { kind: 'particles', source: 'Fire' },
      geometry: { kind: 'quads', sprite: 'plain' },
    };
    const show = showing(
      projectOf({
        points: middle({ kind: 'points' }, oldest),
        quads: middle({ kind: 'quads' }, { ...oldest, velocity: [1, 0, 0] }),
        chips: middle({ kind: 'meshes' }),
        copies: middle({ kind: 'meshes', mesh: 'Torch' }),
        trails: middle({ kind: 'trails', seconds: 1 }, { capacity: 1, velocity: [1.6, 0, 0], size: [0.1, 0.1] }),
        faces: middle({ kind: 'quads' }, { volume: { kind: 'faces' } }),
        vertices: middle({ kind: 'quads' }, { volume: { kind: 'vertices' } }),
        particles: { ...middle({ kind: 'points' }, { size: [0, 0] }), Follower: follower },
      }),
    );
    for (const name of ['points', 'quads', 'chips', 'trails', 'faces', 'vertices', 'particles', 'copies']) {
      const { colorAt } = await show(name, { withHelper: true });
      const [red, green] = colorAt(0.54, 0.5);
      expect([red > 100, green > 100], `${name}: ${[red, green]}`).toEqual([name === 'copies', name !== 'copies']);
      expect([colorAt(0.5, 0.3), colorAt(0.8, 0.5)[1] > 100], name).toEqual([[0, 0, 0], name === 'trails']);
    }
    const plain = await show('chips');
    expect([plain.colorAt(0.5, 0.5), plain.colorAt(0.25, 0.75)]).toEqual([
      [0, 0, 0],
      [255, 0, 0],
    ]);
  });
});

test('an effect follows its object through a rename, and what it lacks is told', () => {
  const project = projectOf({ A: middle({ kind: 'meshes', mesh: 'Torch' }) });
  expect(project.write({ 'A.glb': torch('Lamp') }).reimport()['A.glb'].warnings).toEqual([
    expect.stringContaining('now called "Lamp"'),
  ]);
  expect(project.output('Models/A.j3o')).toMatch(/"mesh":"Lamp".*"node":"Lamp"/);

  const effects = middle({ kind: 'quads', image: 'Gone.png' }, { node: ':root', volume: { kind: 'particles' } });
  expect(
    project.write({ 'A.glb.import.json': JSON.stringify({ version: 1, effects }) }).reimport()['A.glb'].warnings,
  ).toEqual([
    expect.stringContaining('names no effect'),
    expect.stringContaining('Gone.png, which the game does not have'),
  ]);
});
