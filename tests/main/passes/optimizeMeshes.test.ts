import { expect, test } from 'vitest';
import { decodeJ3o } from '@main/formats/j3o/container';
import { objectsIn } from '@main/formats/j3o/graph';
import { converted, near } from '../../support/convert';
import { Gltf, QUAD, sphere } from '../../support/gltf';

/** A sphere whose triangles come in no order, and share no vertices. */
function soup() {
  const { POSITION, indices } = sphere(24);
  const count = indices.length / 3;
  const corners = Array.from({ length: count }, (_, i) => indices.slice(((i * 389) % count) * 3).slice(0, 3)).flat();
  const positions = corners.flatMap((vertex) => POSITION.slice(vertex * 3, vertex * 3 + 3));
  return { POSITION: positions, NORMAL: positions };
}

const trianglesOf = ({ indices, positions }) =>
  Array.from({ length: indices.length / 3 }, (_, i) =>
    [...indices.subarray(i * 3, i * 3 + 3)].map((v) => positions.subarray(v * 3, v * 3 + 3).join()).join(' '),
  );

function missesPerTriangle({ indices }) {
  const cache = [];
  for (const vertex of indices) if (!cache.slice(-16).includes(vertex)) cache.push(vertex);
  return cache.length / (indices.length / 3);
}

async function ball(material = {}, node = {}, settings = {}) {
  const gltf = new Gltf();
  gltf.object('Ball', { ...soup(), material: gltf.material('Paint', {}, material) }, node);
  const sidecar = { 'Model.glb.import.json': JSON.stringify({ version: 1, settings }) };
  return (await converted(gltf, sidecar)).find('Ball').mesh;
}

test('a mesh is welded and ordered for the caches, and keeps its triangles', async () => {
  const [raw, mesh] = [await ball({}, {}, { optimizeMeshes: false }), await ball()];
  expect(raw.positions).toEqual(new Float32Array(soup().POSITION));
  expect(trianglesOf(mesh).sort()).toEqual(trianglesOf(raw).sort());
  expect(mesh.positions.length / 3).toBeLessThanOrEqual(24 * 25);
  expect(missesPerTriangle(mesh)).toBeLessThan(0.8);
  expect([...new Set(mesh.indices)]).toEqual([...Array(mesh.positions.length / 3).keys()]);
});

test('blending keeps the order of triangles, and user data that of vertices too', async () => {
  const [blended, marked] = [await ball({ alphaMode: 'BLEND' }), await ball({}, { extras: { navMesh: true } })];
  expect(marked.positions).toEqual(new Float32Array(soup().POSITION));
  expect(trianglesOf(blended)).toEqual(trianglesOf(marked));
  expect(blended.positions.length).toBeLessThan(marked.positions.length / 5);
});

test('vertices that only a shape key tells apart are not welded', async () => {
  const triangle = [0, 0, 0, 1, 0, 0, 0, 1, 0];
  const targets = [{ POSITION: [...Array(17).fill(0), 1] }];
  const NORMAL = Array(6).fill([0, 0, 1]).flat();
  const { find } = await converted(
    new Gltf().object('Lips', { POSITION: [...triangle, ...triangle], NORMAL, targets }),
  );
  expect([...find('Lips').mesh.indices]).toEqual([0, 1, 2, 0, 1, 3]);
});

test('unused tangents and a blank UV map go, and a painted one stays', async () => {
  const extra = { TANGENT: [0, 1, 2, 3].flatMap(() => [1, 0, 0, 1]), TEXCOORD_1: QUAD.TEXCOORD_0 };
  const { find } = await converted(new Gltf().object('Quad', { ...QUAD, ...extra, TEXCOORD_2: Array(8).fill(0) }));
  expect([find('Quad').mesh.tangents, find('Quad').mesh.uvs.length]).toEqual([undefined, 2]);
});

test('clips share the channels that they hold at rest, and each keeps tracks of its own', async () => {
  const gltf = new Gltf().object('Arm', QUAD, { translation: [0, 1, 0] });
  for (let i = 0; i < 5; i++)
    gltf.clip(
      `Wave${i}`,
      [0, 'translation', [0], [0, 1 + i * 2e-7, 0]],
      [0, 'scale', [0], [1, 1, 1 - i * 2e-7]],
      [0, 'rotation', [0, 1], [0, 0, 0, 1, 0, Math.sin(0.01 + i / 100), 0, Math.cos(0.01 + i / 100)]],
    );
  const { models, scene } = await converted(gltf);
  const classes = [...objectsIn(decodeJ3o(models[0].files[0].bytes))].map(({ type }) => type.name);
  const count = (name: string) => classes.filter((each) => each.endsWith(name)).length;
  expect(['TransformTrack', 'QuaternionArray', 'Vector3Array'].map(count)).toEqual([5, 5, 2]);
  expect([...scene.clips[4].tracks[0].translation]).toEqual(near([0, 1, 0, 0, 1, 0]));
});
