import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '@main/project/project';
import { ProjectWatch } from '@main/project/watch/watch';
import { WorkerPool } from '@main/workers/pool';
import { listFiles, readFiles, scratchFolder, writeFiles } from '../support/files';
import { coloredQuad, Gltf, quadWith, texturedQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { statuses, TestProject } from '../support/project';
import { expectNothingNamedMissing, expectTidy, reimportWith, WRITES } from './faulty';

// For the one test that watches in this process: no event ever comes.
vi.mock('@parcel/watcher', () => ({ subscribe: async () => ({ unsubscribe: async () => undefined }) }));

const [RED, BLUE] = [coloredQuad([1, 0, 0, 1]), coloredQuad([0, 0, 1, 1])];

/** Imported once, with a change of A's mesh and image waiting, and a new model. */
function withChanges() {
  const project = new TestProject({ 'A.glb': texturedQuad(flatPng([9, 0, 0])) });
  project.reimport();
  const changed = quadWith((gltf) => ({
    pbr: { baseColorTexture: gltf.texture(flatPng([0, 9, 0]), undefined, 'new') },
  })).object('More');
  return project.write({ 'A.glb': changed.glb(), 'B.glb': BLUE });
}

test.each([
  [
    'a full disk',
    { calls: ['writeFileSync'], path: 'A\\.j3o', action: 'ENOSPC' },
    /A\.j3o does not fit: the disk is full\. Free/,
  ],
  [
    'a disk too full for the records',
    { calls: ['writeFileSync', 'appendFileSync'], after: 3, action: 'ENOSPC' },
    /the disk is full\. Free/,
  ],
  ['a read-only assets root', { calls: WRITES, path: 'resources.*tmp', action: 'EROFS' }, /read-only drive\. Choose/],
  [
    'a read-only export folder',
    { calls: ['writeFileSync'], path: 'export', action: 'EACCES' },
    /Check its permissions/,
  ],
  [
    'a model that the game holds',
    { calls: ['renameSync'], path: 'A\\.j3o', action: 'EBUSY' },
    /A\.j3o is in use by another program\. Close/,
  ],
  [
    'an old texture that cannot be deleted',
    { calls: ['rmSync'], path: '\\.dds$', action: 'EPERM' },
    /could not be removed.*\.dds.*close programs/,
  ],
  [
    'a source that is held',
    { calls: ['readFileSync'], path: 'A\\.glb$', inWorker: true, action: 'EBUSY' },
    /A\.glb is in use/,
  ],
  [
    'a crashed worker',
    { calls: ['readFileSync'], path: 'A\\.glb$', inWorker: true, action: 'exit' },
    /A\.glb: The converter stopped unexpectedly[^]*converted +B\.glb/,
  ],
])('%s is told of, leaves the game working, and heals', (_, fault, message) => {
  const project = withChanges();
  expect(reimportWith(project, fault)).toMatchObject({ status: 1, said: expect.stringMatching(message) });
  expect(listFiles(project.assets)).toContain('Models/A.j3o');
  expectNothingNamedMissing(project);
  expect(project.reimport().exit).toBe(0);
  expectTidy(project);
});

test('a file that is held for a moment is waited for', () => {
  const project = withChanges();
  expect(reimportWith(project, { calls: ['renameSync'], path: 'A\\.j3o', times: 3, action: 'EPERM' }).status).toBe(0);
  expectTidy(project);
});

test('a source that is saved again during its conversion stays stale', () => {
  const project = withChanges();
  const copy = [join(writeFiles(scratchFolder(), { red: RED }), 'red'), join(project.folder, 'B.glb')];
  reimportWith(project, { calls: ['renameSync'], path: 'B\\.j3o', action: { copy } });
  expect(project.reimport()['B.glb'].reason).toBe('B.glb changed');
  expectTidy(project);
});

test('an export folder that turns up empty or unreadable wipes nothing, unless that is forced', () => {
  const project = new TestProject({ 'props/A.glb': RED, 'props/B.glb': BLUE });
  project.reimport();
  const before = readFiles(project.assets);
  for (const path of ['export$', 'props$'])
    expect(reimportWith(project, { calls: ['readdirSync'], path, action: 'EACCES' })).toMatchObject({
      status: 1,
      said: expect.stringMatching(/permissions/),
    });
  rmSync(join(project.folder, 'props'), { recursive: true });
  expect(project.reimport()['props/A.glb']).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/no models at all.*--force/),
  });
  expect(readFiles(project.assets)).toEqual(before);
  expect([statuses(project.reimport('--force')), listFiles(project.assets)]).toEqual([
    { 'props/A.glb': 'removed', 'props/B.glb': 'removed' },
    [],
  ]);
});

test('a vanished assets root is filled again, and one inside the export folder causes no loop', async () => {
  const project = new TestProject({
    'A.glb': RED,
    'jme-studio.json': JSON.stringify({ version: 1, defaults: { f3b: true } }),
  });
  Object.assign(project, { assets: join(project.folder, 'assets') });
  const watch = project.watch();
  onTestFinished(async () => void (await watch.stop()));
  await watch.next();
  rmSync(project.assets, { recursive: true });
  expect((await watch.next())['A.glb'].reason).toMatch(/missing from the game/);
  project.write({ 'B.glb': BLUE });
  expect(statuses(await watch.next())).toEqual({ 'A.glb': 'unchanged', 'B.glb': 'converted' });
});

test('the outputs in a second root inside the export folder are no sources for the first', () => {
  const project = new TestProject({ 'A.glb': RED });
  project.reimport();
  project.reimport('--out', join(project.folder, 'other'));
  expect(statuses(project.reimport())).toEqual({ 'A.glb': 'unchanged' });
});

test('with no event at all, a watch still finds that its folder vanished, and what changed when it is back', async () => {
  const project = new TestProject({ 'A.glb': RED });
  const [problems, reports] = [[], []];
  const listener = { onProblem: (text) => problems.push(text), onReport: (report) => reports.push(report) };
  const watch = Object.assign(
    new ProjectWatch(
      new Project(project.folder, new WorkerPool('./out/main/worker.js', 1), { assetsRoot: project.assets }),
      listener,
    ),
    { automatic: true },
  );
  onTestFinished(() => watch.close());
  await watch.reimport();
  project.write({ 'A.glb': BLUE });
  renameSync(project.folder, `${project.folder}-away`);
  await watch.refresh();
  expect([problems, listFiles(project.assets).length]).toEqual([[expect.stringMatching(/is not a folder/)], 2]);
  renameSync(`${project.folder}-away`, project.folder);
  await expect.poll(() => reports.at(1)?.assets[0].reason, { timeout: 20_000 }).toBe('A.glb changed');
});

test('a branch switch that changes 1,000 files ends like a clean build', { timeout: 120_000 }, async () => {
  const branch = (from: number, name: string) =>
    Object.fromEntries(
      Array.from({ length: 500 }, (_, i) => [`set${i % 9}/M${from + i}.glb`, new Gltf().object(name).glb()]),
    );
  const [first, second] = [branch(0, 'Old'), branch(500, 'New')];
  const project = new TestProject(first);
  const watch = project.watch();
  await watch.next();
  for (const path of Object.keys(first)) rmSync(join(project.folder, path));
  project.write(second);
  for (let left = new Set([...Object.keys(first), ...Object.keys(second)]); left.size;) {
    const report = await watch.next();
    left = new Set(
      [...left].filter((source) => report[source]?.status !== (source in first ? 'removed' : 'converted')),
    );
  }
  await watch.stop();
  expectTidy(project);
});
