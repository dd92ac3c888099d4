import { expect, test } from 'vitest';
import { knight } from '../support/knight';
import { sidecarOf } from './app';
import { eventually, quad, RED, studioWith } from './fixtures';

test('objects, problems and the manual work by keyboard, and panels show where they apply', async () => {
  const edits = JSON.stringify({ version: 1, objects: { 'bone:Hand': { cullHint: 'Never' } } });
  const files = { 'Crate.glb': quad(RED), 'Knight.glb': knight(), 'Knight.glb.import.json': edits };
  const { app, page, project } = await studioWith(files);
  const objects = () => sidecarOf(project, 'Knight.glb').objects;
  const line = (name: string) => app.region('Outliner').getByRole('treeitem', { name, exact: true });
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  expect(await app.region('Inspector').getByRole('tab').allInnerTexts()).toEqual(['Asset', 'Object', 'Material']);
  expect(await app.region('Animation').count()).toBe(0);

  await press('Control+Shift+M');
  await page.getByRole('treeitem', { name: /^Knight.glb: The bone "Hand"/ }).waitFor();
  await press('ArrowDown', 'Enter');
  await eventually(() => line('Hand').getAttribute('aria-selected')).toBe('true');
  await press('Shift+F10');
  await page.getByRole('menuitem', { name: 'Silence for this asset' }).press('Enter');
  await page.getByText('The project has no errors or warnings.').waitFor();
  await app.button('Close the problems').click();
  await app.button('Swing').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename, trim or loop…' }).click();
  await page.locator('[aria-label="Clip to set up"]:focus').waitFor();

  await line('Body').click();
  await line('Shield').click({ modifiers: ['Control'] });
  await app.tab('Object');
  await app.choose('Shadow mode', 'Cast');
  await eventually(objects).toMatchObject({ Body: { shadowMode: 'Cast' }, Shield: { shadowMode: 'Cast' } });

  await line('Shield').click();
  await press('h');
  await eventually(() => line('Shield').getAttribute('aria-description')).toBe('Hidden in the viewport.');
  await press('Alt+h', 'Delete');
  await eventually(() => line('Shield').innerText()).toContain('left out');
  expect([objects().Shield.leaveOut, await app.control('Leave out').isChecked()]).toEqual([true, true]);
  await press('Shift+F10');
  await page.getByRole('menuitem', { name: 'Bring back into the game' }).press('Enter');
  await eventually(() => line('Shield').innerText()).not.toContain('left out');

  await app.button('Help on In the game').click();
  const manual = page.getByRole('dialog', { name: 'Manual' });
  const heading = manual.getByRole('heading', { name: 'Objects', exact: true });
  await eventually(async () => (await heading.boundingBox()).y < 150).toBe(true);
  expect(
    await manual
      .locator('img')
      .first()
      .evaluate((image: HTMLImageElement) => image.naturalWidth),
  ).toBe(1280);
  await app.control('Search the manual').fill('queue bucket');
  await press('Enter');
  await manual.getByRole('navigation', { name: 'Search results' }).getByRole('button', { pressed: true }).waitFor();
  await press('Escape', 'Escape');
  await manual.waitFor({ state: 'detached' });
  await press('F1');
  await manual.getByRole('heading', { level: 1 }).waitFor();
});
