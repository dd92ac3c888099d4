import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useEngine } from '../engine/engine';
import { listFiles, readFiles } from '../support/files';
import { COMPASS, hdrOf } from '../support/panoramas';
import { errorsAgainstEngine } from './beside';
import { eventually, quad, RED, studioWith } from './fixtures';

const engine = useEngine('3.9.0-stable');
const lightingOf = (project) => JSON.parse(readFileSync(join(project.folder, 'jme-studio.json'), 'utf8')).lighting;
const menuOf = (app) =>
  app.control('Lighting').evaluate((menu) => [menu.selectedOptions[0].text, [...menu.options].map(({ text }) => text)]);

test("under the project's lighting and under an environment, the preview is the engine's picture", async () => {
  const { app, project } = await studioWith({
    ...readFiles('resources/sample/Jungle'),
    ...{
      'Sky.hdr': hdrOf(COMPASS),
      'Sky.hdr.import.json': JSON.stringify({ version: 1, settings: { sky: false, strength: 0.4 } }),
    },
  });
  expect(await menuOf(app)).toEqual([
    'Studio (project)',
    ['Studio (project)', 'Sky.hdr', 'Outdoor', 'Night', 'One sun, no probe', 'Its own lights'],
  ]);
  for (const [choice, below] of Object.entries({ 'Studio (project)': 'Lighting', 'Sky.hdr': 'Sky' })) {
    await app.choose('Lighting', choice);
    for (const source of ['Monkey.glb', 'props/Barrel.gltf', 'props/Coin.glb']) {
      await app.open(source);
      const errors = await errorsAgainstEngine(app, engine, project, source, {
        suns: [],
        below: `Models/${below}.j3o`,
      });
      expect(errors.length, source).toBeGreaterThan(10_000);
      expect(errors.filter((error) => error <= 8).length / errors.length, `${source}, ${choice}`).toBeGreaterThan(0.98);
    }
  }
});

test('an existing project is offered lighting, an environment shows on balls, and a material on a swatch', async () => {
  const { app, project, page } = await studioWith({
    'jme-studio.json': JSON.stringify({ version: 1, assetsRoot: '../game/src/main/resources' }),
    'A.glb': quad(RED),
    'Sky.hdr': hdrOf(() => [0, 0, 0.8]),
  });
  await app.button('Add studio lighting').click();
  await app.reimport();
  expect(listFiles(project.assets)).toContain('Models/Lighting.j3o');
  expect(await app.button('Add studio lighting').count()).toBe(0);

  await app.tab('Material');
  const swatchColor = () =>
    page.getByRole('img', { name: 'The material on a ball' }).evaluate(async (image: HTMLImageElement) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      if (image.naturalWidth) context.drawImage(image, 0, 0, 1, 1);
      return [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)].map((value) => value > 100);
    });
  await eventually(swatchColor).toEqual([true, false, false]);

  await app.tab('Asset');
  await app.asset('Sky.hdr').click();
  await page.getByText('18,432 triangles').waitFor();
  await app.settle();
  expect([await app.colorAt(0.02, 0.02), await app.colorAt(0.65, 0.65)]).toEqual(['blue', 'blue']);
  expect([await app.control('Strength').count(), await app.control('Scale').count()]).toEqual([1, 0]);
  await app.button('Light the project').click();
  await eventually(() => lightingOf(project)).toBe('Sky.hdr');
  await app.open('A.glb');
  expect((await menuOf(app))[0]).toBe('Sky.hdr (project)');
});
