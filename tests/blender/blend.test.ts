import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Mixer } from '@common/animation/mixer';
import { Pose } from '@common/animation/pose';
import { axisOf } from '@common/math/transform';
import { findAll } from '@common/scene/query';
import { versionOfBlend } from '@main/blender/version';
import { near } from '../support/convert';
import { scratchFolder, writeFiles } from '../support/files';
import { coloredQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { statuses, TestProject } from '../support/project';
import { BLENDERS, BPY, cube, makeBlends } from './blender';
import { previewOf } from '../support/preview';

const SCENES = {
  'Face.blend': `${cube('Face')}
cube.shape_key_add(name="Basis")
key = cube.shape_key_add(name="Tall")
for point in key.data: point.co.z *= 3
for frame, value in ((1, 0), (25, 1)):
    key.value = value
    key.keyframe_insert("value", frame=frame)
cube.data.shape_keys.animation_data.action.name = "Grow"
cube.modifiers.new("Array", "ARRAY").count = 3
cube["hits"], cube["mass"] = 2, 2.0
bpy.context.scene.frame_set(1)`,

  'Rig.blend': `bpy.ops.object.armature_add(enter_editmode=True, location=(5, 0, 0))
rig = bpy.context.object
for name in ("Leg", "Arm"): rig.data.edit_bones.new(name).tail = (0, 0, 1)
bpy.ops.object.mode_set(mode="OBJECT")
rig.animation_data_create()
for name, bone in (("walk", "Leg"), ("greet", "Arm")):
    for frame in (1, 9):
        rig.pose.bones[bone].location.x = frame - 1
        rig.pose.bones[bone].keyframe_insert("location", frame=frame)
    action = rig.animation_data.action
    action.name = name
    rig.animation_data.nla_tracks.new().strips.new(name, 1, action)
    rig.animation_data.action = None
${cube('Hat')}
cube.parent, cube.parent_type, cube.parent_bone = rig, "BONE", "Bone"
rig.pose.bones["Bone"].location.x = 2
bpy.context.scene.frame_set(1)`,

  'Sign.blend': `${cube('Sign')}
material = bpy.data.materials.new("Sign")
material.use_nodes = True
cube.data.materials.append(material)
tree = bpy.data.node_groups.new("!Common/MatDefs/Misc/Unshaded.j3md; plain", "ShaderNodeTree")
for name in ("!Color; tint", "!ColorMap+dds{solid='dxt1'}", "!GlowColor", "!Nonsense"):
    if hasattr(tree, "interface"): tree.interface.new_socket(name, socket_type="NodeSocketColor")
    else: tree.inputs.new("NodeSocketColor", name)
nodes, links = material.node_tree.nodes, material.node_tree.links
group, color, picture = (nodes.new("ShaderNode" + kind) for kind in ("Group", "RGB", "TexImage"))
group.node_tree = tree
color.outputs[0].default_value = (1, 0.5, 0.25, 1)
picture.image = bpy.data.images.load(folder + "/sign.png")
for output, index in ((color, 0), (picture, 1), (color, 3)): links.new(output.outputs[0], group.inputs[index])`,

  'Library.blend': cube('Part'),
  'Linked.blend': `with bpy.data.libraries.load(folder + "/Library.blend", link=True) as (_, wanted): wanted.objects = ["Part"]
bpy.context.scene.collection.objects.link(wanted.objects[0])`,

  'Scripted.blend': `${cube('Box')}
bpy.ops.rigidbody.object_add()
text = bpy.data.texts.new("start.py")
text.write("open(%r, 'w').close()" % (folder + "/ran"))
text.use_module = True`,
};

afterEach(() => vi.unstubAllEnvs());

describe.each(BLENDERS)('.blend files through Blender $version', ({ program }) => {
  const project = new TestProject({ 'sign.png': flatPng([255, 0, 0]) });
  const reimport = () => (vi.stubEnv('JME_STUDIO_BLENDER', program), project.reimport());
  let report;
  beforeAll(() => {
    makeBlends(program, project.folder, SCENES);
    report = reimport();
  });

  test('modifiers are applied, and shape keys, their clip and property types survive that', async () => {
    const { scene } = await previewOf(project, 'Face.blend');
    const [face]: any[] = findAll(scene, { name: 'Face' });
    expect([face.mesh.indices.length / 3, face.mesh.morphTargets.map(({ name }) => name)]).toEqual([36, ['Tall']]);
    expect([...face.mesh.bound.min, ...face.mesh.bound.max]).toEqual(near([-1, -3, -1, 5, 3, 1]));
    expect(scene.clips.map(({ name, tracks }) => [name, tracks[0].kind])).toEqual([['Grow', 'morph']]);
    expect(face.userData).toEqual({ hits: { type: 'int', value: 2 }, mass: { type: 'float', value: 2 } });
  });

  test('NLA order becomes the channels, over the pose that the file was saved in', async () => {
    const { scene } = await previewOf(project, 'Rig.blend');
    const setup = JSON.parse(scene.root.userData['jmeStudio.animation'].value as string);
    expect(setup.groups[0].channels.map(({ clip }) => clip)).toEqual(['_pose', 'walk', 'greet']);
    const [mixer, pose, [hat]] = [new Mixer(scene), new Pose(scene.root), findAll(scene, { name: 'Hat' })];
    expect(['_pose', 'walk', 'greet'].map((clip) => mixer.targetsOf(clip).map(({ name }) => name))).toEqual([
      ['Bone'],
      ['Leg'],
      ['Arm'],
    ]);
    expect(axisOf(pose.world(hat), 3)).toEqual(near([5, 1, 0]));
    mixer.pose(pose, setup, { time: 0 });
    expect(axisOf(pose.world(hat), 3)).toEqual(near([7, 1, 0]));
  });

  test('a node group named after a definition becomes a material of it, with its linked inputs', async () => {
    const { materials, images } = await previewOf(project, 'Sign.blend');
    const [{ definition, parameters }]: any[] = Object.values(materials);
    expect([definition, Object.keys(parameters), parameters.Color]).toEqual([
      'Common/MatDefs/Misc/Unshaded.j3md',
      ['Color', 'ColorMap'],
      [1, 0.5, 0.25, 1],
    ]);
    expect([...images[parameters.ColorMap.source].levels[0].subarray(0, 3)]).toEqual([255, 0, 0]);
    expect(report['Sign.blend'].warnings).toEqual([expect.stringContaining('no parameter Nonsense')]);
  });

  test('a script in the file does not run, and what is not converted is named', () => {
    expect(existsSync(join(project.folder, 'ran'))).toBe(false);
    expect(report['Scripted.blend']).toMatchObject({
      status: 'converted',
      warnings: ['The physics of "Box" is left out. Turn on the setting "Physics".'],
    });
  });

  test('linked libraries and external images are dependencies, and an edit needs no Blender', () => {
    makeBlends(program, project.folder, { 'Library.blend': `${cube('Part')}\ncube.scale.x = 2` });
    rmSync(join(project.folder, 'sign.png'));
    expect(reimport()).toMatchObject({
      'Face.blend': { status: 'unchanged' },
      'Linked.blend': { status: 'converted', reason: 'Library.blend changed' },
      'Sign.blend': {
        reason: 'sign.png is gone',
        warnings: expect.arrayContaining([expect.stringContaining('"sign.png", which it uses, is missing')]),
      },
    });
    vi.stubEnv('JME_STUDIO_BLENDER', join(project.folder, 'no-blender'));
    project.write({ 'Face.blend.import.json': '{ "version": 1, "settings": { "scale": 2 } }' });
    expect(project.reimport()['Face.blend'].status).toBe('converted');
  });
});

test("watch converts each of Blender's own saves, and its backups are no models", async () => {
  vi.stubEnv('JME_STUDIO_BLENDER', BPY);
  const project = new TestProject();
  const watch = project.watch();
  onTestFinished(async () => void (await watch.stop()));
  await watch.next();
  for (const name of ['First', 'Second']) {
    makeBlends(BPY, project.folder, { 'A.blend': cube(name) });
    expect(statuses(await watch.next())).toEqual({ 'A.blend': 'converted' });
    expect(project.output('Models/A.j3o')).toContain(name);
  }
});

test('the version is read from old and new headers, compressed or not', () => {
  const folder = scratchFolder();
  makeBlends(BPY, folder, { 'A.blend': '' });
  const headers = [Buffer.from('BLENDER-v304'), gzipSync('BLENDER_v279'), readFileSync(join(folder, 'A.blend'))];
  expect(headers.map(versionOfBlend)).toEqual([
    [3, 4],
    [2, 79],
    [5, 0],
  ]);
});

test('without a suitable Blender the file fails at once, says what to install, and is tried again later', () => {
  const project = new TestProject({
    'A.glb': coloredQuad([1, 0, 0, 1]),
    'Future.blend': 'BLENDER17-01v0901',
    'Cut.blend': 'BLENDER-v304',
    'Text.blend': 'hello',
  });
  makeBlends(BPY, project.folder, { 'Box.blend': cube('Box') });
  vi.stubEnv('JME_STUDIO_BLENDER', join(project.folder, 'no-blender'));
  expect(project.reimport()).toMatchObject({
    'A.glb': { status: 'converted' },
    'Box.blend': { error: expect.stringMatching(/no-blender did not start.*Install Blender 5\.0 or later/) },
    'Text.blend': { error: expect.stringContaining('not a Blender file') },
  });
  vi.stubEnv('JME_STUDIO_BLENDER', BPY);
  expect(project.reimport()).toMatchObject({
    'Box.blend': { status: 'converted' },
    'Cut.blend': { error: expect.stringContaining('Blender could not export it') },
    'Future.blend': { error: expect.stringMatching(/needs Blender 9\.1 or later, and .* is 5\.0/) },
  });
});

test.skipIf(process.platform === 'win32')(
  'a crash or a hang fails that file, and a fresh Blender does the next',
  () => {
    const troubled = `#!${BPY}
import os, runpy, sys, time, bpy
from bpy.app.handlers import persistent
@persistent
def trouble(*_):
    if bpy.data.filepath.endswith("Crash.blend"): os.kill(os.getpid(), 9)
    if bpy.data.filepath.endswith("Hang.blend"): time.sleep(60)
bpy.app.handlers.load_post.append(trouble)
runpy.run_path(sys.argv[-1])`;
    const program = join(writeFiles(scratchFolder(), { blender: troubled }), 'blender');
    chmodSync(program, 0o755);
    const project = new TestProject();
    makeBlends(BPY, project.folder, { 'Crash.blend': '', 'Hang.blend': '', 'Well.blend': cube('Box') });
    vi.stubEnv('JME_STUDIO_BLENDER', program);
    vi.stubEnv('JME_STUDIO_BLENDER_TIMEOUT', '6');
    expect(project.reimport()).toMatchObject({
      'Crash.blend': { error: expect.stringContaining('crashed or hung on it (SIGKILL)') },
      'Hang.blend': { error: expect.stringContaining('no answer in 6 s') },
      'Well.blend': { status: 'converted' },
    });
  },
);
