import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { converted } from '../../support/convert';
import { listFiles } from '../../support/files';
import { knight } from '../../support/knight';
import { TestProject } from '../../support/project';

const sidecar = (edits: object) => JSON.stringify({ version: 1, ...edits });
const edited = (objects: object, more = {}, model = knight()) =>
  converted(model, { 'Model.glb.import.json': sidecar({ objects, ...more }) });

test('an object that is left out takes its children, tracks, materials and textures along, through a rename', () => {
  const project = new TestProject({ 'Knight.glb': knight() });
  const files = () => listFiles(project.assets).filter((path) => /\.(j3m|dds)$/.test(path));
  project.reimport();
  expect(files()).toHaveLength(4);

  const edits = { objects: { Sword: { leaveOut: true } }, materials: { Steel: { parameters: { Roughness: 0.1 } } } };
  project.write({ 'Knight.glb.import.json': sidecar(edits) });
  expect(project.reimport()['Knight.glb'].warnings).toEqual([]);
  expect(files()).toEqual(['Models/Knight.materials/Cloth.j3m', 'Models/Knight.materials/Glass.j3m']);

  project.write({ 'Knight.glb': knight({ sword: 'Sabre' }) }).reimport();
  expect(files()).toHaveLength(2);
  const saved = JSON.parse(readFileSync(join(project.folder, 'Knight.glb.import.json'), 'utf8'));
  expect([saved.objects, saved.materials]).toEqual([{ Sabre: { leaveOut: true } }, edits.materials]);
});

test('the details tell where it was, and a look loses the controls of what is gone', async () => {
  const controls = ['Gem', 'Shield'].map((node) => ({ className: 'game.Spin', node }));
  const { names, scene, models } = await edited({ Sword: { leaveOut: true } }, { looks: { Gold: { controls } } });
  expect(names.filter((name) => /Sword|Gem/.test(name))).toEqual([]);
  expect(scene.clips[0].tracks.map(({ target }) => target.name)).toEqual(['Hand']);
  expect(models[0].details.leftOut).toEqual([{ id: 'Sword', parent: 'bone:Hand', type: 'node' }]);
  expect(JSON.parse(Buffer.from(models[0].lookIndex.bytes).toString()).looks.Gold.controls).toEqual([controls[1]]);
});

test('a whole armature can go, and so can every object', async () => {
  const { names, scene } = await edited({ Rig: { leaveOut: true }, Shield: { leaveOut: true } });
  expect([names, scene.skins]).toEqual([[], []]);
});

test('what cannot be done to a bone or the whole model is said', async () => {
  const { names, warnings } = await edited({
    'bone:Hand': { leaveOut: true, shadowMode: 'Off' },
    ':root': { leaveOut: true },
  });
  expect(names).toContain('Hand');
  expect(warnings).toEqual([
    expect.stringContaining('"Hand" is not left out, because a skeleton needs it'),
    expect.stringContaining('The whole model cannot be left out'),
    expect.stringContaining('The bone "Hand" can have no shadowMode'),
  ]);
});

test('a cull hint shows what Blender hides', async () => {
  const model = knight({ shield: { extras: { jme_studio_hidden: true } } });
  expect((await edited({}, {}, model)).find('Shield').isHidden).toBe(true);
  expect((await edited({ Shield: { cullHint: 'Inherit' } }, {}, model)).find('Shield').isHidden).toBeUndefined();
});

test('a look keeps the bucket that was chosen', async () => {
  const looks = { Dull: { materials: { Glass: { parameters: { Roughness: 1, Metallic: 1 } } } } };
  const bucketWith = async (objects) =>
    JSON.parse(Buffer.from((await edited(objects, { looks })).models[0].lookIndex.bytes).toString()).looks.Dull
      .materials.Shield.bucket;
  expect(await bucketWith({})).toBe('Transparent');
  expect(await bucketWith({ Shield: { queueBucket: 'Translucent' } })).toBe('Translucent');
  expect(await bucketWith({ ':root': { queueBucket: 'Sky' } })).toBe('Inherit');
});

test('a name that the engine does not have is refused, with those that it has', () => {
  const edits = sidecar({ objects: { Sword: { shadowMode: 'Soft' } } });
  const { error } = new TestProject({ 'Knight.glb': knight(), 'Knight.glb.import.json': edits }).reimport()[
    'Knight.glb'
  ];
  expect(error).toMatch(/Knight\.glb\.import\.json.*objects\.Sword\.shadowMode.*CastAndReceive/);
});

test('a silenced warning is gone from the report, and a new one is not', () => {
  const objects = { 'bone:Hand': { cullHint: 'Never' } };
  const project = new TestProject({ 'Knight.glb': knight(), 'Knight.glb.import.json': sidecar({ objects }) });
  const silenced = project.reimport()['Knight.glb'].warnings;
  expect(silenced).toHaveLength(1);
  project.write({
    'Knight.glb.import.json': sidecar({ objects: { ...objects, ':root': { leaveOut: true } }, silenced }),
  });
  expect(project.reimport()['Knight.glb'].warnings).toEqual([expect.stringContaining('The whole model')]);
});
