import fc from 'fast-check';
import { mat4, quat, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { near } from '../support/convert';
import { boundTo, Gltf, QUAD, TRIANGLE, turn } from '../support/gltf';
import { TestProject } from '../support/project';
import { useEngine, VERSIONS } from './engine';

const translation = (x: number, y: number, z: number) => [...mat4.fromTranslation(mat4.create(), [x, y, z])];
const UNLIT = { extensions: { KHR_materials_unlit: {} } };

/** Where glTF's rules put each object's triangle, with every clip channel at its last key if `atEnd`. */
function expectedVertices(specs: any[], atEnd: boolean) {
  const worlds = [];
  for (const { parent, rest, end } of specs) {
    const { rotation, translation: offset, scale } = { ...rest, ...(atEnd ? end : {}) };
    const local = mat4.fromRotationTranslationScale([] as any, rotation, offset, scale);
    worlds.push(parent < 0 ? local : mat4.multiply([] as any, worlds[parent], local));
  }
  return specs.map(({ kind, joint }, i) =>
    [0, 3, 6].map((at) => [
      ...vec3.transformMat4([0, 0, 0], TRIANGLE.POSITION.slice(at, at + 3), worlds[kind === 'skinned' ? joint : i]),
    ]),
  );
}

const pick = <T>(...values: T[]) => fc.constantFrom(...values);
const placement = {
  translation: fc.tuple(pick(0, 1, -2), pick(0, 0.5), pick(0, -1)),
  rotation: fc.tuple(pick(0, 0, 30), pick(0, 0, 90, -50), pick(0, 0, 45)).map((degrees) => turn(...degrees)),
  scale: pick([1, 1, 1], [1, 1, 1], [2, 2, 2], [-1, 1, 1], [-1, -1, -1], [1, -1, -1], [1, 3, 0.5], [2, -1, 1]),
};
const tangledScene = fc
  .array(
    fc.record({
      parent: fc.nat(),
      joint: fc.nat(),
      kind: pick('rigid', 'rigid', 'skinned', 'empty'),
      rest: fc.record(placement),
      end: fc.oneof(
        fc.constant({}),
        fc.record(
          { translation: placement.translation, rotation: placement.rotation, scale: pick([1, 2, 1]) },
          { requiredKeys: [] },
        ),
      ),
    }),
    { minLength: 3, maxLength: 7 },
  )
  .map((specs) =>
    specs.map((spec, i) => ({ ...spec, parent: (spec.parent % (i + 1)) - 1, joint: spec.joint % specs.length })),
  );

function buildScene(specs: any[]) {
  const gltf = new Gltf();
  specs.forEach(({ kind, joint, rest }, i) => {
    const children = [...specs.keys()].filter((child) => specs[child].parent === i);
    const mesh =
      kind === 'empty'
        ? undefined
        : gltf.mesh({ ...TRIANGLE, material: gltf.material('M'), ...(kind === 'skinned' && boundTo(0)) });
    gltf.node(`N${i}`, { ...rest, children, mesh, skin: kind === 'skinned' ? gltf.skin([joint]) : undefined });
  });
  const channels = specs.flatMap(({ rest, end }, i) =>
    Object.keys(end).map((path): any => [i, path, [0, 1, 2], [...rest[path], ...end[path], ...end[path]]]),
  );
  return gltf.clip('Move', [gltf.node('Clock'), 'translation', [0, 2], [0, 0, 0, 1, 0, 0]], ...channels);
}

describe.each(VERSIONS)('motion in jME %s', (version) => {
  const engine = useEngine(version);

  test('any tangle of mirrors, uneven scales, skins and clips puts every vertex where glTF does', async () => {
    const scenes = fc.sample(tangledScene, 150);
    const project = new TestProject(
      Object.fromEntries(scenes.map((specs, i) => [`S${i}.glb`, buildScene(specs).glb()])),
    );
    expect(project.reimport().exit).toBe(0);
    for (const [index, specs] of scenes.entries()) {
      for (const atEnd of [false, true]) {
        const { spatials } = await engine.load(project.assets, `Models/S${index}.j3o`, {
          vertices: true,
          ...(atEnd && { clip: 'Move', time: 1.5 }),
        });
        expectedVertices(specs, atEnd).forEach((wanted, i) => {
          if (specs[i].kind === 'empty') return;
          const { vertices } = spatials.find(({ name, vertices }) => vertices && [`N${i}`, `N${i}_M`].includes(name));
          const worst = Math.max(
            ...wanted.map((point) => Math.min(...vertices.map((vertex) => vec3.distance(point, vertex)))),
          );
          expect(worst, `N${i} ${atEnd ? 'moved' : 'at rest'} in ${JSON.stringify(specs)}`).toBeLessThan(0.02);
        });
      }
    }
  });

  function character() {
    const gltf = new Gltf();
    const [sword, shield] = ['Sword', 'Shield'].map((name, i) =>
      gltf.node(name, { mesh: gltf.mesh(TRIANGLE), translation: [0, 1, i] }),
    );
    const hand = gltf.node('Hand', { translation: [0, 1, 0], children: [sword, shield] });
    const skin = gltf.skin([hand], translation(0, -1, 0));
    const body = gltf.node('Body', { mesh: gltf.mesh({ ...TRIANGLE, ...boundTo(0) }), skin });
    gltf.node('Rig', { scale: [2, 2, 2], rotation: turn(0, 90, 0), children: [hand, body] });
    return { gltf, hand };
  }

  test('objects on one bone follow it under a scaled, turned armature, and the bound covers the pose', async () => {
    const { gltf, hand } = character();
    gltf.clip('Swing', [hand, 'rotation', [0.5, 1.5, 2.5], [...turn(0, 0, 0), ...turn(0, 0, 90), ...turn(0, 0, 90)]]);
    const { find, spatials } = await engine.open(gltf)({ clip: 'Swing', time: 1, vertices: true });
    expect(spatials[0].clips).toEqual({ Swing: 2 });
    expect(find('Rig').joints).toEqual(['Hand']);
    expect(find('Sword').position).toEqual(near([0, 2, 2]));
    expect(find('Shield').position).toEqual(near([2, 2, 2]));
    const { vertices, bound } = find('Body');
    expect(vertices[1]).toEqual(near([0, 4, -2]));
    for (const vertex of vertices)
      vertex.forEach((value, i) => expect(value >= bound[0][i] && value <= bound[1][i]).toBe(true));
  });

  test('a file of clips alone moves another model by bone name', async () => {
    const clips = new Gltf();
    clips.clip('Reach', [clips.node('Hand'), 'translation', [0, 2], [0, 1, 0, 0, 3, 0]]);
    const project = new TestProject({ 'Hero.glb': character().gltf.glb(), 'Clips.glb': clips.glb() });
    project.reimport();
    const { find } = await engine.load(project.assets, 'Models/Hero.j3o', {
      clipFrom: 'Models/Clips.j3o',
      clip: 'Reach',
      time: 1,
    });
    expect(find('Sword').position).toEqual(near([0, 6, 0]));
  });

  test('a wide turn keeps its pace, and a step jumps', async () => {
    const gltf = new Gltf();
    const tip = gltf.node('Tip', { translation: [10, 0, 0] });
    const arm = gltf.node('Arm', { children: [tip] });
    gltf
      .object('Lamp')
      .clip(
        'Go',
        [arm, 'rotation', [0, 1], [...turn(0, 0, 0), ...turn(0, 0, 172)]],
        [2, 'translation', [0, 0.25, 1], [0, 0, 0, 5, 0, 0, 9, 0, 0], 'STEP'],
      );
    const load = engine.open(gltf);
    const { find } = await load({ clip: 'Go', time: 0.24 });
    expect(find('Tip').position).toEqual(
      near(vec3.transformQuat([0, 0, 0], [10, 0, 0], quat.fromEuler([0, 0, 0, 1], 0, 0, 172 * 0.24)), 1.8),
    );
    expect(find('Lamp').position).toEqual([0, 0, 0]);
    expect((await load({ clip: 'Go', time: 0.25 })).find('Lamp').position).toEqual(near([5, 0, 0]));
  });

  test('a skin of 300 joints moves its last', async () => {
    const gltf = new Gltf();
    const joints = Array.from({ length: 300 }, (_, i) => gltf.node(`J${i}`));
    gltf.object('Body', { ...TRIANGLE, ...boundTo(299) }, { skin: gltf.skin(joints) });
    gltf.clip('Lift', [299, 'translation', [0, 2], [0, 0, 0, 0, 2, 0]]);
    expect((await engine.open(gltf)({ clip: 'Lift', time: 1, vertices: true })).find('Body').vertices[0]).toEqual(
      near([0, 1, 0]),
    );
  });

  test('a clip that mirrors one model leaves the others as they are', async () => {
    const quad = () => {
      const gltf = new Gltf();
      return gltf.object('Quad', { ...QUAD, material: gltf.material('White', {}, UNLIT) });
    };
    const drawOther = engine.open(quad());
    const drawMirrored = engine.open(quad().clip('Flip', [0, 'scale', [0, 2], [1, 1, 1, -3, 1, 1]]));
    for (let frame = 0; frame < 2; frame++) {
      await drawMirrored({ clip: 'Flip', time: 1 });
      expect((await drawOther()).colorAt(0.5, 0.5)).toEqual([255, 255, 255]);
    }
  });

  test('the graphics card skins, and leaves a rigid mesh on a bone alone', async () => {
    const gltf = new Gltf();
    const material = gltf.material('White', {}, UNLIT);
    const bone = gltf.node('Bone', { children: [1] });
    gltf.object('Held', { ...QUAD, material }, { translation: [0, 3, 0] });
    gltf.object('Body', { ...QUAD, material, ...boundTo(0, 4) }, { skin: gltf.skin([bone]) });
    const { colorAt } = await engine.open(gltf.clip('Slide', [bone, 'translation', [0, 2], [0, 0, 0, 6, 0, 0]]))({
      clip: 'Slide',
      time: 1,
      reach: 5,
    });
    expect([colorAt(0.8, 0.5), colorAt(0.8, 0.2), colorAt(0.5, 0.5), colorAt(0.5, 0.2)].map(([red]) => red)).toEqual([
      255, 255, 0, 0,
    ]);
  });

  test('a shape key rests at its value and goes negative, while a copy stays at rest', async () => {
    const gltf = new Gltf();
    const targets = [{ POSITION: Array(4).fill([0, 4, 0]).flat() }];
    const mesh = gltf.mesh(
      { ...QUAD, targets, material: gltf.material('White', {}, UNLIT) },
      { weights: [0.5], extras: { targetNames: ['Up'] } },
    );
    gltf.clip('Sink', [gltf.node('Face', { mesh }), 'weights', [0, 1, 2], [0.5, -0.75, -0.75]]);
    const { colorAt } = await engine.open(gltf)({ clip: 'Sink', time: 1.5, reach: 5, copyAt: 3 });
    const shown = (x: number, y: number) => colorAt(0.5 + x / 10, 0.5 - y / 10)[0] > 0;
    expect([shown(0, -3), shown(0, 2), shown(3, 2), shown(3, -3)]).toEqual([true, false, true, false]);
  });
});
