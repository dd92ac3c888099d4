import { expect, test } from 'vitest';
import { configuredProject, sidecarOf } from '../e2e/app';
import { errorsAgainstEngine } from '../e2e/beside';
import { eventually, startApp } from '../e2e/fixtures';
import { useEngine } from '../engine/engine';
import { BPY } from './blender';
import { BAKED, BALLS, saveLitScenes, YARD } from './litScenes';

const engine = useEngine('3.9.0-stable');
const BUMPY = `${YARD}
n = material(box("Plate", location=(-1, -2, 0)), name="Plate")
n.principled(Metallic=0.5, Roughness=0.4, Normal=n.NormalMap(Color=n.image(painted(folder + "/dents.png", dents), is_data=True)))`;

test('the model arrives before its bake, which can be cancelled and begun again, and the preview is the engine', async () => {
  const project = configuredProject();
  await saveLitScenes(BPY, project, { Yard: [BUMPY, { ...BAKED, sky: false, lightQuality: 'best' }] });
  const app = await startApp({ folder: project.folder, preferences: { blender: BPY, automatic: true, overlays: [] } });
  const floor = () => project.output('Models/Yard.materials/Floor.j3m');
  await app.page.getByRole('progressbar', { name: 'Baking light' }).waitFor();
  expect(floor()).toContain('PBRLighting');

  await app.tab('Material');
  await app.type('Roughness', 0.8);
  await eventually(floor).toContain('Roughness : 0.8');
  await app.tab('Asset');
  await app.page.getByText(/Baking light \(\d+%\)/).waitFor();
  await app.button('Cancel').click();
  await app.button('Bake now').waitFor();
  expect(project.reimport('--dry-run')['Yard.blend'].reason).toBe('its light is not baked yet');
  await app.button('Bake now').click();
  await app.page.getByRole('progressbar', { name: 'Baking light' }).waitFor();

  await app.choose('Light quality', 'Draft');
  await eventually(floor).toMatch(/LightMapped.*Roughness : 0.8/s);
  await app.button('All up to date').waitFor();
  await app.page.getByRole('treeitem', { name: 'Yard' }).waitFor();
  await eventually(() => app.control('Lighting').evaluate((menu: any) => menu.selectedOptions[0].text)).toBe(
    'Its own lights',
  );
  await app.settle();
  const errors = await errorsAgainstEngine(app, engine, project, 'Yard.blend', { suns: [] });
  expect(errors.length).toBeGreaterThan(10_000);
  expect(errors.filter((error) => error <= 6).length / errors.length).toBeGreaterThan(0.98);
}, 200_000);

test('a world of its own is offered, and the grey one of a new file is not', async () => {
  const project = configuredProject();
  await saveLitScenes(BPY, project, {
    Blue: [`${BALLS}\nworld((0, 0, 0.8, 1))`, {}],
    Grey: [`${BALLS}\nworld((0.0509, 0.0509, 0.0509, 1))`, {}],
  });
  const app = await startApp({ folder: project.folder, preferences: { blender: BPY, overlays: [] } });
  await app.reimport();
  await app.open('Grey.blend');
  expect(await app.button('Bring it along').count()).toBe(0);
  await app.open('Blue.blend');
  await app.button('Bring it along').click();
  await eventually(() => app.colorAt(0.05, 0.05)).toBe('blue');
  expect(sidecarOf(project, 'Blue.blend').settings).toEqual({ world: true });
});
