import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProgressBar } from '@main/cli/progressBar';
import { readDds } from '@main/formats/dds/dds';
import { listFiles } from '../../support/files';
import { coloredQuad } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { cli, TestProject } from '../../support/project';

const MODEL = { 'A.glb': coloredQuad([1, 0, 0, 1]) };

test.each([[[]], [['reimport']], [['watch']], [['texture']]])('%j has help', (command) => {
  expect(cli(...command, '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Usage: jme-studio ${command}`),
  });
});

test('wrong usage is exit status 2, with the remedy', () => {
  const { folder } = new TestProject(MODEL);
  const cases: [string[], RegExp][] = [
    [[], /Usage/],
    [['reimport'], /export-folder/],
    [['reimport', folder], /Give --out/],
    [['reimport', `${folder}/nope`, '--out', folder], /nope is not a folder/],
    [['reimport', folder, '--out', folder, '--textures', 'png'], /dds, keep/],
    [['watch', folder, '--out', folder, '--target', 'console'], /desktop, bc7, android/],
    [['texture', `${folder}/nope.png`, 'a.dds'], /nope\.png is not a file/],
  ];
  for (const [args, message] of cases)
    expect(cli(...args), args.join(' ')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
});

test('the first --out is remembered, and a plain run says what it did', () => {
  const project = new TestProject(MODEL);
  expect(cli('reimport', project.folder, '--out', project.assets).stdout).toBe(
    'converted  A.glb (not imported yet)\n1 converted\n',
  );
  expect(JSON.parse(readFileSync(join(project.folder, 'jme-studio.json'), 'utf8'))).toEqual({
    version: 1,
    assetsRoot: '../game/src/main/resources',
    targetPath: 'Models',
  });
  expect(cli('reimport', project.folder).stdout).toBe('1 unchanged\n');
});

test.each([
  ['{ "version": 2 }', /needs a newer/],
  ['{ "version": 1, "targetPath": "../up" }', /targetPath must be plain folder names/],
  ['<<<<<<< ours\n{}', /merge conflict/],
])('the settings %j are named and left alone', (text, message) => {
  const project = new TestProject({ ...MODEL, 'jme-studio.json': text });
  expect(cli('reimport', project.folder, '--out', project.assets)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(readFileSync(join(project.folder, 'jme-studio.json'), 'utf8')).toBe(text);
});

test('a dry run forecasts, and writes nothing at all', () => {
  const project = new TestProject(MODEL);
  expect(project.reimport('--dry-run')['A.glb']).toMatchObject({ status: 'converted', outputs: ['Models/A.j3o'] });
  expect(listFiles(project.home)).toEqual(['export/A.glb']);
});

test.each([
  [[], 'bc1', 8],
  [['--format', 'bc3', '--quality', 'best', '--no-mips'], 'bc3', 1],
  [['--format', 'bc4', '--linear'], 'bc4', 8],
])('texture %j', (flags, format, levels) => {
  const { folder } = new TestProject({ 'a.png': photoPng() });
  const report = JSON.parse(
    cli('texture', join(folder, 'a.png'), join(folder, 'new/a.dds'), '--json', ...flags).stdout,
  );
  expect(report).toMatchObject({ format, levels, width: 128, encodeMs: expect.any(Number) });
  expect(readDds(readFileSync(join(folder, 'new/a.dds')))).toMatchObject({ format, levels: { length: levels } });
});

test('the progress bar is drawn on a terminal only, fits it, and clears itself', () => {
  const drawn = (isTTY: boolean) => {
    const writes: string[] = [];
    const show = createProgressBar({ isTTY, columns: 34, write: (text: string) => writes.push(text) } as any);
    show({ done: 1, total: 4, active: ['props/Crate.glb'] });
    show({ done: 4, total: 4, active: [] });
    return writes;
  };
  expect(drawn(false)).toEqual([]);
  expect(drawn(true)).toEqual([`\r\x1b[2K${'█'.repeat(6)}${'░'.repeat(18)} 1/4 prop`, '\r\x1b[2K']);
});
