import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { useEngine } from '../engine/engine';
import { scratchFolder, writeFiles } from '../support/files';
import { Gltf, QUAD } from '../support/gltf';
import { flatPng, png, texelAt } from '../support/images';
import { sidecarOf } from './app';
import { errorsAgainstEngine } from './beside';
import { BLUE, eventually, GREEN, quad, RED, studioWith, UNLIT } from './fixtures';
import { EYE, yard, YARD_EDITS } from './yard';

const shareOf = (errors: number[], isCounted: (error: number) => boolean) =>
  errors.filter(isCounted).length / errors.length;

describe('a level', () => {
  const engine = useEngine('3.9.0-stable');

  test("has the engine's shadows through its own camera, and can be flown through", async () => {
    const { app, project, page } = await studioWith(
      { 'Yard.glb': yard(), 'Yard.glb.import.json': JSON.stringify(YARD_EDITS) },
      { lighting: 'model' },
    );
    const [caption, flight] = ['Camera', 'Flight'].map((name) => page.getByRole('status', { name, exact: true }));
    await app.viewportMenu('View', 'Through Shot');
    await eventually(() => caption.innerText()).toBe('Shot, 1:1');

    // The camera's own frame fills 94% of the viewport's height.
    const fieldOfView = (360 / Math.PI) * Math.atan(Math.tan((EYE.fieldOfView * Math.PI) / 360) / 0.94);
    const compare = async () => {
      await app.settle();
      return errorsAgainstEngine(app, engine, project, 'Yard.glb', { ...EYE, fieldOfView, suns: [], ownShadows: true });
    };
    const unshaded = shareOf(await compare(), (error) => error > 8);
    await app.button('Shadows').click();
    const shaded = shareOf(await compare(), (error) => error > 8);
    expect(unshaded).toBeGreaterThan(0.04);
    expect(shaded).toBeLessThan(0.002);

    await app.canvas.press('0');
    await eventually(() => caption.innerText()).toBe('Map, 16:9');
    await app.settle();
    const [red, , blue] = texelAt(await app.picture(), 32, 32);
    expect(red, 'the ball from above').toBeGreaterThan(1.4 * blue);
    await app.button('Shadows').click();

    await app.viewportMenu('View', 'Through Shot');
    await app.canvas.hover();
    await page.mouse.down({ button: 'right' });
    const speed = async () => Number(/at ([\d.]+) m/.exec(await flight.innerText())[1]);
    const usual = await speed();
    await page.mouse.wheel(0, 300);
    await eventually(speed).toBeLessThan(usual * 0.7);
    expect(await caption.count()).toBe(1);
    const before = (await app.picture()).data.join();
    await page.keyboard.down('w');
    await caption.waitFor({ state: 'detached' });
    await page.mouse.up({ button: 'right' });
    // The key repeats until it is let go.
    await page.keyboard.down('w');
    await page.keyboard.up('w');
    await app.settle();
    expect((await app.picture()).data.join()).not.toBe(before);
    expect([await flight.count(), await app.button('Wireframe').getAttribute('aria-pressed')]).toEqual([0, 'false']);

    await app.viewportMenu('View', 'Fly by keys');
    await flight.waitFor();
    await page.keyboard.down('ArrowUp');
    await eventually(() => app.colorAt(0.5, 0.9)).toBe('nothing');
    await page.keyboard.up('ArrowUp');
    await page.keyboard.press('Escape');
    await page.keyboard.press('w');
    await eventually(() => app.button('Wireframe').getAttribute('aria-pressed')).toBe('true');
  });
});

function cards() {
  const gltf = new Gltf();
  const card = (name: string, baseColorFactor: number[], translation: number[]) =>
    gltf.object(name, { ...QUAD, material: gltf.material(name, { baseColorFactor }, UNLIT) }, { translation });
  card('Back', BLUE, [0, 0, 0]);
  card('Sky', RED, [0, 0, 0.1]);
  card('Culled', RED, [0, 0, 0.2]);
  return card('Side', GREEN, [2.5, 0, 0]).glb();
}

test('hints are followed, clicks select several, and a slot takes a picked or a dropped image', async () => {
  const objects = { Sky: { queueBucket: 'Sky' }, Culled: { cullHint: 'Always' } };
  const { app, project, page } = await studioWith({
    'A.glb': cards(),
    'A.glb.import.json': JSON.stringify({ version: 1, objects }),
    'props/B.glb': quad([1, 1, 1, 1]),
    'props/textures/paint.png': flatPng([255, 0, 0]),
    ...Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`maps/map${i}.png`, flatPng([0, 0, 255 - i / 4])])),
  });
  await app.canvas.press('1');
  await eventually(() => app.colorAt(0.25)).toBe('blue');
  const { width, height } = await app.canvas.boundingBox();
  const click = async (x: number, ...modifiers: ('Shift' | 'Control')[]) => {
    await app.canvas.click({ position: { x: width / 2 + x * height, y: height / 2 }, modifiers });
    return page.getByRole('tree', { name: 'Objects' }).getByRole('treeitem', { selected: true }).allInnerTexts();
  };
  await click(0.25);
  expect(await click(-0.25, 'Shift')).toEqual(['Back', 'Side']);
  await app.canvas.press('f');
  await app.settle();
  expect([await app.colorAt(0.25), await app.colorAt(0.75)]).toEqual([expect.not.stringMatching('nothing'), 'green']);
  await click(-0.25, 'Control');
  await app.canvas.press('f');
  await eventually(() => app.colorAt(0.25)).toBe('green');
  await app.canvas.press('h');
  await eventually(() => app.colorAt()).toBe('nothing');
  expect(await click(0)).toEqual([]);
  await app.canvas.press('Home');
  await eventually(async () => [await app.colorAt(0.25), await app.colorAt(0.75)]).toEqual(['blue', 'blue']);

  await app.open('props/B.glb');
  await app.tab('Material');
  await app.button('BaseColorMap: None').press('Enter');
  const options = page.getByRole('listbox', { name: 'Textures' }).getByRole('option');
  await options.locator('img').first().waitFor();
  expect(await options.first().getAttribute('aria-setsize')).toBe('202');
  expect(await options.count()).toBeLessThan(50);
  await page.keyboard.type('map19');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await eventually(() => app.colorAt()).toBe('blue');
  await app.button('BaseColorMap: map190.png').waitFor();

  const outside = scratchFolder();
  writeFiles(outside, { 'paint.png': png(8, 8, (x) => (x < 4 ? [0, 255, 0] : [255, 0, 0])), 'torn.png': 'no image' });
  const devTools = await page.context().newCDPSession(page);
  const drop = async (name: string) => {
    const { x, y } = await app.button(/^BaseColorMap: /).boundingBox();
    const data = { items: [], files: [join(outside, name)], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await devTools.send('Input.dispatchDragEvent', { type, x: x + 10, y: y + 10, data });
  };
  await drop('torn.png');
  await page.getByText('The image "torn.png" cannot be read').waitFor();
  expect([app.errors.splice(0).length, existsSync(join(project.folder, 'props/textures/torn.png'))]).toEqual([
    1,
    false,
  ]);

  await drop('paint.png');
  await eventually(async () => [await app.colorAt(0.35), await app.colorAt(0.65)]).toEqual(['green', 'red']);
  expect(sidecarOf(project, 'props/B.glb').materials.Paint.parameters).toEqual({
    BaseColorMap: { image: 'props/textures/paint_2.png' },
  });
  expect(readFileSync(join(project.folder, 'props/textures/paint.png'))).toEqual(Buffer.from(flatPng([255, 0, 0])));
  await page.keyboard.press('Control+z');
  await eventually(() => app.colorAt()).toBe('blue');
  await app.pickTexture('BaseColorMap', 'none');
  await eventually(() => app.colorAt()).toBe('white');
});
