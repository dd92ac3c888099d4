import { expect, test } from 'vitest';
import { readFiles } from '../support/files';
import { sidecarOf } from './app';
import { BLUE, eventually, GREEN, quad, RED, studioWith } from './fixtures';

test('a changed asset is seen, compared and edited before the game gets it', async () => {
  const edits = { version: 1, materials: { Paint: { parameters: { Roughness: 0.9 } } } };
  const { app, page, project } = await studioWith({ 'A.glb': quad(RED), 'A.glb.import.json': JSON.stringify(edits) });
  const [game, section] = [readFiles(project.assets), app.region('Next reimport')];
  await app.drag([0.5, 0.5], [0.8, 0.5], 'middle');

  project.write({ 'A.glb': quad(GREEN).subarray(0, 200) });
  await section.getByText(/A\.glb: It is cut short/).waitFor();
  expect(await app.colorAt(0.9)).toBe('red');

  project.write({ 'A.glb': quad(BLUE, 'Coat') });
  await eventually(() => app.colorAt(0.9)).toBe('blue');
  expect(await section.innerText()).toMatch(/2 may break game code\s+Paint → Coat\s+material renamed/);
  await app.canvas.press('Backslash');
  await eventually(() => app.colorAt(0.9)).toBe('red');
  expect(await app.colorAt(0.3), 'the camera is kept').toBe('nothing');
  await app.button('After').click();
  await eventually(() => app.colorAt(0.9)).toBe('blue');

  expect(Object.keys(sidecarOf(project, 'A.glb').materials)).toEqual(['Paint']);
  await app.tab('Material');
  await app.type('Metallic', 0.25);
  const followed = { Coat: { parameters: { Roughness: 0.9, Metallic: 0.25 } } };
  await eventually(() => sidecarOf(project, 'A.glb').materials).toEqual(followed);

  project.write({ 'B.glb': quad(GREEN) });
  await app.open('B.glb');
  await page.getByText('Not in the game yet', { exact: true }).waitFor();
  expect(await app.colorAt()).toBe('green');
  expect(readFiles(project.assets)).toEqual(game);

  await app.reimport();
  expect(project.output('Models/A.materials/Coat.j3m')).toContain('Metallic : 0.25');
  expect(await page.getByText('Not in the game yet', { exact: true }).count()).toBe(0);
});
