import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listBackups, pruneBackups } from '@main/store/backups/backups';
import { restoreBackup } from '@main/store/backups/restore';
import { openRoots } from '@main/store/root';
import { readFiles, scratchFolder, writeFiles } from '../support/files';
import { coloredQuad, texturedQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { statuses, TestProject } from '../support/project';
import { expectNothingNamedMissing } from './faulty';

const restore = (project: TestProject, newest = 0) =>
  restoreBackup(openRoots(project.folder, {})[0], listBackups(project.folder)[newest].id);

test('a replaced version is restored with a texture that only went later, stays, and can be taken back', () => {
  const [shared, other] = [texturedQuad(flatPng([9, 0, 0])), coloredQuad([0, 0, 1, 1])];
  const project = new TestProject({ 'A.glb': shared, 'B.glb': shared });
  project.reimport();
  const first = readFiles(project.assets);
  project.write({ 'A.glb': other }).reimport();
  rmSync(join(project.folder, 'B.glb'));
  project.reimport();
  const last = readFiles(project.assets);

  restore(project, 1);
  expectNothingNamedMissing(project);
  expect(statuses(project.reimport())).toEqual({ 'A.glb': 'unchanged' });
  expect(readFiles(project.assets)['Models/A.materials/Paint.j3m']).toEqual(first['Models/A.materials/Paint.j3m']);
  restore(project);
  expect(readFiles(project.assets)).toMatchObject(last);
});

test("old outputs are pruned, and the user's own files never", () => {
  const project = new TestProject();
  writeFiles(project.assets, { 'Models/A.j3o': 'made by hand' });
  for (const red of [0, 0.3, 0.6, 1]) project.write({ 'A.glb': coloredQuad([red, 0, 0, 1]) }).reimport();
  const kinds = () => listBackups(project.folder).map(({ isYours }) => isYours);
  pruneBackups(project.folder, { days: 1, count: 2, bytes: 1e9 });
  expect(kinds()).toEqual([false, false, true]);
  pruneBackups(project.folder, { days: 0, count: 0, bytes: 0 });
  expect(kinds()).toEqual([false, true]);
  restore(project, 1);
  expect(project.output('Models/A.j3o')).toBe('made by hand');
});

test('a backup that came with a downloaded folder cannot write elsewhere', () => {
  const backup = '.jme-studio/backups/2026-01-01T00-00-00-000Z-yours';
  const project = new TestProject({ [`${backup}/.root`]: scratchFolder(), [`${backup}/planted`]: 'x' });
  project.reimport();
  expect(() => restore(project)).toThrow(/no folder of this project/);
});
