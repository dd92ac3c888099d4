import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vec3 } from 'gl-matrix';
import { afterEach, expect, test, vi } from 'vitest';
import { findAll } from '@common/scene/query';
import { simulate } from '../engine/simulate';
import { near } from '../support/convert';
import { CORPUS, hasCorpus } from '../support/files';
import { previewOf } from '../support/preview';
import { TestProject } from '../support/project';
import { BLENDERS, BPY, makeBlends, runIn } from './blender';

/** Each arm hangs on a post by one kind of constraint, and falls until its limits stop it. */
const ARMS = `
def body(name, location, kind):
    bpy.ops.mesh.primitive_cube_add(size=0.5, location=location)
    bpy.context.object.name = name
    bpy.ops.rigidbody.object_add(type=kind)
    bpy.context.object.rigid_body.collision_shape = "BOX"
    bpy.context.object.rigid_body.linear_damping = 0.8
    return bpy.context.object

for row, (kind, turn, limits) in enumerate((
    ("HINGE", (1.5708, 0, 0), {"ang_z": (-0.2, 0.7)}),
    ("GENERIC", (0, 0, 0), {"lin_x": (0, 0), "lin_y": (0, 0), "lin_z": (-0.3, 0.1), "ang_x": (0, 0), "ang_y": (-0.4, 0.1), "ang_z": (0, 0)}),
    ("SLIDER", (0, 1, 0), {"lin_x": (-0.2, 0.9)}),
    ("FIXED", (0, 0, 0), {}),
    ("PISTON", (0, 1, 0), {"lin_x": (-0.2, 0.9), "ang_x": (0, 0)}),
    ("GENERIC_SPRING", (0, 0, 0), {"lin_x": (0, 0), "lin_y": (0, 0), "ang_x": (0, 0), "ang_y": (0, 0), "ang_z": (0, 0)}),
    ("POINT", (0, 0, 0), {}),
)):
    post, arm = body("Post" + kind, (0, row * 3, 5), "PASSIVE"), body(kind, (2, row * 3, 5), "ACTIVE")
    bpy.ops.object.empty_add(location=(0.5, row * 3, 5), rotation=turn)
    bpy.ops.rigidbody.constraint_add(type=kind)
    constraint = bpy.context.object.rigid_body_constraint
    constraint.object1, constraint.object2 = post, arm
    for axis, (lower, upper) in limits.items():
        setattr(constraint, "use_limit_" + axis, True)
        setattr(constraint, "limit_%s_lower" % axis, lower)
        setattr(constraint, "limit_%s_upper" % axis, upper)
    constraint.use_spring_z, constraint.spring_stiffness_z, constraint.spring_damping_z = True, 20, 2

# Motors drive two more arms against their limits, the way in which they would not fall.
for name, kind, motor, limit in (("Slid", "SLIDER", "lin", "lin_x"), ("Turned", "PISTON", "ang", "ang_x")):
    row += 1
    post, arm = body("Post" + name, (0, row * 3, 5), "PASSIVE"), body(name, (2, row * 3 + 1, 5), "ACTIVE")
    for each in (kind, "MOTOR"):
        bpy.ops.object.empty_add(location=(0.5, row * 3, 5))
        bpy.ops.rigidbody.constraint_add(type=each)
        constraint = bpy.context.object.rigid_body_constraint
        constraint.object1, constraint.object2 = post, arm
        for key, value in {"use_limit_%s": True, "limit_%s_lower": -0.7, "limit_%s_upper": 0.7}.items():
            setattr(constraint, key % limit, value)
        for key, value in {"use_motor_%s": True, "motor_%s_target_velocity": -1 if motor == "ang" else 1, "motor_%s_max_impulse": 50}.items():
            setattr(constraint, key % motor, value)
`;

afterEach(() => vi.unstubAllEnvs());

test.each(BLENDERS)('joints stop where the simulation of Blender $version stops them', ({ program }) => {
  const project = new TestProject();
  makeBlends(program, project.folder, { 'Arms.blend': ARMS });
  const printed = runIn(
    program,
    `bpy.ops.wm.open_mainfile(filepath=${JSON.stringify(join(project.folder, 'Arms.blend'))})
for frame in range(1, 145): bpy.context.scene.frame_set(frame)
for name in ("HINGE", "GENERIC", "SLIDER", "FIXED", "PISTON", "GENERIC_SPRING", "POINT", "Slid", "Turned"):
    x, y, z = bpy.data.objects[name].matrix_world.translation
    print("rests", name, x, z, -y)`,
  );
  vi.stubEnv('JME_STUDIO_BLENDER', program);
  expect(project.reimport('--physics')['Arms.blend'].warnings).toEqual([]);
  const bodies = simulate(project.assets, 'Models/Arms.j3o', 6);
  const rests = [...printed.matchAll(/^rests (\w+) (.*)/gm)];
  expect(rests).toHaveLength(9);
  // Under load, a joint gives by a few centimetres, and by some more on a spring or against a motor.
  for (const [, name, place] of rests)
    expect(vec3.distance(bodies[name].position, place.split(' ').map(Number)), name).toBeLessThan(
      /SPRING|Slid/.test(name) ? 0.2 : 0.1,
    );
  expect(bodies.HINGE.position[1]).toBeLessThan(4.8);
});

test.skipIf(!hasCorpus)("the corpus's bodies and constraints reach Minie as Blender reports them", async () => {
  const expected = JSON.parse(readFileSync(join(CORPUS, 'blender5/physics.expected.json'), 'utf8'));
  const project = new TestProject({ 'physics.blend': readFileSync(join(CORPUS, 'blender5/physics.blend')) });
  vi.stubEnv('JME_STUDIO_BLENDER', BPY);
  expect(project.reimport('--physics')['physics.blend'].warnings).toEqual(
    ['Hull', 'Door'].map((name) => expect.stringContaining(`"${name}" loses`)),
  );

  const atStart = simulate(project.assets, 'Models/physics.j3o', 0);
  for (const [name, { kind, place, settings }] of Object.entries<any>(expected.bodies)) {
    if (kind.parent) continue;
    const [x, y, z] = place.location;
    const role = kind.animated ? 'kinematic' : kind.type === 'ACTIVE' && kind.dynamic ? 'dynamic' : 'static';
    expect(atStart[name], name).toMatchObject({
      kind: role,
      position: near([x, z, -y]),
      mass: role === 'static' ? 0 : settings.mass,
      friction: settings.friction,
      restitution: settings.restitution,
      damping: [settings.linearDamping, settings.angularDamping],
    });
  }
  expect([atStart.Dumbbell.pieces, atStart.Concave.pieces > 1, atStart.Door.joints]).toEqual([2, true, 1]);

  const later = simulate(project.assets, 'Models/physics.j3o', 4);
  expect(later.Door.position[1]).toBeCloseTo(1.3, 1);
  for (const name of ['Box', 'Hull', 'Concave', 'Dumbbell'])
    expect(Math.abs(later[name].position[1]), name).toBeLessThan(1.6);

  const { scene } = await previewOf(project, 'physics.blend');
  const [box] = findAll(scene, { name: 'Box' });
  expect(box.body.shapes[0].shape).toMatchObject({ kind: 'box', halfExtents: near([0.75, 0.5, 1]) });
  const { limits, breakingThreshold } = expected.constraints.Tether;
  expect(box.body.joints[0]).toMatchObject({
    breakingImpulse: breakingThreshold,
    bodiesCollide: true,
    axes: Object.values<any>(limits).map((range) => ({ limits: range && near(range, 3) })),
  });
});
