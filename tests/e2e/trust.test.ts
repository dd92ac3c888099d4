import { execFile } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { listFiles, readFiles, scratchFolder, writeFiles } from '../support/files';
import { flatPng } from '../support/images';
import { CLI } from '../support/project';
import { expectTidy } from '../trust/faulty';
import { App, sidecarOf } from './app';
import { BLUE, eventually, GREEN, quad, RED, studioWith } from './fixtures';

test('the app shares a project with the command line, restores what was replaced or removed, and logs it', async () => {
  const { app, project, page } = await studioWith({ 'A.glb': quad(RED), 'B.glb': quad(GREEN) });
  const forcing = Promise.all(
    [0, 1].map(() => promisify(execFile)(process.execPath, [CLI, 'reimport', project.folder, '--force'])),
  );
  for (const scale of [2, 3, 4]) await app.type('Scale', scale);
  await forcing;
  await eventually(() => sidecarOf(project, 'A.glb')?.settings).toEqual({ scale: 4 });
  await expect.poll(() => (expectTidy(project), true), { timeout: 30_000 }).toBe(true);

  const before = readFiles(project.assets);
  rmSync(join(project.folder, 'B.glb'));
  project.write({ 'A.glb': quad(BLUE) });
  await app.button('Reimport 2 changed').waitFor();
  await app.reimport();
  await eventually(() => app.colorAt()).toBe('blue');
  expect(listFiles(project.assets)).not.toContain('Models/B.j3o');

  await app.menu('Restore a backup…');
  await app.button('Restore', page.getByRole('group', { name: 'B.j3o' })).click();
  await page.getByText(/^Restored \d files/).waitFor();
  await app.button('Close').click();
  await eventually(() => app.colorAt()).toBe('red');
  expect(readFiles(project.assets)).toEqual(before);

  await app.menu('Copy the log for a bug report');
  await eventually(() => app.electron.evaluate(({ clipboard }) => clipboard.readText())).toMatch(
    /^jME Asset Studio .*Electron[^]*removed +B\.glb/,
  );
});

test('a lost WebGL context and a killed converter are survived, and the page reaches no file', async () => {
  const { app, project, page } = await studioWith(
    { 'A.glb': quad(RED), 'a.png': flatPng([1, 2, 3]) },
    { automatic: true },
  );
  const loser = await app.canvas.evaluateHandle((canvas: HTMLCanvasElement) =>
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context'),
  );
  await loser.evaluate((extension) => extension.loseContext());
  await page.getByText('The graphics card was reset').waitFor();
  await loser.evaluate((extension) => extension.restoreContext());
  await eventually(() => app.colorAt()).toBe('red');

  process.kill(
    await app.electron.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Asset pipeline').pid),
    'SIGKILL',
  );
  project.write({ 'A.glb': quad(BLUE) });
  await eventually(() => app.colorAt()).toBe('blue');

  const [own, file] = [page.url(), pathToFileURL(join(project.folder, 'a.png')).href];
  const attempts = await page.evaluate(async (url) => {
    const results = await Promise.allSettled([fetch(url), Object.assign(new Image(), { src: url }).decode()]);
    location.href = url;
    return [...results.map(({ status }) => status), window.open(url)];
  }, file);
  expect([attempts, page.url()]).toEqual([['rejected', 'rejected', null], own]);
  app.errors.length = 0;
});

test('preferences from a newer studio, or with conflict marks, are named and never overwritten', async () => {
  for (const [text, message] of [
    ['{ "version": 2, "theme": "sepia" }', /preferences\.json is from a newer/],
    ['<<<<<<< ours', /preferences\.json holds merge conflict/],
  ] as const) {
    const userData = writeFiles(scratchFolder(), { 'preferences.json': text });
    const app = await App.start({ userData });
    await app.page
      .getByText(message)
      .waitFor()
      .finally(() => app.close());
    expect(readFileSync(join(userData, 'preferences.json'), 'utf8')).toBe(text);
  }
});
