import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SETUP_KEY } from '@common/animation/setup';
import { preferencesSchema } from '@common/preferences';
import { readJ3o } from '@main/formats/j3o/read';
import { listBackups } from '@main/store/backups/backups';
import { listFiles, readFiles, writeFiles } from '../support/files';
import { TestProject } from '../support/project';
import { Clone } from '../support/team';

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

describe.each([
  ['with its cache', true],
  ['as a fresh clone', false],
])("the first release's project %s", (_, hasCache) => {
  const [PAINT, OLD_TEXTURE] = ['Props/Door.materials/Paint.j3m', 'Props/_textures/color_5ae9a47932d5.dds'];
  function released() {
    const project = new Clone();
    cpSync(RELEASE, project.home, { recursive: true, filter: (path) => hasCache || !path.endsWith('.jme-studio') });
    return project;
  }

  test('moves to the new texture names with a hand edit that was not adopted yet', async () => {
    const project = released().editByHand(PAINT, 'Metallic : 0', 'Metallic : 0.5');
    project.editByHand(PAINT, 'WrapRepeat_S', 'WrapEdgeClamp_S');
    await project.build();
    const parameters = { Roughness: 0.25, Metallic: 0.5, BaseColorMap: { wrapS: 'EdgeClamp' } };
    expect(project.read('Door.glb.import.json').materials.Paint.parameters).toEqual(parameters);
    expect(listFiles(project.assets).filter((path) => path.includes('/_'))).toEqual([]);
    await project.expectAsCleanBuild();
  });

  test('keeps the old texture for a copied material, and says so', async () => {
    const project = released();
    writeFiles(project.assets, { 'Materials/Mine.j3m': project.output(PAINT) });
    expect((await project.build()).warnings).toEqual([
      expect.stringContaining(`Materials/Mine.j3m names ${OLD_TEXTURE}`),
    ]);
    expect(listFiles(project.assets)).toEqual(
      expect.arrayContaining([OLD_TEXTURE, project.parameters(PAINT).BaseColorMap.source]),
    );
  });
});
