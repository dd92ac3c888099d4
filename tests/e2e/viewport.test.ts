import { describe, expect, test } from 'vitest';
import { useEngine } from '../engine/engine';
import { readFiles } from '../support/files';
import { boundTo, Gltf, QUAD, texturedQuad, TRIANGLE } from '../support/gltf';
import { photoPng } from '../support/images';
import { configuredProject } from './app';
import { errorsAgainstEngine } from './beside';
import { BLUE, eventually, GREEN, quad, RED, startApp, studioWith, UNLIT } from './fixtures';

function lampAndVeil() {
  const gltf = new Gltf();
  gltf.json.extensions = {
    KHR_lights_punctual: {
      lights: [
        { type: 'point', color: [1, 0.3, 0], range: 3, intensity: 0.4 },
        { type: 'spot', color: [0, 1, 0], spot: { innerConeAngle: 0.2, outerConeAngle: 0.5 } },
      ],
    },
  };
  gltf.object('Wall', {
    ...QUAD,
    material: gltf.material('Wall', { baseColorFactor: [0.3, 0.3, 0.3, 1], roughnessFactor: 0.4 }),
  });
  const veil = gltf.material('Veil', { baseColorFactor: [0, 0.2, 1, 0.4] }, { alphaMode: 'BLEND', ...UNLIT });
  gltf.object('Veil', { ...QUAD, material: veil }, { scale: [0.4, 0.4, 0.4], translation: [0, -0.3, 0.1] });
  [-0.5, 0.5].forEach((x, light) =>
    gltf.node(`L${light}`, { translation: [x, 0.4, 0.6], extensions: { KHR_lights_punctual: { light } } }),
  );
  return gltf.glb();
}

describe('beside a real jME render', () => {
  const engine = useEngine('3.9.0-stable');

  test('skinned, normal-mapped, metal, lamp-lit and blended models look the same', async () => {
    const sample = readFiles('resources/sample/Jungle');
    delete sample['jme-studio.json'];
    const { app, project } = await studioWith({ ...sample, 'Lamp.glb': lampAndVeil() }, { lighting: 'headlight' });
    for (const source of ['Lamp.glb', 'Monkey.glb', 'props/Crate.gltf', 'props/Barrel.gltf', 'props/Coin.glb']) {
      await app.open(source);
      const errors = await errorsAgainstEngine(app, engine, project, source);
      const agreeing = errors.filter((error) => error <= 8).length / errors.length;

      expect(errors.length, source).toBeGreaterThan(10_000);
      expect(agreeing, source).toBeGreaterThan(0.98);
    }
  });
});

function skinned() {
  const gltf = new Gltf();
  const bone = gltf.node('Hip', { children: [1] });
  gltf.node('Knee', { translation: [0, -1, 0.5] });
  const material = gltf.material('Paint', { baseColorTexture: gltf.texture(photoPng()) });
  return gltf
    .object(
      'Body',
      { ...QUAD, ...boundTo(0, 4), material, targets: [{ POSITION: QUAD.NORMAL }] },
      { skin: gltf.skin([bone, 1]) },
    )
    .glb();
}

test('resources on the graphics card are level after 200 switches', async () => {
  const { app, page } = await studioWith(
    { 'A.glb': skinned(), 'B.glb': texturedQuad(photoPng(5)) },
    { overlays: ['normals', 'skeleton'] },
  );
  await eventually(() => page.locator('[data-source] img').count()).toBe(2);
  await app.shrinkViewport(120);
  const switchBackAndForth = (times: number) =>
    page.evaluate(async (count) => {
      const frames = () => document.querySelector('canvas').dataset.frames;
      for (let i = 1; i <= count; i++) {
        const name = 'AB'[i % 2];
        document.querySelector<HTMLElement>(`[data-source="${name}.glb"]`).click();
        while (!document.querySelector(`[role=treeitem][aria-label=${name}]`)) await new Promise(requestAnimationFrame);
        for (const before = frames(), start = Date.now(); frames() === before && Date.now() - start < 50;)
          await new Promise(requestAnimationFrame);
      }
    }, times);
  const resources = async () => (await app.settle(), JSON.parse(await app.canvas.getAttribute('data-resources')));
  await switchBackAndForth(4);
  const before = await resources();
  await switchBackAndForth(200);
  expect(await resources()).toEqual(before);
  expect(before).toMatchObject({ models: 1 });
  expect(before.textures).toBeGreaterThan(2);
});

test('it draws only on demand, and each overlay and lighting preset changes the picture', async () => {
  const { app, page } = await studioWith({ 'A.glb': skinned() });
  expect(await page.getByLabel('Statistics').innerText()).toMatch(/2 triangles\s+1 draw call\s+10\.9 kB of textures/);
  const frames = await app.frames();
  await page.waitForTimeout(600);
  expect(await app.frames()).toBe(frames);

  const pictures = new Set([(await app.picture(200)).data.join()]);
  const steps = [
    ...['Grid', 'Wireframe'].map((name) => () => app.button(name).click()),
    ...['Normals', 'Skeleton', 'Bounds'].map((name) => () => app.viewportMenu('More overlays', name)),
    ...['Outdoor', 'Night', 'One sun, no probe', 'Its own lights'].map((name) => () => app.choose('Lighting', name)),
  ];
  for (const step of steps) {
    await step();
    await app.settle();
    pictures.add((await app.picture(200)).data.join());
  }
  expect(pictures.size).toBe(steps.length + 1);
});

test('a click picks by triangles, not by bounds, and the selection can be framed', async () => {
  const gltf = new Gltf();
  gltf.object('Back', { ...QUAD, material: gltf.material('Blue', { baseColorFactor: BLUE }) });
  gltf.object(
    'Front',
    { ...TRIANGLE, material: gltf.material('Green', { baseColorFactor: GREEN }) },
    { translation: [0, 0, 0.1] },
  );
  const { app, page } = await studioWith({ 'A.glb': gltf.glb() });
  await app.canvas.focus();
  await page.keyboard.press('1');
  await app.settle();
  const { width, height } = await app.canvas.boundingBox();
  const pick = async (offset: number) => {
    await app.canvas.click({ position: { x: width / 2 + offset * height, y: height / 2 - offset * height } });
    return page.getByRole('treeitem', { selected: true }).allInnerTexts();
  };
  expect([await pick(0.28), await pick(0.48), await pick(0.05)]).toEqual([['Back'], [], ['Front']]);
  expect(await app.colorAt(0.35, 0.65)).toBe('blue');
  await page.keyboard.press('f');
  await eventually(() => app.colorAt(0.35, 0.65)).toBe('green');
});

test("Blender's mouse preset orbits with the middle button, and a rebound key works and shows its conflict", async () => {
  const { app, page } = await studioWith({ 'A.glb': quad(RED) });
  await app.button('Settings').click();
  await app.tab('Input');
  await app.choose('Input preset', 'Blender: middle mouse orbits');
  await app.button('Add a binding for View from the front').click();
  await page.keyboard.press('g');
  await page.getByText('G is also bound to “Grid”').waitFor();
  await app.button('Remove G', page.getByRole('group', { name: 'Grid', exact: true })).click();
  await eventually(() => page.getByRole('alert').count()).toBe(0);
  await app.button('Close').click();

  await app.drag([0.2, 0.5], [0.7, 0.5], 'left');
  expect(await app.colorAt()).toBe('red');
  await app.drag([0.2, 0.5], [0.7, 0.5], 'middle');
  expect(await app.colorAt(), 'the back of the quad').toBe('nothing');
  await page.keyboard.press('g');
  await eventually(() => app.colorAt()).toBe('red');
  await page.mouse.wheel(0, 1500);
  await eventually(() => app.colorAt(0.35)).toBe('nothing');
});

test('a heavy model waits to be asked for', async () => {
  const POSITION = new Float32Array(5.4e6);
  POSITION.set(QUAD.POSITION);
  const project = configuredProject({
    'Big.glb': new Gltf()
      .object('Big', { POSITION, NORMAL: POSITION.map((_, i) => Number(i % 3 === 2)), indices: QUAD.indices })
      .glb(),
    'Big.glb.import.json': JSON.stringify({ version: 1, settings: { optimizeMeshes: false } }),
  });
  project.reimport();
  const app = await startApp({ folder: project.folder, preferences: { overlays: [] } });
  await app.button('Show it').waitFor();
  await app.settle();
  const shown = [app.page.getByText('2 triangles'), app.page.getByRole('treeitem')];
  expect(await Promise.all(shown.map((each) => each.count()))).toEqual([0, 0]);
  expect(await app.canvas.count()).toBe(0);

  await app.button('Show it').click();
  await shown[0].waitFor();
  await eventually(() => app.colorAt()).not.toBe('nothing');
});
