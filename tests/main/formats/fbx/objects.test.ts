import { expect, test } from 'vitest';
import { levelsOf } from '@common/scene/levels';
import { drawnGeometriesOf } from '@common/scene/tree';
import { attempt, convertedFiles, near } from '../../../support/convert';
import { drawnPoints } from '../../../support/drawn';
import { binaryFbx, Fbx } from '../../../support/fbx';

async function read(file: Fbx, settings = {}) {
  const result = await convertedFiles({
    'a.fbx': file.text(),
    'a.fbx.import.json': JSON.stringify({ version: 1, settings }),
  });
  return { ...result, drawn: drawnGeometriesOf(result.scene.root).map(({ name }) => name) };
}

function withHidden(creator?: string) {
  const file = new Fbx(creator);
  const off = file.triangle('Off', { Visibility: 0 });
  file.triangle('Heir', {}, off);
  file.triangle('Free', { 'Visibility Inheritance': 0 }, off);
  for (const name of ['UCX_Wall_01', 'UBX_Wall', 'Wall']) file.triangle(name);
  file.connect(file.triangle('Guide'), file.add('CollectionExclusive', 'Guides', 'DisplayLayer', { Show: 0 }));
  return file;
}

test('hidden objects and colliders are kept but not drawn, or else left out', async () => {
  const kept = await read(withHidden());
  expect([kept.drawn, kept.names]).toEqual([
    ['Free', 'Wall'],
    expect.arrayContaining(['Heir', 'UCX_Wall_01', 'Guide']),
  ]);
  expect((await read(withHidden(), { hiddenObjects: 'leaveOut' })).names).toEqual(['Off', 'Free', 'Wall']);
  expect((await read(withHidden('Blender'))).drawn).toEqual(['Heir', 'Free', 'Wall']);
});

test('the children of a LOD group become levels, each where it stood', async () => {
  const file = new Fbx();
  const group = file.node('Rock', {}, 0, 'LodGroup');
  file.triangle('Near', {}, file.node('LOD_0', { Visibility: 0 }, group));
  file.triangle('Far', {}, file.node('LOD_1', { 'Lcl Translation': [0, 0, 5] }, group));
  const { names, drawn, find, warnings } = await read(file);
  expect([names, drawn, warnings]).toEqual([['Rock', 'LOD_0', 'Near'], ['Near'], []]);
  const { mesh } = find('Near');
  expect(levelsOf(mesh).map(([first]) => mesh.positions[first * 3 + 2])).toEqual([0, 5]);
});

test('skinned levels may list their bones in any order', async () => {
  const file = new Fbx();
  const [hip, knee] = [0, 7].map((x) => file.node(`Bone${x}`, { 'Lcl Translation': [x, 0, 0] }, 0, 'LimbNode'));
  const group = file.node('Body', {}, 0, 'LodGroup');
  file.skin(file.triangle('Near', {}, group), hip, knee);
  file.skin(file.triangle('Far', {}, group), knee, hip);
  const { scene, drawn } = await read(file);
  expect([drawn, drawnPoints(scene)[3]]).toEqual([['Near'], near([7, 0, 0])]);
});

test('of levels that cannot be merged, only the first is drawn', async () => {
  const file = new Fbx();
  const group = file.node('Tree', {}, 0, 'LodGroup');
  for (const name of ['Bark', 'Card']) file.connect(file.add('Material', name, ''), file.triangle(name, {}, group));
  const { drawn, warnings } = await read(file);
  expect([drawn, warnings]).toEqual([['Bark'], [expect.stringMatching(/"Tree" draws "Bark".*another material/)]]);
});

test('a rotation space that is switched off does not count', async () => {
  const file = new Fbx();
  file.triangle('Door', { RotationActive: 0, PreRotation: [0, 0, 90] });
  expect(drawnPoints((await read(file)).scene)[1]).toEqual(near([1, 0, 0]));
});

test('deformers that the engine lacks get a warning', async () => {
  const file = new Fbx();
  const flag = file.triangle('Flag');
  file.connect(file.add('Deformer', '', 'Skin', {}, 'SkinningType: "DualQuaternion"'), flag + 1);
  file.connect(file.add('Deformer', '', 'VertexCacheDeformer'), flag + 1);
  expect((await read(file)).warnings.join()).toMatch(/dual-quaternion.*"Flag".*vertex cache of "Flag"/);
});

test('a valid file is read, or refused without being called damaged', async () => {
  const file = new Fbx();
  file.triangle('Door');
  // Maya writes a single byte for the channels of a sound.
  const withType = (type: string) =>
    Buffer.from(binaryFbx(`${file.text()} Key: Q`).toString('latin1').replace(/CQ$/, `${type}Q`), 'latin1');
  expect((await attempt({ 'a.fbx': withType('Z') })).error).toBeUndefined();
  for (const content of [withType('X'), '; FBX 5.8.0 project file\nModel: "a" {}', binaryFbx('FBXVersion: 3000')]) {
    const { error } = await attempt({ 'a.fbx': content });
    expect(error).toMatch(/the studio cannot read/);
    expect(error).not.toMatch(/damaged|cut short/);
  }
});
