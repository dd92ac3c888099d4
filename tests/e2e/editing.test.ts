import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readJ3o } from '@main/formats/j3o/read';
import { listFiles, writeFiles } from '../support/files';
import { Gltf, QUAD, quadWith, TRIANGLE } from '../support/gltf';
import { flatPng } from '../support/images';
import { sidecarOf } from './app';
import { BLUE, eventually, GREEN, quad, RED, studioWith } from './fixtures';

const PAINT = 'Models/A.materials/Paint.j3m';

test('the preview follows a drag before anything is saved; then come the mark, undo, redo and reset', async () => {
  const { app, project } = await studioWith({ 'A.glb': quad(RED) });
  await app.tab('Material');
  const picker = app.control('BaseColor');
  await picker.evaluate(
    (input: HTMLInputElement) => ((input.value = '#0000ff'), input.dispatchEvent(new Event('input'))),
  );
  await eventually(() => app.colorAt()).toBe('blue');
  expect(sidecarOf(project, 'A.glb')).toBeUndefined();
  await picker.dispatchEvent('change');
  await eventually(() => project.output(PAINT)).toContain('BaseColor : 0 0 1 1');

  await app.canvas.press('Control+z');
  await eventually(() => app.colorAt()).toBe('red');
  await eventually(() => project.output(PAINT)).toContain('BaseColor : 1 0 0 1');
  await app.canvas.press('Control+Shift+z');
  await eventually(() => app.colorAt()).toBe('blue');
  await app.button('Reset BaseColor to Blender’s').click();
  await eventually(() => app.colorAt()).toBe('red');
  await eventually(() => sidecarOf(project, 'A.glb')).toBeUndefined();
});

test("texture slots, render state, a custom definition and the game's own material", async () => {
  const game = {
    'My Maps/green.png': flatPng([0, 255, 0]),
    'MatDefs/Toon.j3md':
      'MaterialDef Toon {\n MaterialParameters {\n Color Tint\n // How many shades.\n Int Bands : 3\n }\n}',
    'Materials/Sky.j3m':
      'Material Sky : Common/MatDefs/Misc/Unshaded.j3md {\n MaterialParameters {\n Color : 0 0 1 1\n }\n}',
  };
  const { app, project, page } = await studioWith(
    { 'A.glb': quad([1, 1, 0, 1]) },
    {},
    ({ assets }) => void writeFiles(assets, game),
  );
  await app.tab('Material');
  await app.pickTexture('BaseColorMap', 'My Maps/green.png');
  await eventually(() => app.colorAt()).toBe('green');
  await app.button('Options of BaseColorMap').click();
  await app.choose('Wrap across', 'MirroredRepeat');
  await app.button('Render state').click();
  await app.choose('FaceCull', 'Off');
  await eventually(() => project.output(PAINT)).toMatch(
    /BaseColorMap : WrapMirroredRepeat_S WrapRepeat_T \w+ \w+ "My Maps\/green\.png"[^]*FaceCull Off/,
  );

  await app.choose('Definition', 'Toon.j3md');
  await app.region('Viewport').getByText('Toon.j3md is a custom shader, previewed as Unshaded.j3md.').waitFor();
  await eventually(() => app.colorAt()).toBe('yellow');
  expect([await app.control('Bands').inputValue(), await page.getByTitle('Bands: How many shades.').count()]).toEqual([
    '3',
    1,
  ]);
  await app.type('Bands', 5);
  await eventually(() => project.output(PAINT)).toMatch(
    /: MatDefs\/Toon\.j3md \{\s+MaterialParameters \{\s+Tint : 1 1 0 1\s+Bands : 5\s+\}/,
  );

  await app.type('Use game’s .j3m', 'Materials/Sky.j3m');
  await eventually(() => app.colorAt()).toBe('blue');
  expect(listFiles(project.assets)).not.toContain(PAINT);
  await app.type('Use game’s .j3m', '../outside.j3m');
  await page.getByText(/must be a path below the assets root/).waitFor();
  expect(app.errors.splice(0)).toHaveLength(1);
  await eventually(() => app.control('Use game’s .j3m').inputValue()).toBe('Materials/Sky.j3m');
});

test("the preview switches between the file's variant and a new look, which the game gets as files", async () => {
  const gltf = quadWith((file) => ({
    pbr: { baseColorFactor: RED },
    mesh: {
      extensions: {
        KHR_materials_variants: {
          mappings: [{ material: file.material('Moss', { baseColorFactor: GREEN }), variants: [0] }],
        },
      },
    },
  }));
  gltf.json.extensions = { KHR_materials_variants: { variants: [{ name: 'Old' }] } };
  const { app, project } = await studioWith({ 'A.glb': gltf.glb() }, { lighting: 'model' });
  await app.tab('Looks');
  await app.button('Add a look').click();
  await app.type('Name of the look', 'Ice');
  expect(await app.colorAt()).toBe('nothing');
  await app.button('Add a light').click();
  await eventually(() => app.colorAt()).toBe('red');
  await app.type('Add a control class', 'my.game.Shiver');
  await app.tab('Material');
  await app.control('BaseColor').fill('#0000ff');
  await app.choose('Lighting', 'Studio');
  for (const [look, color] of [
    ['Look: Old', 'green'],
    ['Default look', 'red'],
    ['Look: Ice', 'blue'],
  ]) {
    await app.choose('Look', look);
    await eventually(() => app.colorAt()).toBe(color);
  }
  await eventually(() => JSON.parse(project.output('Models/A.looks.json')).looks.Ice).toMatchObject({
    materials: { Quad: { path: 'Models/A.looks/Ice/Paint.j3m' } },
    lights: [{ kind: 'point' }],
    controls: [{ className: 'my.game.Shiver', node: ':root' }],
  });
  expect(listFiles(project.assets).filter((name) => name.endsWith('.j3o'))).toEqual(['Models/A.j3o']);
});

test('user data is edited with the editors that the project describes, lists and maps too', async () => {
  const described = {
    userData: {
      health: { type: 'int', min: 0, max: 100, step: 5 },
      team: { choices: ['red', 'blue'] },
      glow: { type: 'color' },
      target: { type: 'node' },
      sound: { type: 'assetPath', extensions: ['ogg'] },
      drops: { type: 'list', element: { type: 'map', fields: { count: { type: 'int', min: 1 } } } },
    },
    materialParameters: { Roughness: { choices: [0.2, 1] } },
  };
  const gltf = new Gltf().object('Crate', QUAD, { extras: { health: 10, team: 'red', old: true } }).object('Lid');
  const files = { 'A.glb': gltf.glb(), 'jme-studio.properties.json': JSON.stringify(described) };
  const { app, project, page } = await studioWith(
    files,
    {},
    ({ assets }) => void writeFiles(assets, { 'Sounds/creak.ogg': 'x', 'a.txt': 'x' }),
  );
  await page.getByRole('treeitem', { name: 'Crate' }).click();
  await app.tab('Object');
  await app.type('health', 142);
  await app.choose('team', 'blue');
  await app.button('Remove old').click();
  for (const key of ['glow', 'target', 'sound', 'drops']) {
    await app.control('New key').fill(key);
    await app.button('Add user data').click();
  }
  await app.control('glow').fill('#ff0000');
  await app.choose('target', 'Lid');
  expect(
    await page
      .getByRole('group', { name: 'sound' })
      .locator('option')
      .evaluateAll((options: HTMLOptionElement[]) => options.map(({ value }) => value)),
  ).toEqual(['Sounds/creak.ogg']);
  await app.button('Add to drops').click();
  await app.type('drops 0 count', 3);

  const inGame = () =>
    readJ3o(readFileSync(join(project.assets, 'Models/A.j3o')), () => null).root.children[0].userData;
  await eventually(inGame).toEqual({
    health: { type: 'int', value: 100 },
    team: { type: 'string', value: 'blue' },
    glow: { type: 'list', value: RED.map((value) => ({ type: 'float', value })) },
    target: { type: 'string', value: 'Lid' },
    sound: { type: 'string', value: '' },
    drops: { type: 'list', value: [{ type: 'map', value: { count: { type: 'int', value: 3 } } }] },
  });
  await app.tab('Material');
  expect(await app.control('Roughness').locator('option').allInnerTexts()).toEqual(['0.2', '1']);
});

test('edits outlive a change in Blender, a hand edit shows up as one, and orphans can be reassigned or dropped', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED), 'B.glb': quad(GREEN, 'Stone') });
  await app.tab('Material');
  await app.type('Roughness', 0.5);
  await eventually(() => project.output(PAINT)).toContain('Roughness : 0.5');
  await app.button('All up to date').waitFor();
  writeFiles(project.assets, { [PAINT]: project.output(PAINT).replace('Metallic : 0', 'Metallic : 0.1') });
  project.write({ 'A.glb': quad(BLUE) });
  await app.reimport();
  await eventually(() => app.colorAt()).toBe('blue');
  await app.button('Reset Metallic to Blender’s').waitFor();
  expect(await app.control('Roughness').inputValue()).toBe('0.5');

  const rebuilt = new Gltf();
  project.write({
    'A.glb': rebuilt.object('Sail', { ...TRIANGLE, material: rebuilt.material('Cloth') }, { scale: [2, 2, 2] }).glb(),
  });
  await app.reimport();
  await app.tab('Asset');
  await app.choose('Reassign to', 'Cloth', app.region('Orphaned edits'));
  await eventually(() => project.output('Models/A.materials/Cloth.j3m')).toContain('Roughness : 0.5');

  await app.button('All up to date').waitFor();
  rmSync(join(project.folder, 'A.glb'));
  await app.reimport();
  await app.choose('Reassign to', 'B.glb', app.region('Edits of missing files'));
  await app
    .button('Drop', page.getByRole('group', { name: 'The material “Cloth” is no longer in the source.' }))
    .click();
  await eventually(() => listFiles(project.folder).filter((name) => name.endsWith('.import.json'))).toEqual([]);
});
