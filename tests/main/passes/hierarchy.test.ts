import { vec3 } from 'gl-matrix';
import { expect, test } from 'vitest';
import { Pose } from '@common/animation/pose';
import { converted, near } from '../../support/convert';
import { boundTo, Gltf, TRIANGLE, turn } from '../../support/gltf';

const shift = (y: number) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1];

test("Blender's mirror in X goes into a mesh that the mirrored objects share, with its winding reversed", async () => {
  const gltf = new Gltf();
  const mesh = gltf.mesh(TRIANGLE);
  gltf.node('Plain', { mesh });
  for (const name of ['Left', 'Left2']) gltf.node(name, { mesh, scale: [-1, -1, -1], rotation: [1, 0, 0, 0] });
  const { find } = await converted(gltf);
  expect([...find('Left').transform.scale, Math.abs(find('Left').transform.rotation[3])]).toEqual(near([1, 1, 1, 1]));
  expect([...find('Left').mesh.positions, ...find('Left').mesh.indices]).toEqual(
    near([0, 0, 0, -1, 0, 0, 0, 1, 0, 0, 2, 1]),
  );
  expect([find('Left2').mesh === find('Left').mesh, find('Plain').mesh.positions[3]]).toEqual([true, 1]);
});

function underStretch(child: object) {
  const gltf = new Gltf().object('Child', { ...TRIANGLE, NORMAL: Array(3).fill([1, 0, 0]).flat() }, child);
  gltf.node('Parent', { scale: [3, 1, 1], children: [0] });
  return gltf;
}

test('shear at rest is baked, normals included, while a harmless stretch is left alone', async () => {
  const { find, scene } = await converted(underStretch({ rotation: turn(0, 0, 45) }));
  const inModel = (values) => [...vec3.transformQuat([0, 0, 0], values, find('Child').transform.rotation)];
  expect(inModel(find('Child').mesh.positions.subarray(3, 6))).toEqual(near([3 * Math.SQRT1_2, Math.SQRT1_2, 0]));
  expect(inModel(find('Child').mesh.normals)).toEqual(near([1 / Math.sqrt(10), 3 / Math.sqrt(10), 0]));
  expect(scene.skins).toEqual([]);
  expect((await converted(underStretch({ translation: [1, 2, 3] }))).find('Parent').transform.scale).toEqual([3, 1, 1]);
});

test.each([1, -1])("shear in a node's own matrix is baked, with a handedness of %i", async (sign) => {
  const matrix = [sign, 0.5, 0, 0, 2, 3, 1, 0, 0, 1, 2, 0, 7, 8, 9, 1];
  const { scene, find } = await converted(new Gltf().object('A', TRIANGLE, { matrix }));
  const world = new Pose(scene.root).world(find('A'));
  const placed = [0, 3, 6].flatMap((at) => [
    ...vec3.transformMat4([0, 0, 0], find('A').mesh.positions.subarray(at), world),
  ]);
  expect(placed).toEqual(near([7, 8, 9, 7 + sign, 8.5, 9, 9, 11, 10]));
  expect(find('A_shear').transform.scale).toEqual([1, 1, 1]);
});

test('shear that a clip changes is carried by bones', async () => {
  const { scene } = await converted(
    underStretch({}).clip('Spin', [0, 'rotation', [0, 1], [...turn(0, 0, 0), ...turn(0, 0, 90)]]),
  );
  expect(scene.skins[0].joints.map(({ name }) => name)).toEqual(['Parent', 'Child']);
});

test('skins on one skeleton share an armature, and a bone that they bind differently gets a stand-in', async () => {
  const gltf = new Gltf();
  const bone = gltf.node('Bone');
  [0, 0, 5].forEach((y, i) =>
    gltf.object(`M${i}`, { ...TRIANGLE, ...boundTo(0) }, { skin: gltf.skin([bone], shift(y)) }),
  );
  const { scene, find } = await converted(gltf);
  expect(
    scene.skins.map(({ joints, inverseBinds }) => joints.map(({ name }, i) => [name, inverseBinds[i][13]])),
  ).toEqual([
    [
      ['Bone', 0],
      ['Bone_bind', 5],
    ],
  ]);
  expect(['M0', 'M1', 'M2'].map((name) => find(name).mesh.influences.joints[0])).toEqual([0, 0, 1]);
});

test('separate skeletons get an armature each, and one clip moves both', async () => {
  const gltf = new Gltf();
  const bones = ['A', 'B'].map((name) => gltf.node(name));
  for (const bone of bones)
    gltf.object(`M${bone}`, { ...TRIANGLE, ...boundTo(0) }, { skin: gltf.skin([bone]), translation: [9, 9, 9] });
  const { scene, find } = await converted(
    gltf.clip('Both', ...bones.map((bone): any => [bone, 'translation', [0, 1], [0, 0, 0, 1, 0, 0]])),
  );
  expect(scene.skins.map(({ host }) => host.children.map(({ name }) => name))).toEqual([
    ['M0', 'A'],
    ['M1', 'B'],
  ]);
  expect([scene.clips[0].tracks.length, find('M0').transform.translation]).toEqual([2, [0, 0, 0]]);
});

test('a rigid mesh under a joint of a skin that no mesh uses hangs on that bone', async () => {
  const gltf = new Gltf().object('Hat');
  gltf.skin([gltf.node('Head', { children: [0] })]);
  expect((await converted(gltf)).scene.skins[0].joints[0].children[0].name).toBe('Hat');
});

test('six weights are refitted to four that follow the clip, with a warning of the error', async () => {
  const gltf = new Gltf();
  const heights = [0, 1, 2, 3, 8, 9];
  const bones = heights.map((_, i) => gltf.node(`B${i}`));
  const thrice = (values: number[]) => [...values, ...values, ...values];
  const weights = { WEIGHTS_0: thrice([0.1, 0.3, 0.2, 0.2]), WEIGHTS_1: thrice([0.12, 0.08, 0, 0]) };
  gltf.object(
    'Skin',
    {
      ...TRIANGLE,
      ...weights,
      JOINTS_0: new Uint8Array(thrice([0, 1, 2, 3])),
      JOINTS_1: new Uint8Array(thrice([4, 5, 0, 0])),
    },
    { skin: gltf.skin(bones) },
  );
  const { find, warnings } = await converted(
    gltf.clip('Fan', ...bones.map((bone): any => [bone, 'translation', [0, 1], [0, 0, 0, 0, heights[bone], 0]])),
  );
  const kept = [...find('Skin').mesh.influences.weights.subarray(0, 4)];
  expect(
    kept.reduce((sum, weight, i) => sum + weight * heights[find('Skin').mesh.influences.joints[i]], 0),
  ).toBeCloseTo(2.98, 3);
  expect([kept.reduce((a, b) => a + b), kept[0]]).toEqual(near([1, Math.max(...kept)]));
  expect(warnings).toEqual([expect.stringMatching(/"Skin" has 3 vertices.*0\.00%/)]);
});

test("a skinned mesh's bound covers a swing between its keys, and a morphed one's its keys", async () => {
  const gltf = new Gltf();
  const bone = gltf.node('Bone');
  gltf.object('Arm', { POSITION: [9, 0, 0, 10, 0, 0, 10, 0, 1], ...boundTo(0) }, { skin: gltf.skin([bone]) });
  gltf.object('Face', { ...TRIANGLE, targets: [{ POSITION: [0, 0, 1, 0, 0, 0, 0, 0, -2] }] });
  const { find } = await converted(
    gltf.clip(
      'Raise',
      [bone, 'rotation', [0, 1], [...turn(0, 0, 0), ...turn(0, 0, 170)]],
      [2, 'weights', [0, 1], [0, 3]],
    ),
  );
  expect(find('Arm').mesh.bound.max[1]).toBeGreaterThanOrEqual(10);
  expect(find('Arm').mesh.bound.max[1]).toBeLessThan(10.5);
  expect([find('Face').mesh.bound.min[2], find('Face').mesh.bound.max[2]]).toEqual([-6, 3]);
});
