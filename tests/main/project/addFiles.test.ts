import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeAddedFiles, type AddedFiles } from '@common/addFiles';
import { NoBlender } from '@main/blender/blender';
import { listUsedFiles } from '@main/importers/usedFiles';
import { addFiles } from '@main/project/addFiles';
import { listBackups } from '@main/store/backups/backups';
import { listFiles, readFiles, scratchFolder, writeFiles } from '../../support/files';
import { coloredQuad, quadWith, texturedQuad } from '../../support/gltf';
import { flatPng } from '../../support/images';
import { statuses, TestProject } from '../../support/project';

const [RED, GREEN] = [flatPng([255, 0, 0]), flatPng([0, 255, 0])];
const OBJ = 'mtllib Box.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl Wood\nf 1/1 2/1 3/1\n';
const blender = { run: () => Promise.reject(new NoBlender('No Blender was found.')) };

function setUp(outside: object, inside: object = {}) {
  const [from, project] = [writeFiles(scratchFolder(), outside as never), new TestProject({ 'x.txt': '', ...inside })];
  const add = (names: string[], answer?: object, into = 'props') =>
    addFiles(project.folder, { paths: names.map((name) => join(from, name)), into, answer } as never, {
      listUsedFiles,
      blender,
    }) as Promise<any>;
  const choose = async (names: string[], choice: string): Promise<AddedFiles> =>
    add(names, { choice, conflicts: (await add(names)).conflicts.map(({ path }) => path) });
  const files = () => listFiles(project.folder).filter((path) => path !== 'x.txt');
  const warnings = () => Object.values<any>(project.reimport()).flatMap((asset) => asset.error ?? asset.warnings);
  return { from, project, add, choose, files, warnings };
}

test('a glTF comes with its buffer, its image and its sidecar, and with nothing else of its folder', async () => {
  const gltf = quadWith((each) => ({ pbr: { baseColorTexture: each.texture('maps/old%20wood.png') } }));
  const { add, files, warnings } = setUp({
    ...{ 'A.gltf': gltf.text('A.bin'), 'A.bin': gltf.binary(), 'A.gltf.import.json': '{"version":1}' },
    ...{ 'maps/old wood.png': RED, 'maps/other.png': RED },
  });
  expect(describeAddedFiles(await add(['A.gltf', 'A.bin']))).toBe('Copied 4 files into props.');
  expect(files()).toEqual(['props/A.bin', 'props/A.gltf', 'props/A.gltf.import.json', 'props/maps/old wood.png']);
  expect(warnings()).toEqual([]);
  expect(describeAddedFiles(await add(['A.gltf']))).toBe('Nothing was copied. 4 files were there already.');
});

test('a model that names a file above itself keeps its folder, and nothing lands outside the chosen one', async () => {
  const { add, files, warnings } = setUp({
    ...{ 'pack/obj/Box.obj': OBJ, 'pack/obj/Box.mtl': 'newmtl Wood\nmap_Kd C:\\Users\\kim\\wood.png\n' },
    ...{ 'pack/obj/B.glb': coloredQuad([1, 0, 0, 1]), 'pack/textures/wood.png': RED },
  });
  await add(['pack/obj/Box.obj', 'pack/obj/B.glb'], undefined, '');
  expect(files()).toEqual(['obj/B.glb', 'obj/Box.mtl', 'obj/Box.obj', 'textures/wood.png']);
  expect(warnings()).toEqual([]);
});

test('an image that is named by its whole path goes beside the model', async () => {
  const { from, add, files, warnings } = setUp({ 'a/Box.obj': OBJ, 'far/away/from/it/wood.png': RED });
  writeFiles(from, { 'a/Box.mtl': `newmtl Wood\nmap_Kd ${join(from, 'far/away/from/it/wood.png')}\n` });
  await add(['a/Box.obj']);
  expect(files()).toEqual(['props/Box.mtl', 'props/Box.obj', 'props/wood.png']);
  expect(warnings()).toEqual([]);
});

test('a folder is copied whole, with a damaged model and without hidden files', async () => {
  const { add, files, project } = setUp({ 'kit/A.glb': 'x', 'kit/in/B.glb': texturedQuad(RED), 'kit/.git/HEAD': '' });
  await add(['kit']);
  expect(files()).toEqual(['props/kit/A.glb', 'props/kit/in/B.glb']);
  expect(Object.values(statuses(project.reimport()))).toEqual(['failed', 'converted']);
});

const CONFLICTING = [
  { 'A.glb': texturedQuad('t.png'), 'B.glb': texturedQuad('t.png'), 't.png': GREEN },
  { 'props/A.glb': texturedQuad('t.png'), 'props/t.png': RED },
] as const;

test('nothing is copied before a conflict is answered, nor for an answer to other conflicts', async () => {
  const { add, files } = setUp(...CONFLICTING);
  const conflicts = [expect.objectContaining({ path: 'props/t.png' })];
  expect(await add(['A.glb', 'B.glb'])).toEqual({ conflicts });
  expect(await add(['A.glb', 'B.glb'], { choice: 'replace', conflicts: ['props/A.glb'] })).toEqual({ conflicts });
  expect(files()).toEqual(['props/A.glb', 'props/t.png']);
});

test('skipping keeps the file, and replacing keeps a backup of it', async () => {
  const { choose, project } = setUp(...CONFLICTING);
  const image = () => new Uint8Array(readFiles(project.folder)['props/t.png']);
  expect(await choose(['B.glb'], 'skip')).toMatchObject({ copied: ['props/B.glb'], skipped: ['props/t.png'] });
  expect(image()).toEqual(new Uint8Array(RED));
  expect(await choose(['B.glb'], 'replace')).toMatchObject({ replaced: ['props/t.png'], unchanged: ['props/B.glb'] });
  expect(image()).toEqual(new Uint8Array(GREEN));
  expect(listBackups(project.folder)).toMatchObject([{ isYours: true, files: ['props/t.png'] }]);
});

test('to keep both of an image that a model names, the model gets a folder', async () => {
  const { choose } = setUp(...CONFLICTING);
  expect((await choose(['B.glb', 't.png'], 'keepBoth')).copied).toEqual(['props/B/t.png', 'props/B/B.glb']);
});

test('to keep both of a model or a folder, it gets a number that nothing else has', async () => {
  const { choose } = setUp(
    { 'A.glb': 'new', 'A.glb.import.json': '{}', 'A_2.glb': 'second', 'kit/C.glb': 'new', 'kit/D.glb': 'same' },
    { 'props/A.glb': 'old', 'props/A_3.glb': 'old', 'props/kit/C.glb': 'old', 'props/kit/D.glb': 'same' },
  );
  expect((await choose(['A.glb', 'A_2.glb', 'kit'], 'keepBoth')).copied).toEqual(
    ['A_4.glb', 'A_4.glb.import.json', 'A_2.glb', 'kit_2/C.glb', 'kit_2/D.glb'].map((path) => `props/${path}`),
  );
});

test('what cannot be added is named with the cause, and the rest is copied', async () => {
  const { from, project, files } = setUp({ 'B.blend': 'BLENDER-v304', 'jme-studio.json': '{}' });
  writeFiles(from, { 'in/A.glb': texturedQuad('../notes.txt'), 'notes.txt': 'private' });
  const paths = [
    ...['in/A.glb', 'B.blend', 'jme-studio.json', 'gone.glb'].map((name) => join(from, name)),
    ...[join(project.folder, 'x.txt'), project.home],
  ];
  const added = (await addFiles(project.folder, { paths, into: '' }, { listUsedFiles, blender })) as AddedFiles;
  expect(added.warnings).toEqual(
    [/notes\.txt, of no kind/, /B\.blend was copied without .* No Blender/, /another project/, /not there/]
      .concat(/in the project already/, /holds the project itself/)
      .map((text) => expect.stringMatching(text)),
  );
  expect(files()).toEqual(['A.glb', 'B.blend']);
});

test('two files for one place, or a folder in the way, stop it before anything is copied', async () => {
  const { add, files } = setUp({ 'a/A.glb': '1', 'b/A.glb': '2', 'B.glb': '3' }, { 'props/B.glb/x.txt': '' });
  await expect(add(['a/A.glb', 'b/A.glb'])).rejects.toThrow('would both become props/A.glb');
  await expect(add(['a/A.glb', 'B.glb'])).rejects.toThrow('props/B.glb cannot be written');
  expect(files()).toEqual(['props/B.glb/x.txt']);
});
