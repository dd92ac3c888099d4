import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startGame } from '../engine/game';
import { listFiles } from '../support/files';
import { freePort } from '../support/ports';
import { configuredProject, sidecarOf } from './app';
import { eventually, quad, RED, startApp, studioWith } from './fixtures';

test('a slider shows in the running game while it is dragged, and the Java is one click away', async () => {
  const linkPort = await freePort();
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED) }, { linkPort });
  const game = startGame('3.9.0-stable', project.assets, linkPort);
  await game.ask({ link: true, add: 'Models/A.j3o' });

  await app.menu('Typed materials and Java helpers…');
  await app.type('Package', 'my.game');
  for (const kind of ['typed materials', 'constants', 'helpers']) await app.button(`Write ${kind}`).click();
  await eventually(() => listFiles(join(project.home, 'game/src/main/java/my/game'))).toEqual(
    expect.arrayContaining(['PBRLightingMaterial.java', 'Models.java', 'StudioLink.java']),
  );
  expect((await game.ask()).isLinked).toBe(false);
  await app.control('Link to the running game').check();
  await page.getByText('1 game connected').waitFor();
  await page.keyboard.press('Escape');

  await app.tab('Material');
  await app.control('Roughness slider').evaluate((slider: HTMLInputElement) => {
    slider.value = '0.25';
    slider.dispatchEvent(new Event('input'));
  });
  await eventually(() => game.find('Quad')).toMatchObject({ parameters: { Roughness: '0.25' } });
  expect(sidecarOf(project, 'A.glb')).toBeUndefined();
});

test("a folder's scripts wait until it is trusted, and a j3o is previewed", async () => {
  const other = configuredProject({ 'B.glb': quad(RED) });
  other.reimport();
  const project = configuredProject({
    'jme-studio.json': JSON.stringify({ version: 1, assetsRoot: '../game/src/main/resources', scripts: ['rename.js'] }),
    'rename.js': 'model.findFirst("Quad").setName("Scripted")',
    ...Object.fromEntries(listFiles(other.assets).map((path) => [path, readFileSync(join(other.assets, path))])),
  });
  const app = await startApp({ folder: project.folder, preferences: { overlays: [] } });
  await app.button(/^Reimport 1 changed/).click();
  await app.page.getByText(/This folder wants to run rename\.js on 1 asset/).waitFor();
  expect(listFiles(project.assets)).toEqual([]);

  await app.button('Trust the folder and run').click();
  await app.page.getByRole('treeitem', { name: 'Scripted' }).waitFor();
  await eventually(() => app.colorAt()).toBe('red');
});
