import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Pose } from '@common/animation/pose';
import { withTextures } from '@common/scene/material';
import { findAll } from '@common/scene/query';
import { subtree } from '@common/scene/tree';
import { encode } from '@main/formats/f3b/schema';
import { attempt, near } from '../../../support/convert';
import { drawnPoints, gapBetween } from '../../../support/drawn';
import { readFiles } from '../../../support/files';
import { boundTo, Gltf, QUAD, TRIANGLE, turn } from '../../../support/gltf';
import { photoPng } from '../../../support/images';
import { previewOf } from '../../../support/preview';
import { statuses, TestProject } from '../../../support/project';
import { wav } from '../../../support/sounds';

const SETTINGS = { 'jme-studio.json': JSON.stringify({ version: 1, defaults: { f3b: true, physics: true } }) };
const note = (kind: string, value: object) => ({ [`jme_studio_${kind}`]: JSON.stringify(value) });

function everything() {
  const gltf = new Gltf();
  const material = gltf.material('Paint', { baseColorTexture: gltf.texture(photoPng()) }, { doubleSided: true });
  const mesh = gltf.mesh({ ...QUAD, material });
  const crate = gltf.node('Crate', {
    mesh,
    translation: [1, 2, 3],
    extras: { hits: 3, tint: [0.5, 1, 0], ...note('body', { kind: 'dynamic', mass: 4, groups: [0, 2] }) },
  });
  gltf.node('Post', { mesh, extras: note('body', { shape: 'hull' }) });
  const axes = [[0, 1], [-2, 3], null, [0, 0], [-0.5, 0.25], [0, 0]].map((limits) => ({ limits }));
  gltf.node('Link', {
    translation: [1, 0, 0],
    extras: note('constraint', { bodies: ['Crate', 'Post'], axes, isEnabled: true, bodiesCollide: false }),
  });
  const radio = {
    name: 'hum.wav',
    base64: wav().toString('base64'),
    volume: 0.5,
    pitch: 1.5,
    attenuation: 1,
    maxDistance: 30,
    referenceDistance: 2,
  };
  gltf.node('Radio', { extras: note('speaker', radio) });
  Object.assign(gltf.json, {
    extensionsUsed: ['KHR_lights_punctual'],
    extensions: { KHR_lights_punctual: { lights: [{ type: 'spot', spot: { innerConeAngle: 0.2 }, range: 9 }] } },
  });
  gltf.node('Torch', { rotation: turn(20, 30, 0), extensions: { KHR_lights_punctual: { light: 0 } } });
  const hand = gltf.node('hand', {
    translation: [0, 2, 0],
    rotation: turn(0, 0, 30),
    children: [gltf.node('Sword', { mesh: gltf.mesh(TRIANGLE), translation: [0, 1, 0] })],
  });
  gltf.node('Rig', {
    children: [hand, gltf.node('Glove', { mesh: gltf.mesh({ ...TRIANGLE, ...boundTo(0) }), skin: gltf.skin([hand]) })],
    scale: [2, 2, 2],
  });
  gltf.clip(
    'Wave',
    [hand, 'rotation', [0, 1], [...turn(0, 0, 0), ...turn(0, 0, 80)]],
    [crate, 'translation', [0, 1], [0, 0, 0, 5, 0, 0]],
  );
  return gltf.glb();
}

test('a model comes back from its own f3b', async () => {
  const first = new TestProject({ ...SETTINGS, 'Kit.glb': everything() });
  expect(first.reimport()['Kit.glb'].warnings).toEqual([]);
  const second = new TestProject(readFiles(first.assets));
  expect(second.reimport('--physics')['Models/Kit.f3b'].warnings).toEqual([]);
  const [before, after] = [await previewOf(first, 'Kit.glb'), await previewOf(second, 'Models/Kit.f3b')];
  const both = (name: string): any[] => [before, after].map(({ scene }) => findAll(scene, { name })[0]);

  expect(subtree(after.scene.root).map(({ name }) => name)).toEqual(
    expect.arrayContaining(subtree(before.scene.root).map(({ name }) => name)),
  );
  for (const time of [0, 0.5, 1])
    expect(gapBetween(drawnPoints(before.scene, 'Wave', time), drawnPoints(after.scene, 'Wave', time))).toBeLessThan(
      0.01,
    );
  expect(gapBetween(drawnPoints(before.scene), drawnPoints(after.scene, '_pose'))).toBeLessThan(1e-4);
  const [crate, sameCrate] = both('Crate');
  expect(sameCrate.mesh).toBe(both('Post')[1].mesh);
  expect(sameCrate).toMatchObject({
    material: withTextures(crate.material, (texture) => ({ ...texture, source: expect.stringMatching(/\.dds$/) })),
    mesh: { uvs: crate.mesh.uvs },
    userData: { hits: crate.userData.hits },
    body: { mass: 4, groups: [0, 2] },
  });
  expect(sameCrate.body.joints[0]).toMatchObject({
    axes: crate.body.joints[0].axes,
    bodiesCollide: false,
    ends: crate.body.joints[0].ends.map(({ frame }) => ({ frame: near(frame) })),
  });
  const [torch, sameTorch] = both('Torch');
  expect(sameTorch.light).toMatchObject({ range: 9, color: near(torch.light.color), innerAngle: expect.closeTo(0.2) });
  expect(new Pose(after.scene.root).world(sameTorch)).toEqual(near(new Pose(before.scene.root).world(torch)));
  const { speaker } = both('Radio')[1];
  expect(speaker).toMatchObject({ volume: 0.5, pitch: 1.5, maxDistance: 30, referenceDistance: 2 });
  expect(readFileSync(join(second.assets, speaker.sound))).toEqual(wav());
});

test('a link heals when its header appears anywhere in the folder', async () => {
  const scene = (name: string, relations = []) => encode({ objects: [{ id: 'o', name }], relations });
  const field = (number: number, ...bytes: Uint8Array[]) =>
    Buffer.concat([Buffer.of((number << 3) | 2, Buffer.concat(bytes).length), ...bytes]);
  const header = Buffer.concat([
    field(1, Buffer.from('Tree.f3b')),
    field(2, field(1, Buffer.from('trees')), field(2, Buffer.from('o'))),
  ]);
  const project = new TestProject({
    'Park.f3b': scene('Spot', [{ from: 'o', to: 'trees', isExternal: true }]),
    'kit/Tree.f3b': scene('Oak'),
  });
  expect(project.reimport()['Park.f3b'].warnings).toEqual([expect.stringContaining('linked collection')]);
  expect(project.write({ 'kit/Tree.f3h': header }).reimport()['Park.f3b']).toMatchObject({
    status: 'converted',
    warnings: [],
  });
  expect(subtree((await previewOf(project, 'Park.f3b')).scene.root).map(({ name }) => name)).toEqual([
    'Park',
    'Spot',
    'Oak',
  ]);
  expect(project.reimport()['Park.f3b'].status).toBe('unchanged');
});

test('an f3b that is written inside the export folder is no source', () => {
  const project = new TestProject({ ...SETTINGS, 'Kit.glb': everything() });
  const inside = ['--out', join(project.folder, 'game')];
  expect(project.reimport(...inside)['Kit.glb'].outputs).toContain('Models/Kit.f3b');
  expect(statuses(project.reimport(...inside))).toEqual({ 'Kit.glb': 'unchanged' });
});

test('a cut file is refused in words', async () => {
  expect((await attempt({ 'a.f3b': encode({ objects: [{ id: 'o', name: 'Oak' }] }).subarray(0, 6) })).error).toContain(
    'cut short',
  );
});
