import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { installAddOn } from '@main/blender/addOn';
import { ADD_ON_FOLDER } from '@main/blender/blenderProcess';
import { scratchFolder, writeFiles } from '../support/files';
import { flatPng } from '../support/images';
import { wav } from '../support/sounds';
import { BPY, cube, runIn } from './blender';

afterEach(() => vi.unstubAllEnvs());

const WITH_SCRIPTS = `import json, sys
sys.dont_write_bytecode = True
sys.path.insert(0, ${JSON.stringify(dirname(ADD_ON_FOLDER))})
import jme_studio_export
jme_studio_export.register()`;

const SOUND_AND_SIGN = `
bpy.ops.object.speaker_add()
bpy.context.object.data.sound = bpy.data.sounds.load(folder + "/hum.wav")
group = bpy.data.node_groups.new("!Common/MatDefs/Misc/Unshaded.j3md", "ShaderNodeTree")
group.interface.new_socket("!ColorMap", socket_type="NodeSocketColor")
tree = bpy.data.materials["Material"].node_tree
sign, image = tree.nodes.new("ShaderNodeGroup"), tree.nodes.new("ShaderNodeTexImage")
sign.node_tree, image.image = group, bpy.data.images.load(folder + "/sign.png")
tree.links.new(image.outputs[0], sign.inputs[0])`;

test('the add-on takes a relative folder, and finds sounds and images from a temporary folder that is a link', () => {
  const files = { 'hum.wav': wav(), 'sign.png': flatPng([1, 2, 3]) };
  const [folder, system] = [writeFiles(scratchFolder(), files), scratchFolder()];
  mkdirSync(join(system, 'private/var'), { recursive: true });
  symlinkSync(join(system, 'private/var'), join(system, 'var'), 'junction');
  const printed = runIn(
    BPY,
    `${WITH_SCRIPTS}
folder = ${JSON.stringify(folder)}
${SOUND_AND_SIGN}
bpy.ops.wm.save_as_mainfile(filepath=folder + "/Room.blend")
bpy.ops.file.make_paths_relative()
settings = bpy.context.scene.jme_studio_export
settings.folder = "//export"
bpy.ops.export_scene.jme_studio()
jme_studio_export.background.queue.shutdown()
print("relative:", settings.bl_rna.properties["folder"].is_path_supports_blend_relative)`,
    { env: { TMPDIR: join(system, 'var'), BLENDER_USER_DATAFILES: scratchFolder() } },
  );
  expect(printed).toContain('relative: True');
  const glb = readFileSync(join(folder, 'export/Room.glb'));
  expect(Object.values(files).map((bytes) => glb.includes(Buffer.from(bytes).toString('base64')))).toEqual([
    true,
    true,
  ]);
});

test("the user's libraries are dependencies and Blender's own are not, and no add-on's settings reach the exporter", () => {
  const folder = scratchFolder();
  const printed = runIn(
    BPY,
    `${WITH_SCRIPTS}
from jme_studio_export.export import export_file
folder = ${JSON.stringify(folder)}
bpy.data.libraries.write(folder + "/Library.blend", {bpy.data.materials["Material"]}, fake_user=True)
${cube('Box')}
bpy.ops.object.shade_auto_smooth()
with bpy.data.libraries.load(bpy.data.libraries[0].filepath, link=True) as (offered, taken):
    taken.node_groups = ["Array"]
taken.node_groups[0].use_fake_user = True
with bpy.data.libraries.load(folder + "/Library.blend", link=True) as (offered, taken):
    taken.materials = offered.materials
cube.data.materials.append(taken.materials[0])
bpy.ops.object.armature_add()
bpy.types.Bone.rigging = bpy.props.IntProperty()
bpy.data.armatures[0].bones[0].rigging = 1
bpy.context.scene.jme_studio_export.folder = "//private"
bpy.context.scene["level"] = 3
bpy.ops.wm.save_as_mainfile(filepath=folder + "/Box.blend")
options = {"bakeFolder": folder, "bakeSize": "auto"}
used = export_file(folder + "/Box.blend", folder + "/Box.glb", options, print)["used"]
owners = [bpy.context.scene, bpy.data.armatures[0].bones[0]]
left = [name for each in owners for name in [*each.keys(), *each.bl_system_properties_get().keys()]]
print("result:", json.dumps({"used": used, "left": [name for name in left if not name.startswith("gltf2_")]}))`,
  );
  const { used, left } = JSON.parse(/result: (.*)/.exec(printed)[1]);
  expect([used, left.sort()]).toEqual([[join(folder, 'Library.blend')], ['jme_studio_layout', 'level']]);
});

test("the add-on installs in a Blender that cannot see the studio's temporary folder", async () => {
  const [config, scripts] = [scratchFolder(), scratchFolder()];
  vi.stubEnv('BLENDER_USER_CONFIG', config).stubEnv('BLENDER_USER_SCRIPTS', scripts);
  vi.stubEnv('JME_STUDIO_BLENDER', BPY).stubEnv('TMPDIR', join(config, 'absent'));
  expect(await installAddOn(undefined)).toMatch(/^5\.0/);
  expect(existsSync(join(scripts, 'addons/jme_studio_export/export.py'))).toBe(true);
});
