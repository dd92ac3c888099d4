import { expect, onTestFinished, test } from 'vitest';
import { Gltf, QUAD } from '../support/gltf';
import { flatPng, photoPng } from '../support/images';
import { freePort } from '../support/ports';
import { TestProject } from '../support/project';
import { VERSIONS } from './engine';
import { startGame } from './game';

function crate({ name = 'Lid', roughness = 0.25, to = 1 } = {}) {
  const gltf = new Gltf();
  gltf.object(name, {
    ...QUAD,
    material: gltf.material('Wood', { roughnessFactor: roughness, baseColorTexture: gltf.texture('wood.png') }),
  });
  return gltf.clip('Open', [0, 'translation', [0, 1], [0, to, 0, 0, to, 0]]).glb();
}

test.each(VERSIONS)('a running jME %s game follows watch, whichever starts first or restarts', async (version) => {
  const eventually = (read: () => unknown) => expect.poll(read, { timeout: 30_000, interval: 50 });
  const project = new TestProject({ 'Crate.glb': crate(), 'wood.png': flatPng([200, 100, 0]) });
  project.reimport();
  const port = await freePort();
  const game = startGame(version, project.assets, port);
  await game.ask({ link: true, add: 'Models/Crate.j3o', x: 5, play: 'Open', holding: 'Sword' });
  expect((await game.ask()).isLinked).toBe(false);

  let watch = project.watch('--link', String(port));
  onTestFinished(async () => void (await watch.stop()));
  await eventually(async () => (await game.ask()).isLinked).toBe(true);

  project.write({ 'Crate.glb': crate({ roughness: 0.75 }) });
  await eventually(() => game.find('Lid')).toMatchObject({
    parameters: { Roughness: '0.75', BaseColorMap: expect.stringMatching(/^RGBA8/) },
  });
  project.write({ 'wood.png': photoPng() });
  await eventually(() => game.find('Lid')).toMatchObject({
    parameters: { BaseColorMap: expect.stringMatching(/^DXT1/) },
  });

  await game.ask({ add: 'Models/Crate.j3o' });
  const copies = (await game.ask()).spatials.filter(({ name }) => name === 'Lid');
  expect(copies.map(({ parameters }) => parameters.BaseColorMap.slice(0, 4))).toEqual(['DXT1', 'DXT1']);

  project.write({ 'Crate.glb': crate({ name: 'Cover', to: 2 }) });
  await eventually(() => game.find('Cover')).toMatchObject({ position: [5, 2, 0], parameters: { Roughness: '0.25' } });
  expect((await game.ask()).spatials.map(({ name }) => name)).toEqual([
    'Root Node',
    'Crate',
    'Sword',
    'Cover',
    'Crate',
    'Cover',
  ]);

  await watch.stop();
  await eventually(async () => (await game.ask()).isLinked).toBe(false);
  project.write({ 'Crate.glb': crate({ name: 'Top' }) }).reimport();
  watch = project.watch('--link', String(port));
  await eventually(() => game.find('Top')).toMatchObject({ position: [5, 1, 0] });
  expect((await game.ask()).spatials).toHaveLength(6);
});
