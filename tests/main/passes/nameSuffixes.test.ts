import { expect, test } from 'vitest';
import { converted } from '../../support/convert';
import { Gltf, TRIANGLE } from '../../support/gltf';

const PHYSICS = { 'Model.glb.import.json': JSON.stringify({ version: 1, settings: { physics: true } }) };
const SKINNED = { ...TRIANGLE, JOINTS_0: new Uint8Array(12), WEIGHTS_0: [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0] };

test('"-noimp" drops an object with its children and their tracks', async () => {
  const gltf = new Gltf().object('Crate');
  const child = gltf.node('Arrow', { mesh: 0 });
  gltf.node('Guide-noimp', { children: [child, gltf.node('Tip-noimp', { mesh: 0 })] });
  gltf.clip('Slide', ...[0, child].map((node): any => [node, 'translation', [0, 1], [0, 0, 0, 1, 0, 0]]));
  const { names, scene } = await converted(gltf, PHYSICS);
  expect(names.filter((name) => /Arrow|Guide|Tip/.test(name))).toEqual([]);
  expect(scene.clips[0].tracks.map(({ target }) => target.name)).toEqual(['Crate']);
});

test('a rig goes with its own mesh, and stays if it moves one that is imported', async () => {
  const gltf = new Gltf();
  const [mesh, spare, used] = [gltf.mesh(SKINNED), gltf.node('SpareBone'), gltf.node('UsedBone')];
  gltf.node('Spare-noimp', { children: [spare, gltf.node('Dummy', { mesh, skin: gltf.skin([spare]) })] });
  gltf.node('Rig-noimp', { children: [used] });
  gltf.node('Body', { mesh, skin: gltf.skin([used]) });
  const { names, warnings, scene } = await converted(gltf, PHYSICS);
  expect(names.filter((name) => /Spare|Dummy/.test(name))).toEqual([]);
  expect(scene.skins).toHaveLength(1);
  expect(warnings).toContain('"Rig-noimp" is imported all the same, because its bones move a mesh that is.');
});
