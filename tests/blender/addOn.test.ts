import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { configuredProject } from '../e2e/app';
import { startApp } from '../e2e/fixtures';
import { scratchFolder } from '../support/files';
import { BLENDERS, cube, runIn } from './blender';

test.each(BLENDERS)(
  'the app installs the add-on in Blender $version, which exports by button and on save',
  async ({ program }) => {
    const [project, elsewhere] = [configuredProject(), scratchFolder()];
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const part of ['CONFIG', 'SCRIPTS']) vi.stubEnv(`BLENDER_USER_${part}`, scratchFolder());
    runIn(program, 'bpy.context.preferences.edit.undo_steps = 77\nbpy.ops.wm.save_userpref()');

    const app = await startApp({ folder: project.folder, preferences: { automatic: true } });
    await app.button('Settings').click();
    await app.tab('Blender');
    await app.type('Blender', program);
    await app.button('Install in Blender').click();
    await app.page.getByText(/The add-on is installed in Blender \d/).waitFor();
    const archive = join(elsewhere, 'add-on.zip');
    await app.electron.evaluate(
      ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath })),
      archive,
    );
    await app.button('Save as a file…').click();
    await app.page.getByText(/^Saved .*add-on\.zip/).waitFor();
    expect(Object.keys(unzipSync(readFileSync(archive)))).toContain('jme_studio_export/__init__.py');
    await app.button('Close').click();

    const printed = runIn(
      program,
      `bpy.ops.wm.read_userpref()
bpy.data.batch_remove(bpy.data.objects)
${cube('Box')}
cube.shape_key_add()
cube.modifiers.new("Array", "ARRAY")
settings = bpy.context.scene.jme_studio_export
settings.folder = ${JSON.stringify(project.folder)}
bpy.ops.wm.save_as_mainfile(filepath=${JSON.stringify(join(elsewhere, 'ByButton.blend'))})
bpy.ops.export_scene.jme_studio()
settings.on_save = True
bpy.ops.wm.save_as_mainfile(filepath=${JSON.stringify(join(elsewhere, 'OnSave.blend'))})
from jme_studio_export import background
background.queue.shutdown()
print("untouched:", bpy.context.preferences.edit.undo_steps, len(cube.modifiers), background.status)`,
      { withPreferences: true },
    );
    expect(printed).toContain("untouched: 77 1 ['Exported OnSave.glb']");
    await app.asset('ByButton.glb', 'current').waitFor();
    await app.asset('OnSave.glb', 'current').waitFor();

    project.write({ 'Direct.blend': readFileSync(join(elsewhere, 'OnSave.blend')) });
    await app.asset('Direct.blend', 'current').waitFor();
    await app.open('Direct.blend');
    await app.page.getByText('24 triangles').waitFor();
  },
);
