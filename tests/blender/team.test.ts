import { expect, test, vi } from 'vitest';
import { listEverything } from '../support/files';
import { flatPng } from '../support/images';
import { cli } from '../support/project';
import { Clone, json, settings } from '../support/team';
import { BPY, cube, makeBlends } from './blender';

const painted = (name: string) => `${cube(name)}
material = bpy.data.materials.new("Paint")
cube.data.materials.append(material)
nodes = material.node_tree.nodes
picture = nodes.new("ShaderNodeTexImage")
picture.image = bpy.data.images.load(folder + "/palette.png")
picture.image.filepath = "//palette.png"
material.node_tree.links.new(picture.outputs[0], nodes["Principled BSDF"].inputs[0])`;

test("a .blend's image file gives a texture of its name, and a clone without Blender uses the committed outputs", async () => {
  const artist = new Clone({ ...settings(), 'palette.png': flatPng([200, 0, 0]) });
  makeBlends(BPY, artist.folder, { 'A.blend': painted('A'), 'B.blend': painted('B') });
  artist.git('init', '-b', 'main');
  vi.stubEnv('JME_STUDIO_BLENDER', BPY);
  await artist.buildAndCommit();
  const coder = artist.clone();
  await artist.write({ 'palette.png': flatPng([0, 200, 0]) }).build();
  expect(artist.changes.filter((path) => /^game.*(dds|j3.)$/.test(path))).toEqual([
    'game/src/main/resources/Models/palette.color.dds',
  ]);
  artist.commit();

  vi.stubEnv('JME_STUDIO_BLENDER', `${coder.home}/no-blender`);
  const statuses = async (options = {}) => (await coder.build(options)).assets.map(({ status }) => status);
  expect(cli('reimport', coder.folder, '--check').status).toBe(0);
  expect(await statuses()).toEqual(['unchanged', 'unchanged']);
  coder.pull();
  expect([await statuses(), await statuses({ force: true }), coder.changes]).toEqual([
    ['unchanged', 'unchanged'],
    ['unchanged', 'unchanged'],
    [],
  ]);

  const manifest = listEverything(artist.assets).find((path) => path.endsWith('.jsonl'));
  artist.editByHand(manifest, /"converter":"\w+"/g, '"converter":"other"').commit();
  const ofOtherStudio = await artist.clone().build();
  expect([ofOtherStudio.errors, ofOtherStudio.said[0]]).toEqual([[], expect.stringContaining('stay as they are')]);

  coder.write({ 'A.blend.import.json': json({ settings: { scale: 2 } }) });
  expect([await statuses(), coder.changes]).toEqual([['failed', 'unchanged'], ['export/A.blend.import.json']]);
});
