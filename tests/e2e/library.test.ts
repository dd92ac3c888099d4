import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, readFiles, scratchFolder, writeFiles } from '../support/files';
import { texturedQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { configuredProject } from './app';
import { eventually, GREEN, quad, RED, studioWith } from './fixtures';

test('folders are chosen, set, excluded and filled, by mouse and by keys', async () => {
  const outside = writeFiles(scratchFolder(), {
    ...{ 'Wall.glb': texturedQuad('maps/wall.png'), 'maps/wall.png': flatPng([0, 0, 255]), 'P1.glb': quad(GREEN) },
    blender: '#!/bin/sh\nprintf "%s\\n" "$@" > "$0.arguments"\n',
  });
  chmodSync(join(outside, 'blender'), 0o755);
  const props = Object.fromEntries([1, 2, 3, 4, 5].map((i) => [`props/P${i}.glb`, quad(RED)]));
  const { app, page, project } = await studioWith(
    { 'A.glb': quad(RED), ...props, 'wip/old/B.glb': 'broken' },
    { blender: join(outside, 'blender') },
  );
  const settings = () => JSON.parse(readFileSync(join(project.folder, 'jme-studio.json'), 'utf8'));
  const sources = (selector = '') =>
    page.locator(`[data-source]${selector}`).evaluateAll((rows) => rows.map((row) => row.dataset.source));
  const item = (name: string) => page.getByRole('menuitem', { name, exact: true }).click();

  await page.getByRole('treeitem', { name: 'wip, 1 asset, 1 failed' }).waitFor();
  await page.getByRole('tree', { name: 'Folders' }).press('ArrowDown');
  await eventually(sources).toEqual(Object.keys(props));
  await app.type('Scale', 2, app.region('Folder'));
  await page.getByRole('treeitem', { name: 'props, 5 assets, 5 to reimport, has settings' }).waitFor();

  await app.button('Show as a grid').click();
  await app.asset('props/P1.glb').click();
  await page.getByRole('group', { name: 'Scale' }).getByText('From props').waitFor();
  await app.asset('props/P5.glb').locator('img').waitFor();
  for (const key of ['ArrowDown', 'Shift+ArrowRight']) await page.keyboard.press(key);
  expect(await sources('[aria-selected=true]')).toEqual(['props/P4.glb', 'props/P5.glb']);

  await page.keyboard.press('ContextMenu');
  await item('Copy the Java that loads them');
  await eventually(() => app.electron.evaluate(({ clipboard }) => clipboard.readText())).toBe(
    'assetManager.loadModel("Models/props/P4.j3o");\nassetManager.loadModel("Models/props/P5.j3o");',
  );
  await app.asset('props/P4.glb').click({ button: 'right' });
  await item('Exclude');
  await app.asset('props/P5.glb', 'removed').waitFor();
  expect(settings()).toMatchObject({ exclude: ['props/P4.glb', 'props/P5.glb'], folders: { props: { scale: 2 } } });
  for (let step = 0; step < 2; step++) await app.button(/^Undo/).click();
  await eventually(() => [settings().exclude, settings().folders]).toEqual([undefined, undefined]);

  await app.asset('props/P2.glb').click({ button: 'right' });
  await item('Open in Blender, as an import');
  await eventually(() => String(readFiles(outside)['blender.arguments'])).toContain(
    `import_model.py\n--\n${join(project.folder, 'props/P2.glb')}\n`,
  );

  await app.dropFiles([join(outside, 'Wall.glb')], app.folder('wip'));
  await eventually(() => sources('[aria-selected=true]')).toEqual(['wip/Wall.glb']);
  expect(listFiles(project.folder)).toContain('wip/maps/wall.png');

  await app.folder('props').click();
  await app.answerDialog(join(outside, 'P1.glb'));
  await app.menu('Add files…');
  await page.getByRole('dialog').getByText('props/P1.glb').waitFor();
  await page.keyboard.press('Enter');
  await app.asset('props/P1_2.glb', 'new').waitFor();
  await app.arrange('Sort by', 'Date');
  await eventually(async () => (await sources())[0]).toBe('props/P1_2.glb');

  await app.dropFiles([configuredProject({ 'Other.glb': quad(RED) }).folder], app.folder('props'));
  await eventually(sources).toEqual(['Other.glb']);
});
