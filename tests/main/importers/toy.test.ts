import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORTERS } from '@main/importers';
import type { Draft, Importer } from '@main/importers/importer';
import { Project } from '@main/project/project';
import { listBackups } from '@main/store/backups/backups';
import { JOBS } from '@main/workers/jobs';
import { listFiles } from '../../support/files';
import { coloredQuad } from '../../support/gltf';
import { TestProject } from '../../support/project';

const shouting: Importer<Draft & { path: string; text: string }> = {
  kind: 'note',
  extensions: ['.txt'],
  mainOutput: (stem) => `${stem}.note`,
  async convert({ bytes, stem, read, warn }) {
    const signature = read('signature', 'standalone')?.bytes;
    if (!signature) warn('It is unsigned.');
    return { textures: [], path: `${stem}.note`, text: Buffer.concat([bytes, signature ?? Buffer.of()]).toString() };
  },
  finish: async ({ path, text }) => ({ files: [{ path, bytes: Buffer.from(text.toUpperCase()) }] }),
};
IMPORTERS.push(shouting);

test('a new importer gets planning, dry runs, dependencies, backups and removal from the project', async () => {
  const files = new TestProject({ 'A.txt': 'hello', 'A.glb': coloredQuad([1, 0, 0, 1]) });
  // A real worker would load the built list of importers, so the jobs run in this thread.
  const pool: any = { size: 1, run: (name, input) => JOBS[name](input) };
  const project = new Project(files.folder, pool, { assetsRoot: files.assets });
  const note = async (options = {}) =>
    (await project.reimport(options)).assets.find(({ source }) => source === 'A.txt');

  expect(project.plan()[0].assets.map(({ state }) => `${state.kind} ${state.status}`)).toEqual([
    'model new',
    'note new',
  ]);
  expect(await note({ dryRun: true })).toMatchObject({ status: 'converted', outputs: ['Models/A.note'] });
  expect(listFiles(files.assets)).toEqual([]);
  expect(await note()).toMatchObject({
    status: 'converted',
    outputs: ['Models/A.note'],
    warnings: ['It is unsigned.'],
  });
  expect([files.output('Models/A.note'), (await note()).status]).toEqual(['HELLO', 'unchanged']);

  files.write({ signature: ', ann' });
  expect([(await note()).reason, files.output('Models/A.note')]).toEqual(['signature appeared', 'HELLO, ANN']);
  const [backup] = listBackups(files.folder);
  expect([await project.restore(backup.id), files.output('Models/A.note')]).toEqual([['Models/A.note'], 'HELLO']);

  rmSync(join(files.folder, 'A.txt'));
  expect((await note()).status).toBe('removed');
  expect(listFiles(files.assets)).toEqual(['Models/A.j3o', 'Models/A.materials/Paint.j3m']);
});
