import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { configuredProject } from '../e2e/app';
import { eventually, startApp } from '../e2e/fixtures';
import { listFiles, scratchFolder } from '../support/files';
import { previewOf } from '../support/preview';
import { BPY, runLongIn } from './blender';
import { saveScenes, IMPORT_KIT } from './scenes';

const ROCK = `n = material(rock := ball("Rock"))
n.principled(Base_Color=n.ramp(n.clouds()), Roughness=n.clouds(scale=4), Normal=n.Bump(Height=n.clouds(scale=6), Distance=0.1))
box("Trigger", 3, hide_render=True)
action = animate(rock, "location", {1: (0, 0, 0), 25: (0, 0, 1)}, "Hop").action
action.pose_markers.new("Land").frame = 19`;

test('a long bake shows its steps and can be cancelled, and the studio marks baked maps, hidden objects and events', async () => {
  const project = configuredProject();
  await saveScenes(BPY, project, { Rock: { build: ROCK, settings: { bakeSize: 4096 } } });
  const app = await startApp({ folder: project.folder, preferences: { blender: BPY } });
  await app.button(/^Reimport 1 changed/).click();
  await app.page.getByText('Baking the colour of Paint (4096 × 4096)').first().waitFor();
  await app.button('Cancel').click();
  await app.button(/^Reimport 1 changed/).waitFor({ timeout: 5000 });
  expect(listFiles(project.assets)).toEqual([]);

  await app.moreSettings();
  await app.choose('Baked maps', '128 px');
  await app.page.getByText('Not in the game yet', { exact: true }).waitFor();
  await app.reimport();
  await app.open('Rock.blend');
  await app.page.getByText('168 triangles').waitFor();
  await app.page.getByRole('treeitem', { name: 'Trigger' }).getByText('culled').waitFor();
  await app.button('Event Land').click();
  await app.page.getByText('0.75 / 1.00 s').waitFor();
  await app.tab('Textures');
  await eventually(() => app.page.getByText('Baked', { exact: true }).count()).toBe(3);
  await app.page.getByText('128 × 128').first().waitFor();
});

test("the add-on bakes by the studio's settings, and its warnings and hidden objects reach the studio", async () => {
  const project = configuredProject({
    'Rock.glb.import.json': JSON.stringify({ version: 1, settings: { bakeSize: 32 } }),
  });
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('BLENDER_USER_DATAFILES', scratchFolder());
  await runLongIn(
    BPY,
    `${IMPORT_KIT}
sys.path.insert(0, "resources/blender")
from jme_studio_export import background
bpy.ops.wm.read_homefile(use_empty=True)
${ROCK}
material(box("Pane"), name="Glass").principled(Transmission_Weight=1)
bpy.ops.wm.save_as_mainfile(filepath=${JSON.stringify(join(scratchFolder(), 'Rock.blend'))})
background.export_copy(${JSON.stringify(project.folder)}).result()`,
  );
  expect(project.reimport()['Rock.glb'].warnings).toEqual([expect.stringContaining('no refraction')]);
  const { scene, images, details } = await previewOf(project, 'Rock.glb');
  expect(details.textures.map(({ path, isBaked }) => [images[path].width, isBaked])).toEqual(Array(3).fill([32, true]));
  expect(scene.root.children.filter(({ isHidden }) => isHidden).map(({ name }) => name)).toEqual(['Trigger']);
});
