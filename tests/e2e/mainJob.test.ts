import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, readFiles, scratchFolder, writeFiles } from '../support/files';
import { texturedQuad } from '../support/gltf';
import { photoPng, png } from '../support/images';
import { TestProject } from '../support/project';
import { App, configuredProject } from './app';
import { BLUE, eventually, GREEN, quad, RED, startApp, studioWith } from './fixtures';

const grainy = (color: number[], size: number) =>
  png(size, size, (x, y) => color.map((channel) => channel * 200 + ((x * 7 + y * 13) % 9)).slice(0, 3));

test('open a folder, accept the proposed root, click, change a file, click, and the preview follows', async () => {
  const project = new TestProject({ 'props/Wall.glb': texturedQuad('wall.png'), 'props/wall.png': grainy(RED, 128) });
  writeFiles(project.assets, { 'keep.txt': '' });
  const app = await startApp({ preferences: { overlays: [] } });
  await app.answerDialog(project.folder);
  await app.button('Open an export folder…').click();
  await app.button('Use this folder').click();
  await app.asset('props/Wall.glb', 'new').waitFor();
  await app.page.getByText('Not in the game yet', { exact: true }).waitFor();

  await app.reimport();
  await eventually(() => app.colorAt()).toBe('red');
  expect(listFiles(project.assets)).toContain('Models/props/Wall.j3o');
  await app.drag([0.5, 0.5], [0.8, 0.5], 'middle');
  expect([await app.colorAt(0.3), await app.colorAt(0.9)]).toEqual(['nothing', 'red']);

  // No multiple of four, which WebGL does not take as blocks.
  project.write({ 'props/wall.png': grainy(BLUE, 130) });
  await app.asset('props/Wall.glb', 'changed').getByText('wall.png changed').waitFor();
  await app.button('Before').click();
  await eventually(() => app.colorAt(0.9)).toBe('red');
  await app.reimport();
  await eventually(() => app.colorAt(0.9)).toBe('blue');
  expect(await app.colorAt(0.3), 'the camera is kept').toBe('nothing');
});

test('automatic reimport needs no click, and a failure keeps the last good model in view', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED) });
  await page.getByRole('switch').click();
  project.write({ 'A.glb': quad(GREEN) });
  await eventually(() => app.colorAt()).toBe('green');
  project.write({ 'A.glb': quad(BLUE).subarray(0, 200) });
  await app.asset('A.glb', 'failed').waitFor();
  await app
    .region('Inspector')
    .getByText(/A\.glb: It is cut short/)
    .waitFor();
  expect(await app.colorAt()).toBe('green');
  rmSync(join(project.folder, 'A.glb'));
  await page.getByText('No models yet').waitFor();
  expect(listFiles(project.assets)).toEqual([]);
});

test('a long reimport shows progress, leaves the preview working, and can be cancelled', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED), 'B.glb': quad(GREEN) });
  const image = photoPng(0, 1024);
  project.write(
    Object.fromEntries(
      Array.from({ length: 150 }, (_, i) => [`heavy/${i}.glb`, texturedQuad(Buffer.concat([image, Buffer.from([i])]))]),
    ),
  );
  await app.button('Reimport 150 changed').click();
  await page.getByRole('progressbar').waitFor();
  await app.asset('B.glb').click();
  await eventually(() => app.colorAt()).toBe('green');
  await app.button('Cancel').click();
  await app.button(/^Reimport \d+ changed/).waitFor();
  expect(listFiles(project.assets).filter((name) => name.endsWith('.j3o')).length).toBeLessThan(152);
  expect(await page.locator('[data-status=failed]').count()).toBe(0);
});

test('the sample opens playing, in the bytes that the command line gives, and is remembered with its window', async () => {
  const first = await App.start();
  try {
    await first.button('Open the sample').click();
    await first.button('All up to date').waitFor();
    await first.button('Walk').waitFor();
    const picture = await first.picture();
    await eventually(async () => Buffer.compare((await first.picture()).data, picture.data)).not.toBe(0);
  } finally {
    await first.close();
  }
  const byCommandLine = new TestProject(readFiles('resources/sample/Jungle'));
  byCommandLine.reimport();
  const asText = (folder: string) =>
    Object.entries(readFiles(folder)).map(([name, bytes]) => `${name} ${bytes.toString('base64')}`);
  expect(
    asText(join(first.userData, 'Sample/game/src/main/resources')).join() === asText(byCommandLine.assets).join(),
  ).toBe(true);

  const second = await startApp({ userData: first.userData, keepsSize: true });
  await second.asset('Monkey.glb', 'current').waitFor();
  expect(await second.page.evaluate('innerWidth')).toBe(1280);
  await second.menu('Close the project');
  await second.button(/^Jungle/).click();
  await second.asset('Monkey.glb', 'current').waitFor();
});

test('a dropped folder opens, and damaged settings are named until they are repaired', async () => {
  const project = configuredProject({ 'A.glb': quad(RED) });
  const settings = readFiles(project.folder)['jme-studio.json'];
  project.write({ 'jme-studio.json': '{' });
  const app = await startApp();
  await app.button('Open the sample').waitFor();
  const session = await app.page.context().newCDPSession(app.page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 100,
      y: 100,
      data: { items: [], files: [project.folder], dragOperationsMask: 1 },
    });
  }
  await app.page.getByText(/jme-studio\.json is not valid JSON/).waitFor();
  project.write({ 'jme-studio.json': settings });
  await app.asset('A.glb', 'new').waitFor();
  expect(await app.page.getByRole('alert').count()).toBe(0);
});

test('the page has no Node, and the main process refuses what the contract does not allow', async () => {
  const { app, page } = await studioWith({ 'A.glb': quad(RED) });
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    (BrowserWindow.getAllWindows()[0].webContents as any).getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined']);
  const request = (name: string, input: unknown) =>
    page.evaluate(([a, b]) => (window as any).studio.request(a, b), [name, input]);
  expect(await request('toString', 1)).toEqual({ error: 'Unknown request.' });
  expect(await request('openFolder', 7)).toEqual({ error: 'The request openFolder has invalid input.' });
  expect((await request('loadEdits', join(scratchFolder(), 'B.glb'))).error).toMatch(/no longer in the export folder/);
});
