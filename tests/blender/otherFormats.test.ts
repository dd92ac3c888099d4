import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { clipLength } from '@common/animation/tracks';
import { Pose } from '@common/animation/pose';
import { axisOf } from '@common/math/transform';
import { findAll } from '@common/scene/query';
import { subtree } from '@common/scene/tree';
import { near } from '../support/convert';
import { drawnPoints, gapBetween } from '../support/drawn';
import { photoPng } from '../support/images';
import { previewOf } from '../support/preview';
import { TestProject } from '../support/project';
import { BPY, runIn } from './blender';

const SCENE = `
bpy.ops.wm.read_factory_settings(use_empty=True)
def add(kind, name, **place):
    getattr(bpy.ops.mesh, "primitive_%s_add" % kind)(**place)
    bpy.context.object.name = name
    return bpy.context.object
paint = bpy.data.materials.new("Paint")
shader = paint.node_tree.nodes["Principled BSDF"]
shader.inputs["Roughness"].default_value, shader.inputs["Metallic"].default_value = 0.3, 0.7
image = paint.node_tree.nodes.new("ShaderNodeTexImage")
image.image = bpy.data.images.load(folder + "/paint.png")
paint.node_tree.links.new(image.outputs[0], shader.inputs["Base Color"])

crate = add("cube", "Crate", location=(3, 1, 0.5), rotation=(0.2, 0.3, 0.9))
crate.scale, crate["health"], crate["label"] = (1, 2, 0.5), 7, "fragile"
cone = add("cone", "Côné", vertices=7, location=(0, 0, 2))
cone.parent = crate
for each in (crate, cone): each.data.materials.append(paint)

bpy.ops.object.armature_add(location=(-2, 0, 0), rotation=(0, 0, 0.5))
rig = bpy.context.object
rig.name = "Rig"
bpy.ops.object.mode_set(mode="EDIT")
tip = rig.data.edit_bones.new("tip")
tip.head, tip.tail, tip.parent = (0, 0, 1), (0, 0.3, 2), rig.data.edit_bones[0]
bpy.ops.object.mode_set(mode="OBJECT")
arm = add("cylinder", "Arm", vertices=6, radius=0.2, location=(0, 0, 1))
arm.parent = rig
arm.modifiers.new("skin", "ARMATURE").object = rig
for bone, side in (("Bone", -1), ("tip", 1)):
    arm.vertex_groups.new(name=bone).add([v.index for v in arm.data.vertices if v.co.z * side > 0], 1, "REPLACE")
arm.shape_key_add()
fat = arm.shape_key_add(name="Fat")
for point in fat.data: point.co.x *= 3

bpy.ops.object.light_add(type="SPOT", location=(0, 0, 4), rotation=(0.5, 0.2, 0))
bpy.ops.object.camera_add(location=(0, -5, 1), rotation=(1.2, 0, 0.3))
for frame, amount in ((1, 0), (25, 1)):
    rig.pose.bones["tip"].rotation_quaternion, fat.value, crate.location.z = (1, amount, 0, 0), amount, 0.5 + amount
    for owner, path in ((rig.pose.bones["tip"], "rotation_quaternion"), (fat, "value"), (crate, "location")):
        owner.keyframe_insert(path, frame=frame)
bpy.context.scene.frame_end = 25
bpy.context.scene.frame_set(1)

bpy.ops.export_scene.gltf(filepath=folder + "/true.glb", export_lights=True, export_cameras=True, export_animation_mode="ACTIVE_ACTIONS")
bpy.ops.wm.obj_export(filepath=folder + "/still.obj", export_pbr_extensions=True)
plain = dict(use_custom_props=True, bake_anim_use_all_actions=False, bake_anim_use_nla_strips=False, add_leaf_bones=False)
for name, options in dict(
    usual={},
    zUp=dict(axis_up="Z", axis_forward="Y"),
    xUp=dict(axis_up="X", axis_forward="-Y", path_mode="COPY", embed_textures=True),
    metres=dict(apply_scale_options="FBX_SCALE_ALL"),
).items():
    bpy.ops.export_scene.fbx(filepath=folder + "/%s.fbx" % name, **plain, **options)
`;

describe('one scene, as Blender exports it to each format', () => {
  let project: TestProject, report, truth;
  beforeAll(async () => {
    project = new TestProject({ 'paint.png': photoPng() });
    runIn(BPY, `folder = ${JSON.stringify(project.folder)}\n${SCENE}`);
    report = project.reimport();
    truth = (await previewOf(project, 'true.glb')).scene;
  });
  const forwardOf = (scene, type) => axisOf(new Pose(scene.root).world(findAll(scene, { type })[0]), 2);
  const expectPaint = (materials, source: string) => {
    const { parameters } = Object.values<any>(materials).find(({ name }) => name === 'Paint');
    expect([parameters.Roughness, parameters.Metallic]).toEqual(near([0.3, 0.7], 3));
    const [own, ofGltf] = [parameters.BaseColorMap.source, report['true.glb'].outputs.at(-1)].map((path) =>
      readFileSync(join(project.assets, path)),
    );
    expect(own.equals(ofGltf)).toBe(true);
    expect(report[source].warnings).toEqual([]);
  };

  test.each(['usual', 'zUp', 'xUp', 'metres'])('FBX (%s) stands and moves as the glTF does', async (name) => {
    const { scene, materials } = await previewOf(project, `${name}.fbx`);
    expect(scene.clips.map(clipLength)).toEqual(near([1]));
    for (const time of [0, 0.5, 1]) {
      const [ours, theirs] = [scene, truth].map((each) => drawnPoints(each, each.clips[0].name, time));
      expect(gapBetween(ours, theirs), `at ${time} s`).toBeLessThan(0.01);
    }
    for (const type of ['light', 'camera'])
      expect(forwardOf(scene, type), type).toEqual(near(forwardOf(truth, type), 3));
    expect(findAll(scene, { type: 'bone' }).map((bone) => bone.name)).toEqual(['Bone', 'tip']);
    const [[crate], [trueCrate]] = [scene, truth].map((each) => findAll(each, { name: 'Crate' }));
    expect(crate.userData).toEqual({ health: { type: 'int', value: 7 }, label: { type: 'string', value: 'fragile' } });
    expect(crate.transform.scale).toEqual(near(trueCrate.transform.scale));
    expectPaint(materials, `${name}.fbx`);
  });

  test('OBJ keeps two objects that share a material apart, with their UVs the right way up', async () => {
    const { scene, materials } = await previewOf(project, 'still.obj');
    expect(
      subtree(scene.root)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['Arm', 'Crate', 'Côné', 'still']);
    expect(gapBetween(drawnPoints(scene), drawnPoints(truth))).toBeLessThan(1e-4);
    const uvsOf = (each) => {
      const { uvs } = (findAll(each, { name: 'Côné' })[0] as any).mesh;
      return Array.from({ length: uvs[0].length / 2 }, (_, i): any => [uvs[0][i * 2], uvs[0][i * 2 + 1], 0]);
    };
    expect(gapBetween(uvsOf(scene), uvsOf(truth))).toBeLessThan(1e-4);
    expectPaint(materials, 'still.obj');
  });
});
