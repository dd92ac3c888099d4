import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { convertedFiles } from '../../support/convert';
import { flatPng } from '../../support/images';
import { TestProject } from '../../support/project';
import { build, json, settings } from '../../support/team';

const [RED, BLUE] = [flatPng([255, 0, 0]), flatPng([0, 0, 255])];
const model = (image: string) => ({
  'pack/models/a.obj': 'mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl P\nf 1/1 2/1 3/1',
  'pack/models/a.mtl': `newmtl P\nmap_Kd ${image}`,
});
const SOURCE = 'pack/models/a.obj';

test.each([
  ['C:\\art\\Town.psd', { 'far/away/town.png': RED }, 'far/away/town.png', 0],
  ['town.jpg', { 'pack/maps/town.jpeg': RED }, 'pack/maps/town.jpeg', 0],
  ['town.tga', { 'pack/x/town.png': RED, 'pack/x/town.tga': BLUE }, 'pack/x/town.tga', 0],
  ['town.psd', { 'pack/models/town.psd': 'junk', 'pack/x/town.png': RED }, 'pack/x/town.png', 1],
  ['town.png', { 'other/town.png': BLUE, 'pack/x/town.png': RED }, 'pack/x/town.png', 1],
  ['town.png', { 'x/town.png': BLUE, 'y/town.png': RED }, undefined, 1],
  ['town.png', { 'out/.jme-outputs/a.jsonl': '{}', 'out/ui/town.dds': RED }, undefined, 1],
])('%s is looked for in the whole export folder (%#)', async (named, files, path, warningCount) => {
  const { materials, warnings } = await convertedFiles({ ...model(named), ...files });
  expect([materials[0].material.parameters.BaseColorMap.source.image.path, warnings.length]).toEqual([
    path,
    warningCount,
  ]);
});

test('matches that come and go make the model stale, other images do not, and the user may choose', async () => {
  const project = new TestProject({ ...settings(), ...model('town.psd') });
  const after = async (files = {}) => (await build(project.write(files).folder))[SOURCE];
  expect((await after()).warnings).toEqual([expect.stringContaining('is missing')]);
  expect(await after({ 'x/town.png': RED })).toMatchObject({ status: 'converted', warnings: [] });
  expect((await after({ 'x/village.png': RED })).status).toBe('unchanged');
  expect((await after({ 'y/town.png': BLUE })).warnings).toEqual([
    expect.stringContaining('x/town.png and y/town.png'),
  ]);
  const choice = json({ settings: { images: { 'town.psd': { file: 'y/town.png' } } } });
  const chosen = await after({ [`${SOURCE}.import.json`]: choice });
  expect([chosen.warnings, chosen.outputs.at(-1)]).toEqual([[], expect.stringContaining('y/town.color')]);
  rmSync(join(project.folder, 'y/town.png'));
  const { warnings, outputs } = await after();
  expect([warnings, outputs.at(-1)]).toEqual([
    [expect.stringContaining('Choose again')],
    expect.stringContaining('x/town'),
  ]);
});
