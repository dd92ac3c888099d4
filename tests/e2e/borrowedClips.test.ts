import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, writeFiles } from '../support/files';
import { humanoid, NAMINGS } from '../support/humanoids';
import { sidecarOf } from './app';
import { eventually, studioWith } from './fixtures';

test('clips are added by choosing and dropping files, play at once, and get their bones corrected', async () => {
  const nameOf = (part: string) => (part === 'head' ? 'Skull' : NAMINGS.unreal(part));
  const { app, project, page } = await studioWith({ 'Hero.glb': humanoid({ nameOf }).glb() });
  const clip = humanoid({ clip: 'mixamo.com', hasMesh: false }).glb();
  const downloads = writeFiles(scratchFolder(), { 'Walking (1).glb': clip, 'Run.glb': clip });
  const panel = app.region('Animation');
  await app.answerDialog(join(downloads, 'Walking (1).glb'));
  await app.button('Add clips…').click();
  await eventually(() => app.button('Walking (1)', panel).getAttribute('aria-pressed')).toBe('true');
  await panel.getByRole('button', { name: /^Play or pause/ }).click();

  const { x, y } = await panel.boundingBox();
  const devTools = await page.context().newCDPSession(page);
  const data = { items: [], files: [join(downloads, 'Run.glb')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await devTools.send('Input.dispatchDragEvent', { type, x: x + 50, y: y + 100, data });
  await eventually(() => app.button('Run', panel).getAttribute('aria-pressed')).toBe('true');
  await panel.getByRole('button', { name: /^Play or pause/ }).click();

  await page.getByText('20 of 21 bones matched').waitFor();
  await app.choose('Bone for mixamorig:Head', 'Skull');
  await page.getByText('21 of 21 bones matched').waitFor();
  await app.control('In place').check();
  await page.getByText('1.20 m/s').waitFor();
  expect(sidecarOf(project, 'Hero.glb').settings).toEqual({
    clipsFrom: ['Hero clips/Walking (1).glb', 'Hero clips/Run.glb'],
    boneMap: { 'mixamorig:Head': 'Skull' },
    clips: { Run: { inPlace: true } },
  });
  await page.getByText('1 asset', { exact: true }).waitFor();
});
