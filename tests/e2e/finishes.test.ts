import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { useEngine } from '../engine/engine';
import { listFiles } from '../support/files';
import { Gltf, QUAD, quadWith, texturedQuad } from '../support/gltf';
import { photoPng, png } from '../support/images';
import { sidecarOf } from './app';
import { errorsAgainstEngine } from './beside';
import { eventually, quad, RED, studioWith, UNLIT } from './fixtures';

const BLACK = [0, 0, 0, 1];

test('an effect is added from a preset, edited live in every geometry, holds 20,000 particles, and is undone', async () => {
  const gltf = new Gltf();
  gltf.object(
    'Torch',
    { ...QUAD, material: gltf.material('Soot', { baseColorFactor: BLACK }, UNLIT) },
    { scale: [0.6, 0.6, 0.6] },
  );
  const { app, project, page } = await studioWith({ 'A.glb': gltf.glb() });
  await app.shrinkViewport(256);
  const litPixels = async (channel: number) =>
    (await app.picture(128)).data.filter((value, i, all) => i % 4 === channel && value > all[i - channel + 2] + 40)
      .length;
  await page.getByRole('treeitem', { name: 'Torch' }).click();
  await app.tab('Effects');
  await app.button('Add the effect').click();
  await page.getByRole('treeitem', { name: 'Torch_Soot' }).waitFor();
  await page.getByRole('treeitem', { name: 'A', exact: true }).click();
  await eventually(() => litPixels(0)).toBeGreaterThan(20);
  expect([
    project.output('Models/A.j3o').includes('ParticleEmitter'),
    await page.getByText('needs the helper').count(),
  ]).toEqual([true, 0]);

  await app.type('Position Z', 0.3);
  await app.type('Start colour', '#00ff00');
  for (const geometry of ['Points', 'Trails (helper)', 'Meshes (helper)', 'Quads']) {
    await app.choose('Drawn as', geometry);
    await eventually(() => project.output('Models/A.j3o')).toContain(
      `"kind":"${geometry.split(' ')[0].toLowerCase()}"`,
    );
    await eventually(() => litPixels(1)).toBeGreaterThan(20);
    expect(await page.getByText('needs the helper').count()).toBe(Number(geometry.includes('helper')));
  }

  for (const [label, value] of Object.entries({
    'Size from': 0.004,
    'Size to': 0.004,
    'Life from': 99,
    'Life to': 99,
    Capacity: 20_000,
    'Per second': 50_000,
  }))
    await app.type(label, value);
  await page.getByText('20,000 particles').waitFor();
  await app.type('Capacity', 7);
  await page.getByText('7 particles', { exact: true }).waitFor();

  await app.button('Delete Flame').click();
  await eventually(() => listFiles(project.assets)).toEqual(['Models/A.j3o', 'Models/A.materials/Soot.j3m']);
  await app.settle();
  await app.button('Undo').click();
  await eventually(() => sidecarOf(project, 'A.glb')?.effects.Flame).toMatchObject({ node: 'Torch', capacity: 7 });
});

describe('the contrast filter', () => {
  const engine = useEngine('3.9.0-stable');

  test('is saved as a j3f through which the engine draws within 2 levels of the viewport', async () => {
    const patches = png(8, 8, (x, y) => [x * 36, y * 36, 250 - x * 20 - y * 11]);
    const model = quadWith((gltf) => ({
      pbr: {
        baseColorTexture: gltf.texture(patches, { magFilter: 9728, minFilter: 9728, wrapS: 33071, wrapT: 33071 }),
      },
      extra: UNLIT,
    }));
    const { app, project, page } = await studioWith({ 'A.glb': model.glb() });
    const plain = await app.picture();
    await app.button('Contrast and stereo').click();
    await app.type('Lower limit', 1);
    await page.getByRole('alert').getByText('The lower limit has to be below the upper one.').waitFor();
    expect(sidecarOf(project, 'A.glb')).toBeUndefined();

    for (const [label, value] of Object.entries({
      'Lower limit': 0.02,
      'Upper limit': 0.8,
      'Red exponent': 1.6,
      'Green exponent': 1.2,
      'Green scale': 0.6,
      'Blue scale': 1.3,
    }))
      await app.type(label, value);
    await app.button('Save filter').click();
    await page.getByText('Kept up to date in Models/A.contrast.j3f').waitFor();
    await app.settle();
    const errors = await errorsAgainstEngine(app, engine, project, 'A.glb', {
      edge: 0,
      filter: 'Models/A.contrast.j3f',
    });
    expect([errors.length > 10_000, errors.reduce((most, error) => Math.max(most, error))]).toEqual([
      true,
      expect.toSatisfy((most) => most <= 2),
    ]);

    const bars = (label: string) =>
      page
        .getByRole('img', { name: `Histogram ${label}` })
        .locator('path')
        .first()
        .getAttribute('d');
    expect(await bars('After')).not.toBe(await bars('Before'));
    await app.type('Before and after', 0.5);
    await app.settle();
    const { data } = await app.picture();
    expect([24, 40].map((x) => Math.abs(data[(32 * 64 + x) * 4] - plain.data[(32 * 64 + x) * 4]) <= 1)).toEqual([
      true,
      false,
    ]);
  });
});

test('the stereo view shows two eyes, whose distance, field of view and distortion can be set', async () => {
  const { app, project } = await studioWith({ 'A.glb': quad(RED) });
  /** Where the red starts and ends along the middle row, in shares of the viewport. */
  const edges = async () => {
    await app.settle();
    return app.canvas.evaluate((canvas: HTMLCanvasElement) => {
      const context = new OffscreenCanvas(canvas.width, 1).getContext('2d');
      context.drawImage(canvas, 0, -canvas.height >> 1);
      const { data } = context.getImageData(0, 0, canvas.width, 1);
      return [...Array(canvas.width).keys()].flatMap((x) =>
        data[x * 4] > 80 !== data[x * 4 - 4] > 80 ? x / canvas.width : [],
      );
    });
  };
  await app.button('Contrast and stereo').click();
  await app.control('Two eyes').check();
  const near = await edges();
  expect([near.length, near[2] - near[0]]).toEqual([4, expect.closeTo(0.495, 1.7)]);
  await app.type('Eye distance', 1);
  const apart = await edges();
  expect(apart[2] - apart[0]).toBeLessThan(0.45);
  await app.type('Field of view', 60);
  const narrow = await edges();
  expect(narrow[1] - narrow[0]).toBeGreaterThan(1.3 * (apart[1] - apart[0]));
  await app.type('Barrel distortion', 1);
  expect((await edges())[1]).toBeLessThan(narrow[1] - 0.005);
  await eventually(() => sidecarOf(project, 'A.glb').stereo).toEqual({
    eyeDistance: 1,
    fieldOfView: 60,
    distortion: 1,
  });
});

test('an Android root is set in the settings, built with the rest, and shown in the viewport', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': texturedQuad(photoPng(0, 512)) });
  await app.button('Settings').click();
  await app.type('Android assets root', '../android');
  await app.moreSettings(page.getByRole('dialog'));
  await page.getByRole('dialog').getByLabel('Largest on phones').last().selectOption({ label: '128 px' });
  await app.button('Close').click();
  await app.reimport();
  expect(listFiles(join(project.home, 'android'))).toContain('Models/A.j3o');
  await page.getByText('175 kB of textures').waitFor();
  await app.choose('Build', 'Android');
  await page.getByText('87.4 kB of textures').waitFor();
});
