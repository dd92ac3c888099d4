import { NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptEncoder } from 'meshoptimizer';
import { expect, test } from 'vitest';
import { attempt, converted, near } from '../../../support/convert';
import { Gltf, QUAD, TRIANGLE } from '../../../support/gltf';

async function positionsOf(accessor: (gltf: Gltf) => number) {
  const gltf = new Gltf();
  return [...(await converted(gltf.object('A', { POSITION: accessor(gltf) }))).find('A').mesh.positions];
}

test('a sparse accessor with no buffer view starts from zeros', async () => {
  const sparse = (gltf: Gltf) =>
    gltf.add('accessors', {
      ...{ type: 'VEC3', componentType: 5126, count: 3 },
      sparse: {
        count: 2,
        indices: { bufferView: gltf.view(Uint8Array.of(1, 2)), componentType: 5121 },
        values: { bufferView: gltf.view(Float32Array.of(1, 0, 0, 0, 1, 0)) },
      },
    });
  expect(await positionsOf(sparse)).toEqual(TRIANGLE.POSITION);
});

test('an interleaved accessor skips its neighbours', async () => {
  const data = Float32Array.of(9, 0, 0, 0, 9, 1, 0, 0, 9, 0, 1, 0);
  const interleaved = (gltf: Gltf) =>
    gltf.add('accessors', {
      type: 'VEC3',
      componentType: 5126,
      count: 3,
      byteOffset: 4,
      bufferView: gltf.view(data, { byteStride: 16 }),
    });
  expect(await positionsOf(interleaved)).toEqual(TRIANGLE.POSITION);
});

test('quantised values are scaled if normalised, and otherwise whole', async () => {
  const values = Int16Array.of(0, 0, 0, 32767, 0, 0, 0, -32768, 0);
  expect(await positionsOf((gltf) => gltf.accessor(values, 'VEC3', { normalized: true }))).toEqual([
    0, 0, 0, 1, 0, 0, 0, -1, 0,
  ]);
  expect(await positionsOf((gltf) => gltf.accessor(values, 'VEC3'))).toEqual([...values]);
});

test('three-channel byte colours become RGBA floats', async () => {
  const gltf = new Gltf();
  gltf.object('A', {
    ...TRIANGLE,
    COLOR_0: gltf.accessor(Uint8Array.of(255, 0, 51, 0, 0, 0, 0, 255, 0), 'VEC3', { normalized: true }),
  });
  expect([...(await converted(gltf)).find('A').mesh.colors]).toEqual(near([1, 0, 0.2, 1, 0, 0, 0, 1, 0, 1, 0, 1]));
});

test.each([KHRDracoMeshCompression, EXTMeshoptCompression])('$EXTENSION_NAME is unpacked', async (extension) => {
  await MeshoptEncoder.ready;
  const io = new NodeIO()
    .registerExtensions([extension])
    .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder });
  const document = await io.readBinary(new Gltf().object('A', QUAD).glb());
  document.createExtension(extension as any).setRequired(true);
  const packed = await io.writeBinary(document);
  expect(Buffer.from(packed).includes(extension.EXTENSION_NAME)).toBe(true);
  const { mesh } = (await converted(packed)).find('A');
  expect([mesh.indices.length, ...mesh.bound.min, ...mesh.bound.max]).toEqual(near([6, -1, -1, 0, 1, 1, 0], 2));
});

test.each([
  [0, 'Points', [0, 1, 2, 3]],
  [1, 'Lines', [0, 1, 2, 3]],
  [2, 'LineLoop', [0, 1, 2, 3]],
  [3, 'LineStrip', [0, 1, 2, 3]],
  [5, 'Triangles', [0, 1, 2, 1, 3, 2]],
  [6, 'Triangles', [1, 2, 0, 2, 3, 0]],
])('primitive mode %i becomes %s', async (mode, name, indices) => {
  const { mesh } = (await converted(new Gltf().object('A', { ...QUAD, indices: undefined, mode }))).find('A');
  expect([mesh.mode, [...mesh.indices]]).toEqual([name, indices]);
});

test('buffers come from data URIs and percent-encoded paths, and only files count as dependencies', async () => {
  const gltf = new Gltf().object('A');
  const inline = await converted(
    Buffer.from(gltf.text(`data:application/octet-stream;base64,${gltf.binary().toString('base64')}`)),
  );
  const outside = await converted(Buffer.from(`\uFEFF${gltf.text('my%20data/%C3%A9.bin')}`), {
    'my data/é.bin': gltf.binary(),
  });
  expect(outside.models[0].files).toEqual(inline.models[0].files);
  expect([inline, outside].map(({ inputs }) => inputs.filter(({ hash }) => hash).map(({ path }) => path))).toEqual([
    ['Model.glb'],
    ['Model.glb', 'my data/é.bin'],
  ]);
});

test('GPU instances become geometries that share one mesh', async () => {
  const gltf = new Gltf();
  const attributes = { TRANSLATION: gltf.accessor([1, 0, 0, 0, 2, 0], 'VEC3') };
  const { names, find } = await converted(
    gltf.object('Tree', TRIANGLE, { extensions: { EXT_mesh_gpu_instancing: { attributes } } }),
  );
  expect(names).toEqual(['Tree', 'Tree_0', 'Tree_1']);
  expect(find('Tree_1').transform.translation).toEqual([0, 2, 0]);
  expect(find('Tree_1').mesh).toBe(find('Tree_0').mesh);
});

test('the default scene is the model, and the others are further models', async () => {
  const gltf = new Gltf().object('A').object('B').object('Nowhere');
  Object.assign(gltf.json, { scene: 1, scenes: [{ name: 'Side: 1', nodes: [0, 1] }, { nodes: [1] }] });
  const { models, names, warnings } = await converted(gltf);
  expect(names).toEqual(['B']);
  expect(models.map(({ details }) => [details.path, Object.keys(details.slots)])).toEqual([
    ['Models/Model.j3o', ['B']],
    ['Models/Model.scenes/Side_ 1.j3o', ['A', 'B']],
  ]);
  expect(warnings).toEqual([expect.stringContaining('"Nowhere"')]);
});

const withJson = (change: (json: any) => unknown) => {
  const gltf = new Gltf().object('A');
  change(gltf.json);
  return gltf.glb();
};

test.each([
  ['an empty file', Buffer.alloc(0), /is empty/],
  ['a cut file', new Gltf().object('A').glb().subarray(0, -9), /cut short/],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1', /Git LFS.*git lfs pull/],
  ['other text', 'hello', /not glTF/],
  ['glTF 1', '{"asset":{"version":"1.0"}}', /glTF 1\.0/],
  ['a missing buffer', new Gltf().object('A').text('gone.bin'), /"gone\.bin" is missing/],
  ['a buffer on the web', new Gltf().object('A').text('https://example.invalid/a.bin'), /only local files/],
  ['a count beyond the data', withJson((json) => (json.accessors[0].count = 2e9)), /mesh number 0 claims 2000000000/],
  ['a node that is its own child', withJson((json) => (json.nodes[0].children = [0])), /"A" is its own ancestor/],
  ['a dangling index', withJson((json) => (json.nodes[0].mesh = 4)), /"A" refers to mesh number 4/],
  [
    'an extension that it cannot do without',
    withJson((json) => (json.extensionsRequired = ['ACME_x'])),
    /needs the glTF extension ACME_x/,
  ],
])('%s fails in plain words', async (_, content, message) => {
  expect((await attempt({ 'Model.glb': content })).error).toMatch(message);
});
