import { join } from 'node:path';
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDds } from '@main/formats/dds/dds';
import { listFiles, readFiles } from '../../support/files';
import { boundTo, Gltf, QUAD, sphere, texturedQuad, TRIANGLE } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { COMPASS, hdrOf } from '../../support/panoramas';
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
    ['rgba8 128'],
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
    ...settings({ defaults: { phoneTextureSize: 256, phoneTextureBudget: 0.3 } }),
  });
  expect(project.reimport()['A.glb'].warnings).toEqual([]);
  expect(project.reimport('--target', 'android')['A.glb'].warnings).toEqual(
    [/"Body".*58 joints/, /"Face".*4 shape keys/, /"Ball".*32-bit/, /about 350 kB, over the budget of 0\.3 MB/].map(
      (text) => expect.stringMatching(text),
    ),
  );
});

test('ETC2 is written only when it is asked for, to the same paths', () => {
  const project = new TestProject({ 'A.glb': texturedQuad('a.png'), 'a.png': photoPng() });
  const { outputs } = project.reimport('--target', 'android')['A.glb'];
  project.write(settings({ defaults: { phoneEtc2: true } }));
  expect(project.reimport('--target', 'android')['A.glb'].outputs).toEqual(outputs);
  expect(texturesIn(project.assets)).toEqual(['etc2 128']);
});

test('each asset with a file in a folder that the packager drops is named', () => {
  const model = texturedQuad(photoPng());
  const project = new TestProject({
    ...{ '_A.glb': model, '_props/B.glb': model, 'C_.glb': model },
    ...{ '_skies/Sky.hdr': hdrOf(COMPASS), '_ui/Logo.png': photoPng(1) },
    ...settings({ folders: { _ui: { looseImages: true } } }),
  });
  const report = Object.values<any>(project.reimport('--target', 'android'));
  const warned = report.filter(({ warnings }) => /packager/.test(warnings.join())).map(({ source }) => source);
  expect([report.length, warned.sort()]).toEqual([5, ['_A.glb', '_props/B.glb', '_skies/Sky.hdr']]);
});
