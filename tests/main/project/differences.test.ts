import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { contentHash } from '@main/base/hash';
import { loadPreview } from '@main/preview/preview';
import { Forecasts } from '@main/project/forecast/forecasts';
import { Project } from '@main/project/project';
import { ForecastCache } from '@main/store/forecastCache';
import { WorkerPool } from '@main/workers/pool';
import { listEverything, scratchFolder } from '../../support/files';
import { coloredQuad, quadWith, texturedQuad } from '../../support/gltf';
import { png } from '../../support/images';
import { cli, TestProject } from '../../support/project';

const image = (red: number) => png(8, 8, () => [red, 0, 0]);
const painted = (material: string) => quadWith(() => ({}), material).glb();
const cacheOf = ({ folder }: TestProject) => join(folder, '.jme-studio/forecasts');

/** Every file of the project and the game, apart from the cache of forecasts. */
const everything = ({ home }: TestProject) =>
  listEverything(home).flatMap((name) =>
    name.includes('/forecasts/') ? [] : `${name} ${contentHash(readFileSync(join(home, name)))}`,
  );

test('--differences tells of changed, new, removed and failing assets, and changes nothing', () => {
  const project = new TestProject({ 'A.glb': painted('Old'), 'Gone.glb': painted('X'), 'Same.glb': painted('Y') });
  project.reimport();
  rmSync(join(project.folder, 'Gone.glb'));
  const twin = texturedQuad(image(9));
  project.write({ 'A.glb': painted('New'), 'Bad.glb': 'junk', 'Twin1.glb': twin, 'Twin2.glb': twin });
  const before = everything(project);
  expect(project.reimport('--dry-run')['A.glb']).not.toHaveProperty('differences');
  expect(listEverything(cacheOf(project))).toEqual([]);

  const report = project.reimport('--dry-run', '--differences');
  expect(report['A.glb'].differences).toEqual([
    { kind: 'material', change: 'renamed', name: 'Old', to: 'New', breaks: true },
    { kind: 'file', change: 'gone', name: 'Models/A.materials/Old.j3m', breaks: true },
    { kind: 'file', change: 'added', name: 'Models/A.materials/New.j3m', breaks: false },
  ]);
  expect(report['Gone.glb']).toMatchObject({ status: 'removed', triangles: { before: 2, after: 0 } });
  expect(report['Gone.glb'].differences[0]).toMatchObject({ name: 'Models/Gone.j3o', breaks: true });
  expect(report['Twin1.glb'].differences[0]).toMatchObject({ kind: 'object', change: 'added', name: 'Quad' });
  expect(report['Same.glb']).not.toHaveProperty('differences');
  expect([report['Bad.glb'].status, report.exit]).toEqual(['failed', 1]);
  const { stdout } = cli('reimport', project.folder, '--differences');
  expect(stdout).toContain('(A.glb changed)\n  breaks: material "Old" is renamed to "New"\n');
  expect(everything(project)).toEqual(before);

  const real = project.reimport();
  expect(real['Bad.glb'].error).toBe(report['Bad.glb'].error);
  for (const source of ['A.glb', 'Twin1.glb', 'Twin2.glb']) {
    const { outputs, diskBytes } = report[source];
    expect(real[source].outputs).toEqual(outputs);
    expect(outputs.reduce((sum, path) => sum + readFileSync(join(project.assets, path)).length, 0)).toBe(
      diskBytes.after,
    );
  }
});

test('a reimport takes a texture from the cache, unless it is damaged there', () => {
  const project = new TestProject({ 'A.glb': texturedQuad(image(50)), 'B.glb': texturedQuad(image(200)) });
  project.reimport('--differences');
  const [marked, damaged] = readdirSync(cacheOf(project)).filter((name) => name.endsWith('.dds'));
  const withMark = (name: string) => readFileSync(join(cacheOf(project), name)).fill('mark', 32, 36);
  writeFileSync(join(cacheOf(project), damaged), withMark(damaged));
  writeFileSync(join(cacheOf(project), marked.replace(/-\w+/, `-${contentHash(withMark(marked))}`)), withMark(marked));
  rmSync(join(cacheOf(project), marked));

  const textures = Object.values<any>(project.reimport()).map(({ outputs }) => project.output(outputs.at(-1)));
  expect(textures.map((text) => text.includes('mark')).sort()).toEqual([false, true]);
  expect(readdirSync(cacheOf(project)).filter((name) => name.endsWith('.dds'))).toEqual([]);
});

test('the cache gives up what was used longest ago, but not what is on screen', () => {
  const home = scratchFolder();
  const cache = new ForecastCache(home);
  const files = [1, 2, 3, 4].map((age) => {
    const { file } = cache.put({ path: 'A.j3o', bytes: new Uint8Array(100).fill(age) });
    utimesSync(file, new Date(), new Date(Date.now() - age * 60_000));
    return file;
  });
  const left = () => files.map((file) => readdirSync(join(home, '.jme-studio/forecasts')).includes(basename(file)));
  cache.trim([files[3]], { bytes: 250, files: 9, ageMs: Infinity });
  expect(left()).toEqual([true, true, false, true]);
  cache.trim([], { bytes: 999, files: 9, ageMs: 90_000 });
  expect(left()).toEqual([true, false, false, false]);
});

function watching(project: TestProject, { runsScripts = true } = {}) {
  const [pool, told] = [new WorkerPool(resolve('out/main/worker.js'), 1), []];
  const forecasts = new Forecasts(pool, (forecast) => told.push(forecast));
  onTestFinished(() => forecasts.close());
  const replan = () => forecasts.follow(new Project(project.folder, pool, { assetsRoot: project.assets }).plan()[0]);
  forecasts.configure({ isWanted: true, runsScripts });
  replan();
  const until = (isThere) =>
    expect.poll(() => Boolean(isThere(told.at(-1))), { timeout: 30_000, interval: 5 }).toBe(true);
  return { forecasts, told, replan, until };
}

test('a forecast follows the selection and the files, and gives way to a reimport', async () => {
  const project = new TestProject({ 'A.glb': painted('A'), 'B.glb': texturedQuad('b.png'), 'b.png': image(1) });
  const { forecasts, told, replan, until } = watching(project);
  forecasts.focus('A.glb');
  await until((forecast) => forecast?.isWorking);
  forecasts.focus('B.glb');
  await until((forecast) => forecast?.isWorking);
  forecasts.pause();
  await sleep(400);
  expect([told.at(-1), told.some((forecast) => forecast?.revision ?? forecast?.error)]).toEqual([null, false]);

  forecasts.decline();
  replan();
  await sleep(200);
  expect(told.at(-1), 'a cancelled reimport is not taken up').toBe(null);
  forecasts.focus('B.glb');
  await until((forecast) => forecast?.revision);
  const { revision } = told.at(-1);
  replan();
  await sleep(200);
  expect(told.at(-1)).toMatchObject({ source: 'B.glb', revision, isWorking: false });
  project.write({ 'b.png': image(200) });
  replan();
  await until((forecast) => forecast.revision !== revision);
  expect([told.at(-1).error, listEverything(project.assets)]).toEqual([undefined, []]);
});

test('the coming version has the hand edits that the reimport will adopt', async () => {
  const project = new TestProject({ 'A.glb': coloredQuad([1, 0, 0, 1]) });
  const path = project.reimport()['A.glb'].outputs[1];
  writeFileSync(join(project.assets, path), project.output(path).replace('Metallic : 0', 'Metallic : 0.5'));
  project.write({ 'A.glb': coloredQuad([0, 0, 1, 1]) });
  const { forecasts, until } = watching(project);
  forecasts.focus('A.glb');
  await until((forecast) => forecast?.revision);
  const { outputs, details } = forecasts.comingOf('A.glb');
  const { materials } = await loadPreview(
    { assetsRoot: project.assets, coming: outputs },
    { source: 'A.glb' },
    details,
  );
  expect(materials[path].parameters).toMatchObject({ Metallic: 0.5, BaseColor: [0, 0, 1, 1] });
});

test('scripts run for a forecast only in a trusted folder', async () => {
  const project = new TestProject({
    'jme-studio.json': JSON.stringify({ version: 1, scripts: ['s.js'] }),
    's.js': 'throw new Error("It ran")',
    'A.glb': painted('A'),
  });
  const { forecasts, told, until } = watching(project, { runsScripts: false });
  forecasts.focus('A.glb');
  await until((forecast) => forecast?.needsTrust);
  expect(told.at(-1).error).toContain('Trust the folder');
  forecasts.configure({ isWanted: true, runsScripts: true });
  await until((forecast) => forecast?.error?.includes('It ran'));
});
