import { appendFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { isRelevantPath } from '@main/project/watch/folderEvents';
import { COMPANION_GRACE_MS, QUIET_MS, settledAt } from '@main/project/watch/settle';
import { listFiles, scratchFolder, writeFiles } from '../../support/files';
import { coloredQuad, Gltf, QUAD } from '../../support/gltf';
import { statuses, TestProject } from '../../support/project';

const [RED, BLUE] = [coloredQuad([1, 0, 0, 1]), coloredQuad([0, 0, 1, 1])];

async function watching(files: any) {
  const project = new TestProject(files);
  const watch = project.watch();
  onTestFinished(async () => void (await watch.stop()));
  return { project, watch, first: await watch.next(), at: (path: string) => join(project.folder, path) };
}

test('the first report comes at start, and one more for each change, in new and moved-in folders too', async () => {
  const { project, watch, first, at } = await watching({ 'A.glb': RED });
  expect(statuses(first)).toEqual({ 'A.glb': 'converted' });
  project.write({ 'new/deep/B.glb': RED });
  expect(statuses(await watch.next())).toEqual({ 'A.glb': 'unchanged', 'new/deep/B.glb': 'converted' });
  renameSync(writeFiles(scratchFolder(), { 'inner/C.glb': RED }), at('moved'));
  expect((await watch.next())['moved/inner/C.glb'].status).toBe('converted');
  project.write({ 'moved/inner/C.glb': BLUE });
  expect((await watch.next())['moved/inner/C.glb'].reason).toBe('C.glb changed');
  rmSync(at('A.glb'));
  expect((await watch.next())['A.glb'].status).toBe('removed');
});

test('a half-written file is waited out, and one that stays broken is reported', async () => {
  const { project, watch, at } = await watching({ 'A.glb': RED });
  project.write({ 'A.glb': BLUE.subarray(0, 100) });
  await sleep(400);
  appendFileSync(at('A.glb'), BLUE.subarray(100));
  expect(statuses(await watch.next())).toEqual({ 'A.glb': 'converted' });
  project.write({ 'A.glb': 'broken' });
  expect(statuses(await watch.next())).toEqual({ 'A.glb': 'failed' });
});

test('saving by renames is no removal', async () => {
  const { project, watch, at } = await watching({ 'A.glb': RED });
  project.write({ 'A.glb@': BLUE });
  renameSync(at('A.glb'), at('A.glb1'));
  await sleep(250);
  expect(listFiles(project.assets)).toContain('Models/A.j3o');
  renameSync(at('A.glb@'), at('A.glb'));
  expect((await watch.next())['A.glb']).toMatchObject({ status: 'converted', reason: 'A.glb changed' });
});

test('the old .gltf is not read against the new .bin', async () => {
  const [before, after] = [new Gltf().object('Old'), new Gltf().object('New', QUAD)];
  const { project, watch } = await watching({ 'A.bin': before.binary(), 'A.gltf': before.text('A.bin') });
  await sleep(50);
  project.write({ 'A.bin': after.binary() });
  await sleep(400);
  project.write({ 'A.gltf': after.text('A.bin') });
  expect((await watch.next())['A.gltf'].reason).toBe('A.gltf changed and A.bin changed');
});

test('files settle after a quiet moment, or later while their source is still to come', () => {
  const files = (source: number, companion: number): any => [
    { kind: 'source', changedAt: source },
    { kind: 'companion', changedAt: companion },
  ];
  expect([files(200, 100), files(100, 200), files(200, 1e9)].map((each) => settledAt(each, 300))).toEqual([
    200 + QUIET_MS,
    200 + COMPANION_GRACE_MS,
    200 + QUIET_MS,
  ]);
});

test("Blender's scratch files and hidden folders wake nothing", () => {
  expect(['a.blend@', 'a.blend1', '.git/index', 'a/._b.glb', 'a/b.glb', 'a.blend'].filter(isRelevantPath)).toEqual([
    'a/b.glb',
    'a.blend',
  ]);
});
