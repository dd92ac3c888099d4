import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { listEverything, listFiles, readFiles, scratchFolder, writeFiles } from '../support/files';
import { coloredQuad, texturedQuad } from '../support/gltf';
import { photoPng } from '../support/images';
import { COMPASS, hdrOf } from '../support/panoramas';
import { statuses, TestProject } from '../support/project';
import { copyOf, expectNothingNamedMissing, expectTidy, WRITES } from '../trust/faulty';
import { hasWindows, IS_NATIVE, Windows } from './windows';

const [RED, BLUE] = [coloredQuad([1, 0, 0, 1]), coloredQuad([0, 0, 1, 1])];
const PATIENCE = { timeout: 60_000, interval: 100 };

describe.runIf(hasWindows)('on Windows', () => {
  let windows: Windows;
  beforeAll(() => void (windows = new Windows()));
  afterAll(() => windows?.close());

  const reimport = (project: TestProject, environment = {}) =>
    windows.reimport(windows.path(project.folder), windows.path(project.assets), environment);

  test.skipIf(IS_NATIVE)('the sample and a sky give the same bytes as on Linux, manifests included', async () => {
    const sources = Object.entries(readFiles('resources/sample/Jungle')).filter(([path]) => !path.startsWith('.'));
    const linux = new TestProject({ ...Object.fromEntries(sources), 'Sky.hdr': hdrOf(COMPASS) });
    const project = copyOf(linux);
    linux.reimport();
    expect(new Set(Object.values(statuses(await reimport(project))))).toEqual(new Set(['converted']));
    const files = listEverything(linux.assets);
    expect(listEverything(project.assets)).toEqual(files);
    const read = (folder: string, path: string) => readFileSync(join(folder, path));
    expect(files.filter((path) => !read(linux.assets, path).equals(read(project.assets, path)))).toEqual([]);
    expect(files.length).toBeGreaterThan(20);
  });

  test('a "models" folder that is there already ends up spelled as our files name it', async () => {
    const project = new TestProject({ 'props/Crate.glb': texturedQuad(photoPng()) });
    writeFiles(project.assets, { 'models/own.txt': 'mine' });
    const { outputs } = (await reimport(project))['props/Crate.glb'];
    expect(listFiles(project.assets)).toEqual(expect.arrayContaining(outputs));
    expectNothingNamedMissing(project);
    expect(listFiles(project.assets).filter((path) => path.endsWith('own.txt'))).toHaveLength(1);
    expect(statuses(await reimport(project))).toEqual({ 'props/Crate.glb': 'unchanged' });
  });

  test("a folder with the game's own files is not renamed, and the asset says what to do", async () => {
    const project = new TestProject({ 'props/Crate.glb': RED, 'Free.glb': RED });
    writeFiles(project.assets, { 'Models/Props/own.txt': 'mine' });
    const report = await reimport(project);
    expect(statuses(report)).toEqual({ 'props/Crate.glb': 'failed', 'Free.glb': 'converted' });
    expect(report['props/Crate.glb'].error).toContain('the same letter case');
    expect(listFiles(project.assets)).toContain('Models/Props/own.txt');
  });

  test('a folder and a file that are renamed only in case take their outputs along', async () => {
    const project = new TestProject({ 'props/crate.glb': texturedQuad(photoPng()) });
    await reimport(project);
    renameSync(join(project.folder, 'props/crate.glb'), join(project.folder, 'props/Crate.glb'));
    renameSync(join(project.folder, 'props'), join(project.folder, 'Props'));
    await reimport(project);
    expectTidy(project);
  });

  test('the export folder and the game may be on two drives, and be typed in any letter case', async () => {
    const project = new TestProject({ 'A.glb': texturedQuad('a.png'), 'a.png': photoPng() });
    windows.mount('R', project.folder);
    mkdirSync(join(project.home, 'game'));
    windows.mount('S', join(project.home, 'game'));
    expect(statuses(await windows.reimport('R:\\', 'S:\\src\\main\\resources'))).toEqual({ 'A.glb': 'converted' });
    expect(statuses(await windows.reimport('r:/', 's:/SRC/Main/resources'))).toEqual({ 'A.glb': 'unchanged' });
    expect((await windows.run([windows.node, windows.cli, 'reimport', 'R:\\'])).stdout).toBe('1 unchanged\n');
    expect(listFiles(project.assets)).toHaveLength(3);
    expectNothingNamedMissing(project);
  });

  test('spaces, accents and paths of over 260 characters work', async () => {
    const deep = Array.from({ length: 6 }, (_, i) => `a rather long name of a folder, the number ${i}`).join('/');
    const project = new TestProject({
      'Mes modèles/Über 城.glb': texturedQuad('écorce%20dure.png'),
      'Mes modèles/écorce dure.png': photoPng(),
      [`${deep}/Deep.glb`]: RED,
    });
    expect(Object.values(statuses(await reimport(project)))).toEqual(['converted', 'converted']);
    expect(Math.max(...listFiles(project.assets).map((path) => path.length))).toBeGreaterThan(260);
    expectTidy(project);
  });

  test('an output that the game holds open fails its own asset alone, until it is let go', async () => {
    const project = new TestProject({ 'Held.glb': RED, 'Free.glb': RED });
    const held = (await reimport(project))['Held.glb'].outputs.find((path) => path.endsWith('.j3m'));
    const before = project.output(held);
    const hold = `fs.openSync(process.argv[1]); console.log('open'); setInterval(() => {}, 1000)`;
    const game = windows.start([windows.node, '-e', hold, windows.path(join(project.assets, held))]);
    onTestFinished(async () => void (await game.stop()));
    await expect.poll(game.stdout, PATIENCE).toContain('open');

    const report = await reimport(project.write({ 'Held.glb': BLUE, 'Free.glb': BLUE }));
    expect(statuses(report)).toEqual({ 'Held.glb': 'failed', 'Free.glb': 'converted' });
    expect(report['Held.glb'].error).toMatch(/Held\.materials.*(open|in use)/);
    expect(project.output(held)).toBe(before);
    await game.stop();
    expect((await reimport(project))['Held.glb'].status).toBe('converted');
    expectTidy(project);
  });

  test('watch converts a new file and a changed one', async () => {
    const project = new TestProject({ 'A.glb': RED });
    const folders = [windows.path(project.folder), '--out', windows.path(project.assets)];
    const watch = windows.start([windows.node, windows.cli, 'watch', ...folders]);
    onTestFinished(async () => void (await watch.stop()));
    await expect.poll(watch.stdout, PATIENCE).toContain('A.glb (not imported yet)');
    project.write({ 'new folder/B.glb': RED });
    await expect.poll(watch.stdout, PATIENCE).toContain('new folder/B.glb (not imported yet)');
    project.write({ 'A.glb': BLUE });
    await expect.poll(watch.stdout, PATIENCE).toContain('A.glb (A.glb changed)');
  });

  test.each([4, 12])('killed after %i writes, it is repaired by the next run', async (after) => {
    const project = new TestProject({ 'A.glb': texturedQuad(photoPng(1)), 'B.glb': RED });
    await reimport(project);
    project.write({ 'A.glb': texturedQuad(photoPng(2)), 'B.glb': BLUE, 'C.glb': RED });
    const inject = ['-r', windows.path(resolve('tests/trust/inject.cjs'))];
    const killed = await windows.run([windows.node, ...inject, windows.cli, 'reimport', windows.path(project.folder)], {
      FAULT: JSON.stringify({ calls: WRITES, after, action: 'kill' }),
    });
    expect(killed.status).not.toBe(0);
    expect(listEverything(project.folder).join()).toContain('.jme-studio/lock-');
    expect(Object.values(statuses(await reimport(project)))).not.toContain('failed');
    expectTidy(project);
  });

  test.skipIf(IS_NATIVE)('without the Visual C++ runtime, images are still decoded, to the same bytes', async () => {
    const project = new TestProject({ 'A.glb': texturedQuad(photoPng()) });
    const clean = { WINEDLLOVERRIDES: 'mscoree,mshtml,vcruntime140=' };
    const native = `require(path.join(process.argv[1], '../../../node_modules/@napi-rs/image-win32-x64-msvc'))`;
    const statusWith = async (environment) =>
      (await windows.run([windows.node, '-e', native, windows.cli], environment)).status;
    expect([await statusWith({}), await statusWith(clean)]).toEqual([0, 1]);
    expect(statuses(await reimport(project, clean))).toEqual({ 'A.glb': 'converted' });
    expectTidy(project);
  });

  test("the installer's jme-studio.cmd passes arguments and the exit status on", async () => {
    // Electron runs as Node there, so Node can stand in for it.
    const app = writeFiles(join(scratchFolder(), 'jME Asset Studio'), {
      'bin/jme-studio.cmd': readFileSync('scripts/dist/windows/jme-studio.cmd'),
      'resources/app/out/main/cli.js': `console.log(process.env.ELECTRON_RUN_AS_NODE, process.argv.slice(2).join('|')); process.exit(2)`,
    });
    cpSync(windows.node, join(app, 'jme-asset-studio.exe'));
    const { status, stdout } = await windows.run(['cmd', '/c', 'jme-studio', 'reimport', 'my art'], {
      [IS_NATIVE ? 'Path' : 'WINEPATH']: `${windows.path(join(app, 'bin'))};C:\\Windows\\System32`,
    });
    expect([status, stdout.trim()]).toEqual([2, '1 reimport|my art']);
  });

  test.skipIf(IS_NATIVE)("the installer adds its command to the user's path once, and takes it off again", async () => {
    const folder = scratchFolder();
    const [install, uninstall] = ['customInstall', 'customUnInstall'].map((macro) => {
      const script = `Unicode true\nTarget amd64-unicode\n!include "${resolve('scripts/dist/windows/path.nsh')}"
        OutFile ${macro}.exe\nInstallDir "C:\\My Apps\\Studio"\nRequestExecutionLevel user\nSilentInstall silent
        Section\n!insertmacro ${macro}\nSectionEnd`;
      execFileSync('makensis', ['-V1', 'setup.nsi'], { cwd: writeFiles(folder, { 'setup.nsi': script }) });
      return join(folder, `${macro}.exe`);
    });
    const value = ['HKCU\\Environment', '/v', 'Path'];
    const pathAfter = async (path: string, ...programs: string[]) => {
      await windows.run(['reg', 'add', ...value, '/t', 'REG_EXPAND_SZ', '/d', path, '/f']);
      for (const program of programs) await windows.run([program, '/S']);
      return /REG_EXPAND_SZ\s+(.*)/.exec((await windows.run(['reg', 'query', ...value])).stdout)[1].trim();
    };
    const [own, tooLong] = ['%USERPROFILE%\\bin;C:\\Tools', 'C:\\Tools;'.repeat(1000)];
    expect(await pathAfter(own, install, install)).toBe(`${own};C:\\My Apps\\Studio\\bin`);
    expect(await pathAfter(own, install, uninstall)).toBe(own);
    expect(await pathAfter(tooLong, install, uninstall)).toBe(tooLong);
  });
});
