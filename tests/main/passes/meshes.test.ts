import { expect, test } from 'vitest';
import { attempt, converted, near } from '../../support/convert';
import { boundTo, Gltf, QUAD, quadWith, TRIANGLE } from '../../support/gltf';
import { flatPng } from '../../support/images';

function named(primitive: object) {
  const gltf = new Gltf();
  const skin = 'JOINTS_0' in primitive ? gltf.skin([gltf.node('Bone')]) : undefined;
  gltf.node('A', { skin, mesh: gltf.mesh(primitive, { name: 'Rock' }) });
  return gltf;
}

test.each([
  [{ ...TRIANGLE, indices: [0, 1, 3] }, 'the index 3 but only 3 vertices'],
  [{ ...TRIANGLE, NORMAL: [0, 0, 1] }, '3 vertices but 1 normals'],
  [{ POSITION: [0, 0, 0, NaN, 0, 0, 0, 1, 0] }, 'a vertex whose position is not a number'],
  [{ ...TRIANGLE, ...boundTo(5) }, 'a weight on bone 5'],
])('a broken mesh fails by name: %#', async (primitive, fault) => {
  expect((await attempt({ 'Model.glb': named(primitive).glb() })).error).toContain(`The mesh "Rock" has ${fault}`);
});

test.each([
  [{ ...QUAD, indices: [0, 1, 2, 3] }, /1 index too many/, (mesh) => [...mesh.indices], [0, 1, 2]],
  [
    { POSITION: [...TRIANGLE.POSITION, Infinity, 0, 0], indices: [0, 1, 2] },
    /unused vertices/,
    (mesh) => mesh.bound.max,
    [1, 1, 0],
  ],
  [
    { ...TRIANGLE, NORMAL: [0, 0, 0, NaN, 0, 0, 0, 1, 0] },
    /normals with no direction/,
    (mesh) => [...mesh.normals],
    [0, 0, 1, 0, 0, 1, 0, 1, 0],
  ],
  [{ ...TRIANGLE, TEXCOORD_0: [NaN, 1, 1, 1, 1, 1] }, /texture coordinates/, (mesh) => mesh.uvs[0][0], 0],
  [
    { ...TRIANGLE, ...boundTo(0), WEIGHTS_0: Array(12).fill(0) },
    /3 vertices with no weight/,
    (mesh) => mesh.influences.weights[0],
    1,
  ],
  [{ ...TRIANGLE, _HEAT: Array(12).fill(0) }, /attribute _HEAT/, (mesh) => mesh.indices.length, 3],
])('a harmless fault is repaired with a warning: %#', async (primitive, warning, read, expected) => {
  const { find, warnings } = await converted(named(primitive));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
  expect(read(find('A').mesh)).toEqual(expected);
});

test('missing normals are flat, and vertices split only along a fold', async () => {
  const meshOf = async (POSITION: number[]) =>
    (await converted(named({ POSITION, indices: [0, 1, 2, 0, 2, 3] }))).find('A').mesh;
  expect([...(await meshOf(QUAD.POSITION)).normals]).toEqual(near(QUAD.NORMAL));
  const folded = await meshOf([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]);
  expect([...folded.normals]).toEqual(near([0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0]));
});

test('tangents are made only for a normal map, follow its UVs, and are kept where given', async () => {
  const tangentOf = async (mesh: object, mapped = true) =>
    (
      await converted(
        quadWith((gltf) => ({ mesh, extra: mapped ? { normalTexture: gltf.texture(flatPng([128, 128, 255])) } : {} })),
      )
    )
      .find('Quad')
      .mesh.tangents?.slice(0, 4);
  expect(await tangentOf({}, false)).toBeUndefined();
  expect([...(await tangentOf({}))]).toEqual(near([1, 0, 0, 1]));
  expect([...(await tangentOf({ TEXCOORD_0: [1, 0, 1, 1, 0, 1, 0, 0] }))]).toEqual(near([-1, 0, 0, -1]));
  expect([...(await tangentOf({ TANGENT: Array(4).fill([0, 1, 0, -1]).flat() }))]).toEqual([0, 1, 0, -1]);
});
