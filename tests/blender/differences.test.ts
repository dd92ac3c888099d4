import { afterEach, expect, test, vi } from 'vitest';
import { TestProject } from '../support/project';
import { BPY, cube, makeBlends } from './blender';

afterEach(() => vi.unstubAllEnvs());

test('a reimport needs no Blender for a .blend whose differences were just listed', () => {
  const project = new TestProject();
  makeBlends(BPY, project.folder, { 'Room.blend': cube('Crate') });
  vi.stubEnv('JME_STUDIO_BLENDER', BPY);
  const foreseen = project.reimport('--dry-run', '--differences')['Room.blend'];
  expect(foreseen.differences[0]).toMatchObject({ kind: 'object', change: 'added', name: 'Crate' });
  vi.stubEnv('JME_STUDIO_BLENDER', `${project.home}/no-blender`);
  expect(project.reimport()['Room.blend']).toMatchObject({ status: 'converted', outputs: foreseen.outputs });
});
