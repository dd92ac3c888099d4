import { execFile } from 'node:child_process';
import { readFileSync, renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '@main/project/project';
import { WorkerPool } from '@main/workers/pool';
import { listFiles, readFiles, touchedSince, writeFiles, writeStamps } from '../../support/files';
import { coloredQuad, Gltf, QUAD, quadWith, texturedQuad } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { CLI, statuses, TestProject } from '../../support/project';

const [RED, BLUE] = [coloredQuad([1, 0, 0, 1]), coloredQuad([0, 0, 1, 1])];
const texturesIn = (project: TestProject) => listFiles(project.assets).filter((path) => /\.(dds|png)$/.test(path));

async function inProcess(project: TestProject, work: (opened: Project, pool: WorkerPool) => Promise<void>) {
  const pool = new WorkerPool('./out/main/worker.js', 2);
  await work(new Project(project.folder, pool, { assetsRoot: project.assets }), pool).finally(() => pool.stop());
}

test('a model lands under the target with its material and texture, and a second run touches no file', () => {
  const project = new TestProject({
    'props/Wall.glb': texturedQuad('wall.png'),
    'props/wall.png': photoPng(),
    '.hidden/A.glb': RED,
    'props/._Wall.glb': 'x',
  });
  const { outputs } = project.reimport()['props/Wall.glb'];
  expect(outputs).toEqual([
    'Models/props/Wall.j3o',
    'Models/props/Wall.materials/Paint.j3m',
    'Models/props/wall.color.dds',
  ]);
  expect(listFiles(project.assets)).toEqual([...outputs].sort());
  const before = writeStamps(project.home);
  expect(project.reimport()).toEqual({
    'props/Wall.glb': { source: 'props/Wall.glb', status: 'unchanged', outputs, warnings: [] },
  });
  expect(touchedSince(before, project.home)).toEqual([]);
});

test('each kind of staleness is named, and a mere touch is none', () => {
  const project = new TestProject({ 'Wall.glb': texturedQuad('wall.png'), 'wall.png': photoPng() });
  const reason = (...flags: string[]) => project.reimport(...flags)['Wall.glb'].reason;
  expect(reason()).toBe('not imported yet');
  utimesSync(join(project.folder, 'wall.png'), 5, 5);
  expect(reason()).toBeUndefined();
  project.write({ 'wall.png': photoPng(9) });
  utimesSync(join(project.folder, 'wall.png'), 5, 5);
  expect(reason()).toBe('wall.png changed');
  rmSync(join(project.assets, 'Models/Wall.j3o'));
  expect(reason()).toBe('Wall.j3o is missing from the game');
  expect(reason('--textures', 'keep')).toBe('the import settings changed');
  expect(readFiles(project.assets)[texturesIn(project)[0]]).toEqual(Buffer.from(photoPng(9)));
  expect(texturesIn(project)).toHaveLength(1);
});

test('only files whose bytes change are written, even under --force', () => {
  const project = new TestProject({ 'A.glb': RED });
  project.reimport();
  const before = writeStamps(project.assets);
  expect(statuses(project.reimport('--force'))).toEqual({ 'A.glb': 'converted' });
  project.write({ 'A.glb': BLUE }).reimport();
  expect(touchedSince(before, project.assets)).toEqual(['Models/A.materials/Paint.j3m']);
});

test('an image that 200 models use is encoded once, and not again when a mesh changes', async () => {
  const image = photoPng();
  const project = new TestProject({ 'other name.png': image });
  for (let i = 0; i < 200; i++) project.write({ [`M${i}.glb`]: texturedQuad(i % 2 ? image : 'other name.png') });
  await inProcess(project, async (opened, pool) => {
    const run = vi.spyOn(pool, 'run');
    const count = (job: string) => run.mock.calls.filter(([name]) => name === job).length;
    await opened.reimport();
    project.write({
      'M1.glb': quadWith((gltf) => ({ pbr: { baseColorTexture: gltf.texture(image) } }))
        .object('More')
        .glb(),
    });
    await opened.reimport();
    // The first model that embeds it is converted again, once it is clear that others do too.
    expect([count('convert'), count('prepareTexture')]).toEqual([202, 1]);
    expect(texturesIn(project)).toEqual([
      'Models/other name.color.dds',
      expect.stringMatching(/^Models\/shared-textures\/image 0\.color-\w{8}\.dds$/),
    ]);
  });
});

test('an image that is both colour and data becomes two files', () => {
  const model = quadWith((gltf) => ({
    pbr: { baseColorTexture: gltf.texture('a.png'), metallicRoughnessTexture: gltf.texture('a.png') },
  }));
  const project = new TestProject({ 'A.glb': model.glb(), 'a.png': photoPng() });
  project.reimport();
  expect(texturesIn(project)).toEqual(['Models/a.color.dds', 'Models/a.data.dds']);
});

test('outputs go with their last user, and files of the game stay', () => {
  const project = new TestProject({ 'a/A.glb': texturedQuad(photoPng()), 'B.glb': texturedQuad(photoPng()) });
  project.reimport();
  writeFiles(project.assets, { 'Models/B.materials/Mine.j3m': 'mine' });
  rmSync(join(project.folder, 'a'), { recursive: true });
  expect(statuses(project.reimport())).toEqual({ 'a/A.glb': 'removed', 'B.glb': 'converted' });
  expect([texturesIn(project), statSync(join(project.assets, 'Models/a'), { throwIfNoEntry: false })]).toEqual([
    ['Models/B.textures/image 0.color.dds'],
    undefined,
  ]);
  rmSync(join(project.folder, 'B.glb'));
  project.reimport();
  expect([listFiles(project.assets), project.reimport()]).toEqual([['Models/B.materials/Mine.j3m'], {}]);
});

test('a file of the game that is in the way is backed up', () => {
  const project = new TestProject({ 'A.glb': RED });
  writeFiles(project.assets, { 'Models/A.j3o': 'made by hand' });
  const [warning] = project.reimport()['A.glb'].warnings;
  expect(readFileSync(join(project.folder, /kept as (.*)\.$/.exec(warning)[1]), 'utf8')).toBe('made by hand');
});

test('a failed asset keeps its last good output, stops no other, and is tried again only when it changes', async () => {
  const project = new TestProject({ 'A.glb': texturedQuad('a.png'), 'a.png': photoPng() });
  const { outputs } = project.reimport()['A.glb'];
  const good = readFiles(project.assets);
  const report = project.write({ 'a.png': 'not an image', 'B.glb': RED }).reimport();
  expect([report.exit, report['B.glb'].status]).toEqual([1, 'converted']);
  expect(report['A.glb']).toMatchObject({
    status: 'failed',
    outputs,
    error: expect.stringMatching(/^A\.glb: The image "a\.png".*Save it again/),
  });
  expect(readFiles(project.assets)).toMatchObject(good);
  await inProcess(project, async (opened, pool) => {
    const run = vi.spyOn(pool, 'run');
    expect((await opened.reimport()).assets[0].status).toBe('failed');
    expect(run).not.toHaveBeenCalled();
  });
  expect(project.write({ 'a.png': photoPng() }).reimport()['A.glb'].status).toBe('converted');
});

test('an output that cannot be written fails its asset alone, leaves no temporary file, and is retried', () => {
  const project = new TestProject({ 'A.glb': RED, 'B.glb': RED });
  writeFiles(project.assets, { 'Models/A.materials': 'a file where a folder should be' });
  expect(project.reimport()['A.glb'].error).toMatch(/A\.materials.*Move it away/);
  expect(listFiles(project.assets)).toEqual(['Models/A.materials', 'Models/B.j3o', 'Models/B.materials/Paint.j3m']);
  rmSync(join(project.assets, 'Models/A.materials'));
  expect(statuses(project.reimport())).toEqual({ 'A.glb': 'converted', 'B.glb': 'unchanged' });
});

test('a missing image gives a placeholder and a warning, and heals when it appears', () => {
  const project = new TestProject({ 'A.glb': texturedQuad('maps/a.png') });
  expect(project.reimport()['A.glb']).toMatchObject({
    status: 'converted',
    warnings: [expect.stringContaining('"maps/a.png" is missing')],
  });
  expect(project.write({ 'maps/a.png': photoPng() }).reimport()['A.glb']).toMatchObject({
    reason: 'a.png appeared',
    warnings: [],
  });
});

test('sources that differ only in extension all convert, and the plain name passes on', () => {
  const gltf = new Gltf().object('A');
  const project = new TestProject({ 'A.gltf': gltf.text('A.bin'), 'A.bin': gltf.binary(), 'a.GLB': RED });
  const report = project.reimport();
  expect([report['a.GLB'].outputs[0], report['A.gltf'].outputs[0]]).toEqual(['Models/a.j3o', 'Models/A.gltf.j3o']);
  expect(report['A.gltf'].warnings).toEqual([expect.stringContaining('a.GLB has the same name')]);
  rmSync(join(project.folder, 'a.GLB'));
  project.reimport();
  expect(listFiles(project.assets)).toEqual(['Models/A.j3o', 'Models/A.materials/Default.j3m']);
});

test('a history of changes ends in the bytes of a clean build elsewhere, with or without the cache', () => {
  const project = new TestProject({ 'A.glb': texturedQuad(photoPng()), 'B.glb': RED });
  project.reimport();
  project.write({ 'B.glb': texturedQuad(photoPng(3)), 'sub/C.glb': BLUE }).reimport();
  renameSync(join(project.folder, 'A.glb'), join(project.folder, 'sub/Z.glb'));
  project.reimport();
  rmSync(join(project.folder, '.jme-studio'), { recursive: true });
  const before = writeStamps(project.assets);
  expect(Object.values<any>(project.reimport()).flatMap(({ warnings }) => warnings)).toEqual([]);
  expect(touchedSince(before, project.assets)).toEqual([]);
  const clean = new TestProject({
    'sub/Z.glb': texturedQuad(photoPng()),
    'B.glb': texturedQuad(photoPng(3)),
    'sub/C.glb': BLUE,
  });
  clean.reimport();
  expect(readFiles(project.assets)).toEqual(readFiles(clean.assets));
});

test('a cancelled reimport keeps what it finished, and the next does the rest', async () => {
  const project = new TestProject(Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`M${i}.glb`, RED])));
  await inProcess(project, async (opened, pool) => {
    const run = vi.spyOn(pool, 'run');
    const cancel = new AbortController();
    const first = await opened.reimport({
      first: 'M29.glb',
      signal: cancel.signal,
      onAsset: () => cancel.abort(),
    });
    expect(run.mock.calls[0][1]).toMatchObject({ source: 'M29.glb' });
    expect(first.assets.every(({ status }) => status === 'converted') && first.assets.length < 30).toBe(true);
    const second = await opened.reimport();
    expect(second.assets.filter(({ status }) => status === 'converted')).toHaveLength(30 - first.assets.length);
  });
});

test('two studios at once convert each asset once between them', async () => {
  const project = new TestProject(Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`M${i}.glb`, RED])));
  project.write({ 'jme-studio.json': '{ "version": 1, "assetsRoot": "../out" }' });
  const runs = await Promise.all(
    [0, 1].map(() => promisify(execFile)(process.execPath, [CLI, 'reimport', project.folder, '--json'])),
  );
  expect(
    runs.flatMap(({ stdout }) => JSON.parse(stdout).assets).filter(({ status }) => status === 'converted'),
  ).toHaveLength(20);
});

test('changing a mesh encodes no texture again, and changing one map only that one', async () => {
  const model = (width: number) =>
    quadWith((gltf) => ({
      pbr: { baseColorTexture: gltf.texture('color.png'), metallicRoughnessTexture: gltf.texture('rough.png') },
      mesh: { POSITION: QUAD.POSITION.map((value) => value * width) },
    })).glb();
  const files = new TestProject({ 'Wall.glb': model(1), 'color.png': photoPng(1), 'rough.png': photoPng(2) });
  const pool = new WorkerPool('./out/main/worker.js', 1);
  onTestFinished(() => pool.stop());
  const [project, run] = [new Project(files.folder, pool, { assetsRoot: files.assets }), vi.spyOn(pool, 'run')];
  const encodedAfter = async (changes: object) => {
    run.mockClear();
    files.write(changes as any);
    expect((await project.reimport()).assets[0].status).toBe('converted');
    return run.mock.calls.flatMap(([job, input]: any[]) => (job === 'prepareTexture' ? input.recipe.image.name : []));
  };
  expect(await encodedAfter({})).toEqual(['color.png', 'rough.png']);
  expect(await encodedAfter({ 'Wall.glb': model(2) })).toEqual([]);
  expect(await encodedAfter({ 'rough.png': photoPng(3) })).toEqual(['rough.png']);
});
