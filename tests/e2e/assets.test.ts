import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decodeImage } from '@main/textures/decode';
import { listFiles } from '../support/files';
import { Gltf, QUAD, texturedQuad, TRIANGLE } from '../support/gltf';
import { photoPng, texelAt } from '../support/images';
import { configuredProject, sidecarOf } from './app';
import { BLUE, eventually, GREEN, quad, RED, startApp, studioWith } from './fixtures';

test('5,000 assets cost a screenful of rows, and can be searched, filtered and walked by keys', async () => {
  const model = quad(RED);
  const project = configuredProject({ 'zz/broken.glb': 'x' });
  project.reimport();
  project.write(Object.fromEntries(Array.from({ length: 4999 }, (_, i) => [`set${i % 10}/prop${i}.glb`, model])));
  const app = await startApp({ folder: project.folder });
  const rows = app.page.locator('[data-source]');
  await app.page.getByText('5,000 assets · 1 failed').waitFor();
  expect(await rows.count()).toBeLessThan(30);

  await app.page.getByRole('listbox', { name: 'Assets' }).press('End');
  await app.page.locator('[data-source="zz/broken.glb"][aria-selected=true]').waitFor();
  await app.control('Search assets').fill('SET7 prop499');
  await eventually(() => rows.count()).toBe(1);
  await app.arrange('Status', 'Failed');
  await app.button('Show all assets').click();
  await app.arrange('Status', 'Failed');
  await eventually(() => rows.allInnerTexts()).toEqual([expect.stringContaining('broken.glb')]);
});

test('a setting goes to all selected assets, over the project default, and one undo takes it back', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED), 'B.glb': quad(GREEN), 'C.glb': quad(BLUE) });
  await app.asset('C.glb').click({ modifiers: ['Shift'] });
  await app.asset('B.glb').click({ modifiers: ['Control'] });
  await app.type('Scale', 2);
  const scales = () => ['A.glb', 'B.glb', 'C.glb'].map((source) => sidecarOf(project, source)?.settings.scale);
  await eventually(scales).toEqual([2, undefined, 2]);
  await app.button('Undo').click();
  await eventually(scales).toEqual([undefined, undefined, undefined]);

  await app.button('Settings').click();
  await app.choose('Origin', 'Bottom centre', page.getByRole('dialog'));
  await app.button('Close').click();
  await app.asset('B.glb', 'changed').getByText('the import settings changed').waitFor();
  await app.reimport();
  await app.open('C.glb');
  await page.getByRole('treeitem', { name: 'Quad' }).click();
  await app.tab('Object');
  await app.button('Details').click();
  await page.getByText('0, 1, 0', { exact: true }).waitFor();
});

test('rows get thumbnails, and a saved icon is transparent and is renewed when asked', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED) });
  await app.asset('A.glb').locator('img').waitFor();
  const icon = () => decodeImage({ name: 'icon', bytes: readFileSync(join(project.assets, 'Models/A.icon.png')) });
  const strongestChannel = async () => {
    const color = texelAt(await icon(), 256, 256).slice(0, 3);
    return color.indexOf(Math.max(...color));
  };
  await app.button('Save icon').click();
  await page.getByText('Saved Models/A.icon.png').waitFor();
  expect([texelAt(await icon(), 2, 2)[3], texelAt(await icon(), 256, 256)[3], await strongestChannel()]).toEqual([
    0, 255, 0,
  ]);

  project.write({ 'A.glb': quad(GREEN) });
  await app.reimport();
  await eventually(() => app.colorAt()).toBe('green');
  expect(await strongestChannel()).toBe(0);
  await app.moreSettings();
  await app.control('Renew icon').check();
  await eventually(strongestChannel).toBe(1);
  project.write({ 'A.glb': quad(BLUE) });
  await app.reimport();
  await eventually(strongestChannel).toBe(2);
});

test('the outliner finds by pattern and type, in either order, and among children only', async () => {
  const gltf = new Gltf().object('Wheel.L').object('Wheel.R');
  gltf.node('Axle', { children: [0, 1] });
  const { app, page } = await studioWith({ 'Car.glb': gltf.object('Wheel.spare', TRIANGLE).glb() });
  const names = () => page.getByRole('treeitem').evaluateAll((items) => items.map((item) => item.ariaLabel));
  await page.keyboard.press('Control+f');
  await page.keyboard.type('wheel.?');
  await eventually(names).toEqual(['Wheel.L', 'Wheel.R']);
  await app.control('Find objects').fill('');
  await app.choose('Type', 'Geometries');
  await app.button('Search options').click();
  await app.choose('Order', 'Breadth first');
  await eventually(names).toEqual(['Wheel.spare', 'Wheel.L', 'Wheel.R']);
  await app.choose('Among', 'Children');
  await eventually(names).toEqual(['Wheel.spare']);
});

test('the texture view compares levels and channels, and format and size can be set', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': texturedQuad('wall.png'), 'wall.png': photoPng(0, 256) });
  await app.tab('Textures');
  await app.button('Compare').click();
  await page.getByText(/^BC1 · 43\.8 kB · \d\d\.\d dB/).waitFor();
  await app.choose('Mip level', 'Mip 2');
  await page.getByText('Source · 64 × 64').waitFor();
  await app.button('G').click();
  const [r, g, b] = await page
    .getByRole('img', { name: /^Source/ })
    .evaluate((canvas: HTMLCanvasElement) => [...canvas.getContext('2d').getImageData(9, 9, 1, 1).data]);
  expect([r, b]).toEqual([g, g]);

  await app.choose('Format', 'Uncompressed');
  await page.getByText(/^Uncompressed · .* nothing lost/).waitFor();
  await app.choose('Largest size', '128 px');
  await page.getByText('Source · 32 × 32').waitFor();
  expect(sidecarOf(project, 'A.glb').settings).toEqual({ images: { 'wall.png': { format: 'rgba8', maxSize: 128 } } });
  expect(listFiles(project.assets).filter((name) => name.endsWith('.dds'))).toHaveLength(1);
});

test('the window works by keyboard alone at 1280 x 720, in either theme', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED), 'B.glb': quad(GREEN) }, { theme: 'light' });
  const focused = () =>
    page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent.trim());
  const tabTo = async (name: string) => {
    for (let presses = 0; (await focused()) !== name; presses++) {
      expect(presses, `${name} is in the tab order`).toBeLessThan(60);
      await page.keyboard.press('Tab');
    }
  };
  await page.keyboard.press('Control+p');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await eventually(() => app.colorAt()).toBe('green');

  const widthOfAssets = async () => (await app.region('Assets').boundingBox()).width;
  const before = await widthOfAssets();
  await tabTo('Width of the assets');
  await page.keyboard.press('ArrowRight');
  await eventually(widthOfAssets).toBeGreaterThan(before);
  await tabTo('Asset');
  for (let step = 0; step < 2; step++) await page.keyboard.press('ArrowRight');
  await tabTo('Roughness slider');
  await page.keyboard.press('Home');
  await eventually(() => sidecarOf(project, 'B.glb')?.materials.Paint.parameters).toEqual({ Roughness: 0 });

  const overflowing = await page.evaluate(
    () =>
      [...document.querySelectorAll('.toolbar, .panel, header')].filter(
        (part) => part.scrollWidth > part.clientWidth + 1,
      ).length,
  );
  const background = () => page.evaluate(() => getComputedStyle(document.querySelector('.panel')).backgroundColor);
  expect([overflowing, await background()]).toEqual([0, 'rgb(244, 245, 247)']);
  await page.keyboard.press('Control+,');
  await tabTo('Project');
  await page.keyboard.press('End');
  await tabTo('Theme');
  await page.keyboard.press('ArrowUp');
  await eventually(background).toBe('rgb(35, 37, 41)');
});

test('a split file is previewed and edited as one scene, with or without the model that links its parts', async () => {
  const gltf = new Gltf().object('Left', QUAD, { translation: [-2, 0, 0] }).object('Right', QUAD);
  const { app, project, page } = await studioWith({ 'Kit.glb': gltf.glb() });
  const models = () => listFiles(project.assets).filter((path) => path.endsWith('.j3o'));
  await app.choose('Split', 'By top-level object');
  await eventually(models).toEqual(['Models/Kit.j3o', 'Models/Kit.parts/Left.j3o', 'Models/Kit.parts/Right.j3o']);
  await app.control('Whole scene too').uncheck();
  await eventually(models).toHaveLength(2);
  await page.getByText('Models/Kit.parts/Left.j3o').waitFor();
  await page.getByText('4 triangles').waitFor();
  await eventually(() => page.getByRole('treeitem', { name: 'Left' }).count()).toBe(2);
  await page.getByRole('treeitem', { name: 'Left' }).first().click();
  await app.tab('Object');
  await app.button('Details').click();
  await page.getByText('-2, 0, 0', { exact: true }).waitFor();
});
