import { cpSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { heaviestFirst } from '@common/cost/cost';
import { NO_STATISTICS, meshBytesOf } from '@common/scene/statistics';
import { resolveSettings } from '@common/settings/resolve';
import { writeDds } from '@main/formats/dds/dds';
import { saveMesh } from '@main/formats/j3o/mesh';
import { measureCost } from '@main/project/measureCost';
import { boundTo, crowd, Gltf, QUAD, texturedQuad, TRIANGLE } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { cli, TestProject } from '../../support/project';

const QUAD_BYTES = 4 * (12 + 12 + 8) + 6 * 2;
const probe = (...args: string[]) => JSON.parse(cli('probe', ...args, '--json').stdout);
const costsIn = ({ folder }: TestProject) =>
  Object.fromEntries(probe(folder).assets.map(({ source, cost }) => [source, cost]));

function hero() {
  const gltf = new Gltf();
  const joints = Array.from({ length: 20 }, (_, i) => gltf.node(`Bone${i}`));
  gltf.node('Rig', { children: joints });
  gltf.object('Body', { ...TRIANGLE, ...boundTo(0) }, { skin: gltf.skin(joints) });
  for (let i = 0; i < 40; i++) gltf.clip(`Clip${i}`, [0, 'translation', [0, 1], [0, 0, 0, i + 1, 0, 0]]);
  return gltf.glb();
}

let project: TestProject, report: any;
beforeAll(() => {
  project = new TestProject({
    'Hero.glb': hero(),
    'Level.glb': crowd(400).glb(),
    'Sign.glb': texturedQuad(photoPng()),
  });
  report = project.reimport();
});

test('probe ranks the assets of an export folder, each with the settings that would help', () => {
  const costs = costsIn(project);
  expect(Object.keys(costs)[0]).toBe('Level.glb');
  expect(costs['Level.glb']).toMatchObject({ draws: 400, triangles: 800, advice: [{ setting: 'batch', value: true }] });
  expect(costs['Level.glb'].gpuBytes).toBeLessThanOrEqual(QUAD_BYTES);
  expect(costs['Hero.glb']).toMatchObject({
    bones: 20,
    advice: [
      { setting: 'bones', amount: 19 },
      { setting: 'keepClips', amount: 40 },
    ],
  });
  const sizes = report['Sign.glb'].outputs.map((path) => statSync(join(project.assets, path)).size);
  const textureBytes = sizes.at(-1) - 128;
  expect(costs['Sign.glb']).toEqual({
    ...{ draws: 1, triangles: 2, bones: 0, meshBytes: QUAD_BYTES, textureBytes, gpuBytes: QUAD_BYTES + textureBytes },
    ...{ diskBytes: sizes.reduce((sum, size) => sum + size), advice: [] },
  });
  expect(cli('probe', project.folder).stdout).toMatch(
    /400 +800 +0 .* Level\.glb\n[^]*Level\.glb: .* Set "batch": true/,
  );
});

test('a fresh clone knows the costs without converting, and is told which are out of date', () => {
  const clone = new TestProject();
  cpSync(project.home, clone.home, { recursive: true });
  rmSync(join(clone.folder, '.jme-studio'), { recursive: true });
  clone.write({ 'Sign.glb': texturedQuad(photoPng(1)) });
  expect(probe(clone.folder)).toEqual({ assets: probe(project.folder).assets, outdated: ['Sign.glb'] });
});

test('probe counts a single model as convert would write it', () => {
  const sign = join(project.folder, 'Sign.glb');
  expect(probe(sign).cost.textureBytes).toBe(Math.round((128 * 128 * 4 * 4) / 3));
  expect(cli('probe', sign, '-textures', 'dds').stdout).toMatch(
    /cost:\n {2}1 draw, 2 triangles, 0 bones\n.*textures 10\.9 kB/,
  );
  expect(probe(join(project.assets, 'Models/Level.j3o')).cost).toMatchObject({ draws: 400, advice: [] });
});

test('what a script removes is not counted', () => {
  project.write({ 'thin.js': "model.findFirst('Prop0').removeFromParent();" });
  expect(probe(join(project.folder, 'Level.glb'), '-script', join(project.folder, 'thin.js')).cost.draws).toBe(399);
});

test.each([false, true])(
  'a mesh counts as the buffers that are written, less its bind pose (compact: %s)',
  (isCompact) => {
    const floats = (size: number) => new Float32Array(4 * size);
    const mesh: any = {
      ...{ mode: 'Triangles', indices: new Uint32Array(QUAD.indices), positions: floats(3), normals: floats(3) },
      ...{ tangents: floats(4), colors: floats(4), uvs: [floats(2), floats(2)], morphTargets: [], isCompact },
      influences: { perVertex: 4, joints: new Uint16Array(16), weights: floats(4) },
    };
    const uploaded = [...(saveMesh(mesh).values.buffers as Map<number, any>).values()]
      .filter(({ values }) => !values.buffer_type.startsWith('BindPose'))
      .map(({ values }) => values[`data${values.format}`].byteLength);
    expect(meshBytesOf(mesh)).toBe(uploaded.reduce((sum, bytes) => sum + bytes));
  },
);

test('large and uncompressed textures get advice, until it is taken', () => {
  const dds = writeDds({ format: 'bc1', width: 8192, height: 8192, levels: [new Uint8Array(8)] });
  const png = Buffer.from(photoPng());
  for (const at of [16, 20]) png.writeUInt32BE(1024, at);
  const made = new Map([
    ['a.dds', { start: dds, size: 128 + 32e6 }],
    ['b.png', { start: png, size: png.length }],
  ]);
  const outputs = { files: [], load: { statistics: NO_STATISTICS, textures: [...made.keys()], savings: {} } };
  expect(measureCost(outputs, made, resolveSettings({ textures: 'keep' })).advice).toEqual([
    { setting: 'textures', value: 'dds', amount: 5592405 },
    { setting: 'maxTextureSize', value: 2048, amount: 30e6 },
  ]);
  expect(measureCost(outputs, made, resolveSettings({ maxTextureSize: 1024 })).advice).toEqual([]);
});

test('many draws outweigh a middling texture', () => {
  const asset = (source: string, draws: number, gpuBytes: number): any => ({
    source,
    cost: { draws, gpuBytes, triangles: 0 },
  });
  const ranked = heaviestFirst([asset('a', 1, 10e6), { source: 'new' }, asset('b', 2000, 1e6), asset('c', 1, 900e6)]);
  expect(ranked.map(({ source }) => source)).toEqual(['c', 'b', 'a']);
});
