import { expect, test } from 'vitest';
import { dependingOn } from '@main/importers/failure';
import { attempt, converted, convertedFiles } from '../support/convert';
import { Fbx } from '../support/fbx';
import { Gltf, TRIANGLE } from '../support/gltf';
import { flatPng } from '../support/images';

test('text in place of a glTF factor gives the default, and a warning that says where', async () => {
  const gltf = new Gltf();
  gltf.object('A', { ...TRIANGLE, material: gltf.material('Red', { roughnessFactor: 'n/a' }) });
  const { materials, warnings } = await converted(gltf);
  expect(materials[0].material.parameters.Roughness).toBe(1);
  expect(warnings).toEqual([
    expect.stringContaining('materials[0].pbrMetallicRoughness.roughnessFactor is not a number'),
  ]);
});

test('a glTF entry that lacks what it must have is named', async () => {
  const gltf = new Gltf().object('A');
  delete gltf.json.accessors[0].type;
  expect((await attempt({ 'a.glb': gltf.glb() })).error).toContain('accessors[0] has no "type"');
});

test('a colour that is not a number stays out of the material', async () => {
  const file = new Fbx();
  file.connect(file.add('Material', 'Red', '', { DiffuseColor: [1, 'x', 0] }), file.triangle('A'));
  const { materials, warnings } = await convertedFiles({ 'a.fbx': file.text() });
  expect(Object.values(materials[0].material.parameters).flat()).not.toContain(NaN);
  expect(warnings.join()).toMatch(/"Red" is not a number/);
});

test('a normal-mapped mesh with no area converts', async () => {
  const gltf = new Gltf();
  const material = gltf.material('Bumpy', {}, { normalTexture: gltf.texture(flatPng([128, 128, 255])) });
  const { find } = await converted(gltf.object('A', { POSITION: [0, 0, 0, 0, 0, 0, 0, 1, 0], material }));
  expect(find('A').mesh.tangents).toBeDefined();
});

test('a slip after the conversion is told in plain words, with its stack in the log', async () => {
  await expect(dependingOn([], () => (null as any).toPrecision())).rejects.toMatchObject({
    message: expect.stringMatching(/^It holds something that the studio does not expect/),
    log: expect.arrayContaining([expect.stringContaining('TypeError')]),
  });
});
