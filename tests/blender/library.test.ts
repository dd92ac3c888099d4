import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Blender } from '@main/blender/blender';
import { IMPORT_SCRIPT } from '@main/blender/openWindow';
import { listUsedFiles } from '@main/importers/usedFiles';
import { addFiles } from '@main/project/addFiles';
import { listFiles, scratchFolder, writeFiles } from '../support/files';
import { coloredQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { BPY, makeBlends, runIn } from './blender';

test('an added .blend brings the images that it names by relative paths', async () => {
  const image = flatPng([255, 0, 0]);
  const from = writeFiles(scratchFolder(), { 'maps/near.png': image, 'maps/fixed.png': image, 'maps/x.png': image });
  makeBlends(BPY, from, {
    'A.blend': `
for name in ("near", "fixed"):
    bpy.data.images.load(folder + f"/maps/{name}.png").use_fake_user = True
bpy.ops.wm.save_as_mainfile(filepath=folder + "/A.blend")
bpy.data.images["near.png"].filepath = "//maps/near.png"
bpy.data.images["fixed.png"].filepath = folder + "/maps/fixed.png"`,
  });
  const [folder, blender] = [scratchFolder(), new Blender(BPY)];
  onTestFinished(() => blender.stop());
  const added = await addFiles(folder, { paths: [join(from, 'A.blend')], into: '' }, { listUsedFiles, blender });
  expect([added, listFiles(folder)]).toMatchObject([{ warnings: [] }, ['A.blend', 'maps/near.png']]);
});

test('a model that is opened in Blender takes the place of the default scene', () => {
  const model = join(writeFiles(scratchFolder(), { 'it\'s "A".GLB': coloredQuad([1, 0, 0, 1]) }), 'it\'s "A".GLB');
  const script = `import runpy, sys
sys.argv += ["--", ${JSON.stringify(model)}]
runpy.run_path(${JSON.stringify(IMPORT_SCRIPT)})
print([each.name for each in bpy.data.objects])`;
  expect(runIn(BPY, script)).toContain("['Quad']");
});
