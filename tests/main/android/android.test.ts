import { join } from 'node:path';
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDds } from '@main/formats/dds/dds';
import { listFiles, readFiles } from '../../support/files';
import { boundTo, Gltf, QUAD, sphere, texturedQuad, TRIANGLE } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { cli, statuses, TestProject } from '../../support/project';

const settings = (extra: object) => ({
  'jme-studio.json': JSON.stringify({
    version: 1,
    assetsRoot: '../game/src/main/resources',
    defaults: { phoneTextureSize: 128 },
    ...extra,
  }),
});

function texturesIn(root: string) {
  const images = Object.entries(readFiles(root)).flatMap(([path, bytes]) =>
    path.endsWith('.dds') ? readDds(bytes) : [],
  );
  return images.map(({ format, width }) => `${format} ${width}`);
}

test('one project builds desktop and Android into two roots, and keeps both in step', () => {
  const project = new TestProject({ 'A.glb': texturedQuad(photoPng(0, 256)), ...settings({}) });
  const android = join(project.folder, 'android');
  project.reimport();
  const report = project.write(settings({ androidRoot: 'android' })).reimport();
  expect(report['A.glb']).toMatchObject({ status: 'converted', reason: 'for Android, not imported yet' });
  expect([texturesIn(project.assets), texturesIn(android), [...report['A.glb'].androidOutputs].sort()]).toEqual([
    ['bc1 256'],
    ['etc2 128'],
    listFiles(android),
  ]);
  expect(statuses(project.reimport())).toEqual({ 'A.glb': 'unchanged' });

  project.write({ 'B.glb': texturedQuad(photoPng(0, 256)) });
  cli('reimport', project.folder, '--target', 'android');
  expect([project.assets, android].map((root) => listFiles(root).includes('Models/B.j3o'))).toEqual([false, true]);
  rmSync(join(project.folder, 'A.glb'));
  project.reimport();
  expect([project.assets, android].map((root) => listFiles(root).filter((path) => path.endsWith('.j3o')))).toEqual([
    ['Models/B.j3o'],
    ['Models/B.j3o'],
  ]);
});

test('what phones handle badly is named, for Android alone', () => {
  const gltf = new Gltf().object('Ball', sphere(256)).object('Face', { ...TRIANGLE, targets: Array(5).fill(TRIANGLE) });
  gltf.object(
    'Body',
    { ...TRIANGLE, ...boundTo(0) },
    { skin: gltf.skin(Array.from({ length: 59 }, (_, i) => gltf.node(`Bone${i}`))) },
  );
  gltf.object('Wall', {
    ...QUAD,
    material: gltf.material('Paint', { baseColorTexture: gltf.texture(photoPng(0, 512)) }),
  });
  const project = new TestProject({
    'A.glb': gltf.glb(),
    ...settings({ defaults: { phoneTextureSize: 256, phoneTextureBudget: 0.04 } }),
  });
  expect(project.reimport()['A.glb'].warnings).toEqual([]);
  expect(project.reimport('--target', 'android')['A.glb'].warnings).toEqual(
    [/"Body".*58 joints/, /"Face".*4 shape keys/, /"Ball".*32-bit/, /about 43\.7 kB, over the budget of 0\.04 MB/].map(
      (text) => expect.stringMatching(text),
    ),
  );
});
