import { afterEach, expect, test, vi } from 'vitest';
import { useEngine } from '../engine/engine';
import { TestProject } from '../support/project';
import { wav } from '../support/sounds';
import { BLENDERS, makeBlends } from './blender';

const SPEAKERS = `
for name, file in (("Radio", "hum.wav"), ("Music", "tune.wav"), ("Song", "song.mp3")):
    bpy.ops.object.speaker_add(location=(1, 2, 3))
    bpy.context.object.name = name
    bpy.context.object.data.sound = bpy.data.sounds.load(folder + "/" + file)
    bpy.context.object.data.volume = 0.5
`;

const engine = useEngine('3.6.1-stable');
afterEach(() => vi.unstubAllEnvs());

test.each(BLENDERS)('the speakers of Blender $version reach the engine with their sounds', async ({ program }) => {
  const project = new TestProject({ 'hum.wav': wav(), 'tune.wav': wav(2), 'song.mp3': 'ID3' });
  makeBlends(program, project.folder, { 'Room.blend': SPEAKERS });
  vi.stubEnv('JME_STUDIO_BLENDER', program);
  expect(project.reimport()['Room.blend'].warnings.sort()).toEqual(
    ['"Music" is heard everywhere', '"Song" is left without its sound'].map((words) => expect.stringContaining(words)),
  );
  const { find } = await engine.load(project.assets, 'Models/Room.j3o');
  expect(find('Radio')).toMatchObject({ type: 'AudioNode', position: [1, 3, -2], speaker: [0.1, 0.5, true] });
  expect([find('Music').speaker[2], find('Song').type]).toEqual([false, 'Node']);
  expect(project.write({ 'hum.wav': wav(2) }).reimport('--dry-run')['Room.blend'].reason).toBe('hum.wav changed');
});
