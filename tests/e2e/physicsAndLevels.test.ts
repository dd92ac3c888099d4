import { expect, test } from 'vitest';
import { Gltf, sphere } from '../support/gltf';
import { sidecarOf } from './app';
import { eventually, studioWith } from './fixtures';

const ball = () => new Gltf().object('Ball', sphere(32)).glb();

test('a collider is added in the inspector, written once physics is on, and drawn over the model', async () => {
  const { app, project, page } = await studioWith({ 'Ball.glb': ball() });
  await page.getByRole('treeitem', { name: 'Ball' }).last().click();
  await app.tab('Object');
  await app.choose('Body', 'Dynamic');
  await app.type('Mass', 3);
  await app.button('Group 3').click();
  await app.button('Turn it on for this asset').click();
  await eventually(() => sidecarOf(project, 'Ball.glb')).toMatchObject({
    settings: { physics: true },
    objects: { Ball: { collider: { kind: 'dynamic', mass: 3, groups: [0, 2] } } },
  });
  await eventually(() => project.output('Models/Ball.j3o')).toContain('RigidBodyControl');

  const pinkPixels = async () => {
    const { data } = await app.picture(256);
    return data.filter((red, i) => i % 4 === 0 && red > data[i + 1] + 40 && data[i + 2] > data[i + 1] + 20).length;
  };
  expect(await pinkPixels()).toBe(0);
  await app.viewportMenu('More overlays', 'Collision shapes');
  await eventually(pinkPixels).toBeGreaterThan(50);

  await app.choose('Body', 'None');
  await eventually(() => sidecarOf(project, 'Ball.glb').objects).toBeUndefined();
  await eventually(pinkPixels).toBe(0);
});

test('the slider shows each level of detail', async () => {
  const { app, page } = await studioWith({ 'Ball.glb': ball() });
  await app.choose('Levels of detail', 'Named, or generated');
  await page.getByText('2,048 triangles').waitFor();
  await app.control('Level of detail').waitFor();
  const before = await app.picture(256);
  await app.control('Level of detail').press('End');
  await page.getByText(/^\d{2,3} triangles/).waitFor();
  await eventually(async () => Buffer.from((await app.picture(256)).data).equals(Buffer.from(before.data))).toBe(false);
});

test('a batch lists its objects, and one that is ticked comes back', async () => {
  const gltf = new Gltf();
  const mesh = gltf.mesh({ ...sphere(4), material: gltf.material('Stone') });
  ['Rock', 'Pebble', 'Lever'].forEach((name, i) => gltf.node(name, { mesh, translation: [i * 3, 0, 0] }));
  const sidecar = JSON.stringify({ version: 1, settings: { batch: true } });
  const { app, project, page } = await studioWith({ 'Yard.glb': gltf.glb(), 'Yard.glb.import.json': sidecar });
  await page.getByRole('treeitem', { name: 'Stone_Batch' }).click();
  await app.tab('Object');
  await app.control('Keep Lever apart').click();
  await page.getByRole('treeitem', { name: 'Lever' }).waitFor();
  expect(sidecarOf(project, 'Yard.glb').objects).toEqual({ Lever: { keepApart: true } });
});
