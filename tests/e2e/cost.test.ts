import { expect, test } from 'vitest';
import { crowd } from '../support/gltf';
import { sidecarOf } from './app';
import { eventually, quad, RED, studioWith } from './fixtures';

test('the heaviest asset is found, batched by its advice, and that is undone', async () => {
  const { app, page, project } = await studioWith({ 'Crate.glb': quad(RED), 'Level.glb': crowd(400).glb() });
  await app.arrange('Sort by', 'Heaviest');
  const first = page.getByRole('listbox', { name: 'Assets' }).getByRole('option').first();
  expect(await first.innerText()).toMatch(/Level.*\s+400 draws/);
  await first.click();

  const cost = app.region('Cost in the game');
  const draws = async () => Number(/Draws\s+(\d+)/.exec(await cost.innerText())[1]);
  await eventually(draws).toBe(400);
  await app.button('Batch', cost).click();
  await eventually(draws).toBeLessThan(40);
  expect(sidecarOf(project, 'Level.glb').settings).toEqual({ batch: true });
  expect(await app.button('Batch', cost).count()).toBe(0);

  await app.button(/^Undo/).click();
  await eventually(draws).toBe(400);
  await app.button('Batch', cost).waitFor();
});
