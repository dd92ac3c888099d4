import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SETUP_KEY } from '@common/animation/setup';
import { preferencesSchema } from '@common/preferences';
import { readJ3o } from '@main/formats/j3o/read';
import { listBackups } from '@main/store/backups/backups';
import { listFiles, readFiles } from '../support/files';
import { TestProject } from '../support/project';

/** Commit 3971207 wrote these files, which have version 1 of every format. They must never be written again. */
const RELEASE = 'tests/trust/release-3971207';

test('a project of the first release is reimported with its settings, edits, paths and names', () => {
  const project = new TestProject();
  cpSync(RELEASE, project.home, { recursive: true });
  const before = readFiles(project.assets);
  expect(project.reimport()['Door.glb']).toMatchObject({
    status: 'converted',
    reason: 'the studio was updated',
    warnings: [],
  });
  const after = readFiles(project.assets);

  const named = (files: object) => Object.keys(files).filter((path) => !path.includes('_textures/'));
  expect(named(after)).toEqual(expect.arrayContaining(named(before)));
  expect(after['Props/Door.looks.json']).toEqual(before['Props/Door.looks.json']);
  expect(String(after['Props/Door.materials/Paint.j3m'])).toContain('Roughness : 0.25');
  const [old, now] = [before, after].map((files) => readJ3o(files['Props/Door.j3o'], () => undefined));
  expect(now.clips.map(({ name }) => name)).toEqual(['Open']);
  expect(JSON.parse(now.root.userData[SETUP_KEY].value)).toMatchObject(JSON.parse(old.root.userData[SETUP_KEY].value));
  expect(now.root.children).toMatchObject(
    old.root.children.map(({ name, transform, userData }) => ({ name, transform, userData })),
  );

  expect(listBackups(project.folder).filter(({ isYours }) => isYours)).toEqual([]);
  for (const path of listFiles(join(RELEASE, 'export')).filter((name) => !name.startsWith('.')))
    expect(readFileSync(join(project.folder, path))).toEqual(readFileSync(join(RELEASE, 'export', path)));
});

test('preferences of the first release open whole', () => {
  const saved = JSON.parse(readFileSync(join(RELEASE, 'preferences.json'), 'utf8'));
  expect(preferencesSchema.parse(saved)).toMatchObject(saved);
});
