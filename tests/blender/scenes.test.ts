import { describe, expect, test } from 'vitest';
import { clipLength } from '@common/animation/tracks';
import { geometriesOf, subtree } from '@common/scene/tree';
import { BLENDERS } from './blender';
import type { SceneCase } from './scenes';
import { importedScenes, matching, shapeError } from './shown';

const HIDDEN = `
wall = box("Wall", 2)
modifier(wall, "BOOLEAN", object=box("Cutter", location=(1, 1, 1), display_type="WIRE", hide_render=True))
trigger = box("Trigger", location=(4, 0, 0), within=group("Helpers", hide_render=True))
trigger["event"] = "ambush"
box("Lamp", 0.5, location=(0, 0, 3), parent=box("Mount", location=(-4, 0, 0), hide_render=True))
add("Off", bpy.data.lights.new("Off", "POINT"), hide_render=True)
add("On", bpy.data.lights.new("On", "POINT"))
box("Draft", within=(drafts := group("Drafts")))
exclude(drafts)`;
const scatter = (source: string) => `
n, given = node_tree("Geometry", ["Geometry"], "Geometry")
joined = n.JoinGeometry(n.InstanceOnPoints(Points=given[0], Instance=${source}, Scale=(1, 2, 1), Rotation=(0.3, 0, 0.5)))
n.feed(joined.inputs[0], given[0])
n.GroupOutput(joined)
modifier(ground := sheet("Ground", 2, scale=(3, 1, 1), location=(0, 1, 0)), "NODES", node_group=n.tree)`;
const WAG = { Wag: '' };
const GROW = 'animate(key, "value", {1: 0, 13: 1}, "Grow")';
const LEAN = 'lambda x, y, z: (z, 0, x * z)';
const RIGIFY = `
import addon_utils
addon_utils.enable("rigify", default_set=True)
bpy.ops.object.armature_basic_human_metarig_add()
bpy.ops.pose.rigify_generate()
rig = bpy.data.objects["rig"]
bpy.ops.object.mode_set(mode="OBJECT")
for bone in (each for each in rig.data.bones if each.use_deform):
    bone.bbone_segments = 1
    part = box(f"On {bone.name}", 0.1, bone.head_local.lerp(bone.tail_local, 0.5), parent=rig)
    part.vertex_groups.new(name=bone.name).add(range(8), 1, "REPLACE")
    modifier(part, "ARMATURE", object=rig)
animation = animate(rig.pose.bones["torso"], "location", {1: (0, 0, 0), 13: (0.1, 0, -0.25)}, "Crouch")
animate(rig.pose.bones["hand_ik.L"], "location", {1: (0, 0, 0), 13: (0.2, 0.25, 0)})
animate(rig.pose.bones["chest"], "location", {1: (0, 0, 0), 13: (0, 0, 0.15)})
animation.action = None
for bone in rig.pose.bones: bone.location = (0, 0, 0)`;

const CASES: Record<string, SceneCase> = {
  hidden: { build: HIDDEN },
  leftOut: { build: HIDDEN, settings: { hiddenObjects: 'leaveOut' } },
  hiddenRigLeftOut: {
    build: 'rig, _ = tail()\nwag(rig)\nrig.hide_render = rig.hide_viewport = True\nbox("Old", hide_render=True)',
    clips: WAG,
    settings: { hiddenObjects: 'leaveOut' },
  },
  excludedParent: { build: 'box(parent=box("Base", location=(1, 2, 3), within=(old := group("Old"))))\nexclude(old)' },
  excludedButInstanced: {
    build:
      'kit = group("Kit", instance_offset=(1, 0, 0))\nbox(within=kit, location=(1, 1, 0))\nexclude(kit)\nbox("Flag", parent=instance("One", kit, rotation_euler=(0, 0, 1)), location=(0, 0, 2))',
  },
  widgets: {
    build: `rig, _ = tail(controls=[("Grip", (1, 1, 0), (2, 1, 0), "")])
rig.pose.bones["Grip"].custom_shape = box("WGT-Grip", within=group("Shapes", hide_render=True))
constraint(rig.pose.bones["T1"], "COPY_ROTATION", target=rig, subtarget="Grip")
wag(rig, "Grip")`,
    clips: WAG,
  },
  nodeInstances: { build: scatter('n.MeshCube((0.2, 0.2, 0.2))') },
  hiddenSource: {
    build: scatter('n.ObjectInfo(box("Rock", 0.2, hide_render=True, hide_viewport=True), True).outputs["Geometry"]'),
  },
  scatterInCollection: {
    build: `${scatter('n.MeshCube((0.2, 0.2, 0.2))')}
(kit := bpy.data.collections.new("Kit")).objects.link(ground)
bpy.context.scene.collection.objects.unlink(ground)
instance("One", kit, location=(0, 5, 0))`,
  },
  nodesOnCurve: {
    build: `n, given = node_tree("Geometry", ["Geometry"], "Geometry")
joined = n.JoinGeometry(n.InstanceOnPoints(Points=given[0], Instance=n.MeshCube((0.2, 0.2, 0.2))))
n.feed(joined.inputs[0], n.MeshCube((0.5, 0.5, 0.5)))
n.GroupOutput(joined)
modifier(path("Fence", [(0, 0, 0), (1, 2, 0), (3, 0, 0)]), "NODES", node_group=n.tree)`,
  },
  onVertices: { build: 'box("Stud", 0.2, parent=sheet(cuts=2, instance_type="VERTS", location=(0, 0, 1)))' },
  hairObjects: {
    build:
      'configure(modifier(sheet(), "PARTICLE_SYSTEM").particle_system.settings, type="HAIR", count=4, render_type="OBJECT", instance_object=box("Tuft", location=(4, 0, 0)))',
  },
  curvesAndBalls: {
    build: `path("Hose", [(0, 0, 0), (1, 2, 0), (3, 0, 0)], bevel_depth=0.1, bevel_resolution=0)
for name, x in (("Drop", 0), ("Drop.001", 1.5)):
    add(name, configure(bpy.data.metaballs.new(name), resolution=1), location=(x, 0, 4)).data.elements.new()`,
  },
  shearedChild: {
    build:
      'box("Child", parent=box(scale=(3, 1, 1)), matrix_parent_inverse=Matrix.Rotation(0.6, 4, "Z") @ Matrix.Diagonal((1, 0.3, 1, 1)), rotation_euler=(0, 0, 0.5), location=(0, 3, 0))',
  },
  keptTransform: {
    build:
      'child = box("Child", parent=box(scale=(3, 1, 1)), matrix_parent_inverse=Matrix.Diagonal((1 / 3, 1, 1, 1)), location=(0, 2, 0))\nanimate(child, "rotation_euler", {1: (0, 0, 0.3), 13: (0, 0, 1.4)}, "Wag")',
    clips: WAG,
  },
  popsUp: {
    build:
      'box("Child", parent=(b := box(rotation_euler=(0, 0, 0.5))), location=(2, 0, 0))\nbox("Still", location=(0, 4, 0))\nanimate(b, "scale", {1: (0, 0, 0), 13: (1, 2, 1)}, "Wag")',
    clips: WAG,
  },
  mirroredMover: {
    build: 'animate(box(offset=(1, 0, 0), scale=(-1, 2, 1)), "rotation_euler", {1: (0, 0, 0), 13: (1, 0, 2)}, "Wag")',
    clips: WAG,
  },
  onCamera: {
    build:
      'box(parent=(eye := add("Eye", bpy.data.cameras.new("Eye"))), location=(0, 0, -3))\nanimate(eye, "rotation_euler", {1: (1, 0, 0), 13: (1, 0, 2)}, "Wag")',
    clips: WAG,
  },
  spareActions: {
    build: `skeleton("A metarig", [("T1", (0, 0, 0), (1, 0, 0), "")])
rig, _ = tail()
wag(rig)
wag(rig, action="Curl", to=(1, 0, 0)).action = None`,
    clips: { Wag: 'Rig', Curl: 'Rig' },
  },
  spareObjectAction: {
    build: `door = box("Door")
box("Frame", location=(0, 3, 0))
animate(door, "location", {1: (0, 0, 0), 13: (2, 0, 0)}, "Open")
animate(door, "location", {1: (0, 0, 0), 13: (0, 0, 2)}, "Lift")`,
    clips: { Lift: '', Open: 'Door' },
  },
  heldAndAimed: {
    build: `rig, _ = tail()
wag(rig)
constraint(held := box("Held", 0.4, location=(3, 0, 0)), "CHILD_OF", target=rig, subtarget="T2")
constraint(box("Turret", location=(0, -3, 0)), "TRACK_TO", target=held)`,
    clips: WAG,
  },
  reachesAnEmpty: {
    build: `rig, _ = tail()
constraint(rig.pose.bones["T2"], "IK", target=(goal := add("Goal", location=(3, 0, 0))), chain_count=2)
animate(goal, "location", {1: (3, 0, 0), 13: (2, 1, 1)}, "Reach")
wag(rig, "T0", to=(0, 0, 0.4))`,
    clips: WAG,
  },
  slowRate: {
    build:
      'configure(bpy.context.scene.render, fps=30, fps_base=1.5)\nanimate(box(), "location", {1: (0, 0, 0), 41: (2, 0, 0)}, "Wag")',
    clips: WAG,
  },
  steps: {
    build: `action = animate(box(), "location", {1: (0, 0, 0), 7: (2, 0, 0), 13: (0, 0, 0)}, "Wag").action
for curve in curves_of(action):
    for key in curve.keyframe_points: key.interpolation = "CONSTANT"`,
    clips: WAG,
  },
  spunByFrame: {
    build: 'bpy.context.scene.frame_end = 21\ndriver(box("Fan"), "rotation_euler", "(frame - 1) / 9", 1)',
    clips: { Fan: '' },
  },
  scaleNotInherited: {
    build: `rig, _ = tail()
rig.data.bones["T1"].inherit_scale = "NONE"
wag(rig)
animate(rig.pose.bones["T0"], "scale", {1: (1, 1, 1), 13: (0.6, 1.7, 1)})`,
    clips: WAG,
  },
  splineIk: {
    build: `rig, _ = tail(4)
line = path("Line", [(0, 0, 0), (2, 0, 0), (4, 0, 0)])
constraint(rig.pose.bones["T3"], "SPLINE_IK", target=line, chain_count=4, xz_scale_mode="VOLUME_PRESERVE")
hook = modifier(line, "HOOK", object=(handle := add("Handle")))
hook.vertex_indices_set([1])
animate(handle, "location", {1: (0, 0, 0), 13: (0, 5, 1)}, "Wag")`,
    clips: WAG,
  },
  controlWeights: { build: 'rig, _ = tail()\nrig.data.bones["T1"].use_deform = False\nwag(rig)', clips: WAG },
  envelopes: {
    build: `rig, skin = tail()
skin.vertex_groups.clear()
configure(skin.modifiers[0], use_bone_envelopes=True, use_vertex_groups=False)
for bone in rig.data.bones: bone.envelope_distance = 0.45
rig.scale = (2, 2, 2)
wag(rig)`,
    clips: WAG,
  },
  savedAtRest: { build: 'rig, _ = tail()\nwag(rig)\nrig.data.pose_position = "REST"' },
  riggedInstances: {
    build: `rig, skin = tail()
wag(rig)
animate(shape_key(skin, "Fat", lambda x, y, z: (0, y, z)), "value", {1: 0.5, 13: 0.5})
kit = bpy.data.collections.new("Kit")
for each in (rig, skin):
    kit.objects.link(each)
    bpy.context.scene.collection.objects.unlink(each)
instance("One", kit)
instance("Two", kit, location=(0, 4, 0), rotation_euler=(0, 0, 1))`,
    clips: WAG,
    warnings: ['share a name'],
  },
  rigify: { build: RIGIFY, clips: { Crouch: 'rig' }, since: 5 },
  rigifyDeform: { build: RIGIFY, clips: { Crouch: 'rig' }, since: 5, settings: { bones: 'deform' } },
  maskedKey: {
    build: `b = box()
b.vertex_groups.new(name="Half").add([0, 1, 5], 0.6, "REPLACE")
key = shape_key(b, "Lean", ${LEAN}, vertex_group="Half")
shape_key(b, "Muted", ${LEAN}, mute=True, value=1)
${GROW}`,
    clips: { Grow: '' },
  },
  relativeKey: {
    build: `b = box()\nkey = shape_key(b, "More", lambda x, y, z: (x, 0, 0), relative_key=shape_key(b, "Lean", ${LEAN}))\n${GROW}`,
    clips: { Grow: '' },
  },
  absoluteKeys: {
    build: `b = box()
for name, shift in (("A", ${LEAN}), ("B", lambda x, y, z: (0, y, 0))): shape_key(b, name, shift, interpolation="KEY_BSPLINE")
animate(configure(b.data.shape_keys, use_relative=False), "eval_time", {1: 0, 13: 20}, "Grow")`,
    clips: { Grow: '' },
  },
  drivenKey: {
    build: `b = box()
driver(shape_key(b, "Lean", ${LEAN}), "value", "value / 2", id=(knob := add("Knob")), transform_type="LOC_X")
animate(knob, "location", {1: (0, 0, 0), 13: (2, 0, 0)}, "Grow")`,
    clips: { Grow: '' },
  },
  linkedKeys: {
    build: `modifier(b := box(offset=(1, 0, 0)), "MIRROR")
key = shape_key(b, "Lean", lambda x, y, z: (0, z, x * z))
${GROW}
(kit := bpy.data.collections.new("Kit")).objects.link(b)
bpy.data.libraries.write(folder + "/.kit.blend", {kit})
bpy.ops.wm.read_homefile(use_empty=True)
with bpy.data.libraries.load(folder + "/.kit.blend", link=True) as (_, linked): linked.collections = ["Kit"]
instance("One", linked.collections[0], location=(0, 2, 0))`,
    clips: { Grow: '' },
  },
  markers: {
    build:
      'action = animate(box(), "location", {5: (0, 0, 0), 29: (2, 0, 0)}, "Walk").action\nfor name, frame in (("Right", 23), ("Left", 11)): action.pose_markers.new(name).frame = frame',
  },
};

const LOSSES: Record<string, SceneCase> = {
  bendyBones: {
    build: `rig, _ = tail()
bpy.ops.object.mode_set(mode="EDIT")
for bone in rig.data.edit_bones: configure(bone, bbone_segments=6, use_connect=True)
bpy.ops.object.mode_set(mode="OBJECT")
wag(rig, to=(0, 0, 1.5))`,
    warnings: [/clip "Wag", "Rig skin" is off by up to [1-9]\.\d% .* bendy bones/],
  },
  preserveVolume: {
    build: 'rig, skin = tail()\nskin.modifiers[0].use_deform_preserve_volume = True\nwag(rig, to=(0, 2.8, 0))',
    warnings: [/off by up to .* Preserve Volume/],
  },
  hooked: {
    build:
      'modifier(box(), "HOOK", object=(handle := add("Handle"))).vertex_indices_set([0])\nanimate(handle, "location", {1: (0, 0, 0), 13: (1, 0, 0)}, "Pull")',
    warnings: [/off by up to 57\.7% .* modifier "Hook"/],
  },
  animatedThings: {
    build: `n = material(b := box())
n.show(shader := n.Emission())
animate(shader.inputs[1], "default_value", {1: 1, 13: 5}, "Pulse")
animate(modifier(b, "SOLIDIFY"), "thickness", {1: 0.1, 13: 0.3}, "Swell")
animate(box("Flash"), "hide_render", {1: True, 5: False}, "Blink")
modifier(sheet("Flag"), "WAVE")`,
    warnings: [
      'visibility of "Flash"',
      'material "Paint"',
      '"Solidify" of "Box" stands still',
      '"Wave" of "Flag" stands still',
    ],
  },
  keyMergesVertices: {
    build: `modifier(b := box(offset=(1, 0, 0)), "MIRROR")\nkey = shape_key(b, "Lean", ${LEAN})\n${GROW}`,
    warnings: ['A clip gives "Box" another number of vertices'],
  },
  strands: {
    build: 'modifier(sheet(), "PARTICLE_SYSTEM").particle_system.settings.type = "HAIR"',
    warnings: ['hair strands of "Sheet"'],
  },
  centimetres: {
    build: 'box()\nbpy.context.scene.unit_settings.scale_length = 0.01',
    warnings: ['Set "Scale" to 0.01'],
  },
  centimetresSet: { build: 'box()\nbpy.context.scene.unit_settings.scale_length = 0.01', settings: { scale: 0.01 } },
  circle: {
    build:
      'a, b = box("A"), box("B")\nconstraint(a, "COPY_LOCATION", target=b)\nconstraint(b, "COPY_LOCATION", target=a)',
    warnings: [/of "[AB]".* in a circle/],
  },
  scripted: {
    build: 'driver(box(), "location", "bpy.context.scene.frame_end / 9", 0)',
    warnings: ['Drivers of "Box" use Python scripts'],
  },
  unclearAction: {
    build:
      'animate(gone := box("Gone"), "location", {1: (0, 0, 0), 9: (1, 0, 0)}, "Hop")\nbpy.data.objects.remove(gone)\nbox("A")\nbox("B")',
    warnings: ['not clear what the action "Hop" moves'],
  },
};

describe.each(BLENDERS)('objects and motion through Blender $version', (blender) => {
  const { cases, open } = importedScenes(blender, { ...CASES, ...LOSSES });
  const namesIn = async (name: string, wanted = (spatial): boolean => Boolean(spatial)) =>
    subtree((await open(name)).scene.root)
      .slice(1)
      .filter(wanted)
      .map((spatial) => spatial.name)
      .sort();

  test.each(cases.filter(([name]) => name in CASES))(
    '%s stands and moves as in Blender',
    async (name, { clips, warnings }) => {
      const { scene, truth, ...model } = await open(name);
      expect.soft(model.warnings).toEqual(matching(warnings));
      if (!clips) expect(shapeError(scene, truth.corners)).toBeLessThan(0.002);
      for (const [clip, poses] of Object.entries<any>(truth.clips)) {
        expect(clipLength(scene.clips.find((each) => each.name === clip))).toBeCloseTo(poses.at(-1).time, 3);
        for (const { time, corners } of poses)
          expect(shapeError(scene, corners, clip, time + 1e-6), `${clip} at ${time}`).toBeLessThan(0.005);
      }
    },
  );

  test.each(cases.filter(([name]) => name in LOSSES))(
    '%s gets just the warnings that it should',
    async (name, { warnings }) => {
      expect((await open(name)).warnings).toEqual(matching(warnings));
    },
  );

  test('hidden objects keep their names and user data, or are left out unless something hangs on them', async () => {
    expect(await namesIn('hidden', ({ isHidden }) => isHidden)).toEqual(['Cutter', 'Mount_Default', 'Off', 'Trigger']);
    expect(await namesIn('hidden', ({ light }) => light)).toEqual(['On']);
    expect(await namesIn('hidden', ({ userData }) => userData.event?.value === 'ambush')).toEqual(['Trigger']);
    expect(await namesIn('leftOut')).toEqual(['Lamp', 'Mount', 'On', 'Wall']);
    expect(await namesIn('widgets', ({ name }) => name.startsWith('WGT'))).toEqual([]);
  });

  test('instances share their mesh', async () => {
    const studs = geometriesOf((await open('onVertices')).scene.root).filter(({ name }) => name.startsWith('Stud'));
    expect([studs.length, new Set(studs.map(({ mesh }) => mesh)).size]).toEqual([10, 1]);
  });

  test('a constant key holds until the next, and a rig that was saved at rest has its motion', async () => {
    const { scene, truth } = await open('steps');
    expect(shapeError(scene, truth.corners, 'Wag', 5.9 / 24)).toBeLessThan(1e-3);
    const rested = await open('savedAtRest');
    expect(shapeError(rested.scene, rested.truth.corners, 'Wag', 0.5)).toBeGreaterThan(0.2);
  });

  test('pose markers are events of their clip', async () => {
    const { scene } = await open('markers');
    const events = [
      { name: 'Left', time: 0.25 },
      { name: 'Right', time: 0.75 },
    ];
    expect(JSON.parse(scene.root.userData['jmeStudio.animation'].value)).toMatchObject({
      groups: [],
      events: { Walk: events },
    });
  });

  test.skipIf(parseFloat(blender.version) < 5)('"deform" leaves a Rigify rig its deforming bones', async () => {
    const jointsOf = async (name: string) =>
      (await open(name)).scene.skins.find(({ host }) => host.name === 'rig').joints.map((joint) => joint.name);
    const [all, few] = [await jointsOf('rigify'), await jointsOf('rigifyDeform')];
    expect(all.length).toBeGreaterThan(200);
    expect(few.filter((name) => !name.endsWith('_unscale'))).toEqual(
      all.filter((name) => /^DEF-.*(?<!_unscale)$/.test(name)),
    );
  });
});
