import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { Pose } from '@common/animation/pose';
import { clipLength } from '@common/animation/tracks';
import { axisOf } from '@common/math/transform';
import { findAll } from '@common/scene/query';
import { geometriesOf } from '@common/scene/tree';
import { HEADLIGHT, useEngine } from '../engine/engine';
import { near } from '../support/convert';
import { boundsOf, drawnPoints, gapBetween } from '../support/drawn';
import { CORPUS, hasCorpus, readFiles } from '../support/files';
import { previewOf } from '../support/preview';
import { TestProject } from '../support/project';
import { BPY } from './blender';

describe.skipIf(!hasCorpus)("the corpus's f3b, FBX, DAE and OBJ files", () => {
  const engine = useEngine('3.9.0-stable');
  let project: TestProject, report;
  const sceneOf = async (source: string) => (await previewOf(project, source)).scene;
  beforeAll(() => {
    project = new TestProject({ ...readFiles(join(CORPUS, 'f3b')), ...readFiles(join(CORPUS, 'other')) });
    for (const name of ['character.fbx', 'skin.png'])
      project.write({ [name]: readFileSync(join(CORPUS, 'blender5', name)) });
    vi.stubEnv('JME_STUDIO_BLENDER', BPY);
    report = project.reimport();
    vi.unstubAllEnvs();
  });

  test('all convert, and load and draw in the engine', async () => {
    expect(Object.values<any>(report).flatMap(({ error }) => error ?? [])).toEqual([]);
    for (const { outputs } of Object.values<any>(report))
      await engine.load(project.assets, outputs[0], { suns: HEADLIGHT });
    expect(Object.keys(report)).toHaveLength(37);
  });

  test('the FBX character is where Blender has it, in every action', async () => {
    const { rest, actions } = JSON.parse(readFileSync(join(CORPUS, 'blender5/character.expected.json'), 'utf8'));
    const scene = await sceneOf('character.fbx');
    expect(scene.clips.map(({ name }) => name).sort()).toEqual(
      expect.arrayContaining(['_pose', 'nod', 'walk', 'wave']),
    );
    // The exporter baked the nose's own action into every take.
    for (const clip of scene.clips) clip.tracks = clip.tracks.filter(({ kind }) => kind !== 'morph');
    const check = (wanted, clip?: string, time = 0) => {
      const pose = new Pose(scene.root).show(
        scene.clips.find(({ name }) => name === clip),
        time,
      );
      const places = ['Sword', 'Hat'].flatMap((name) => axisOf(pose.world(findAll(scene, { name })[0]), 3));
      expect(places, clip).toEqual(near([...wanted.sword, ...wanted.hat], 2));
      expect(boundsOf(drawnPoints(scene, clip, time, ({ skin }) => skin)), clip).toEqual(
        near([...wanted.body.min, ...wanted.body.max], 2),
      );
    };
    check(rest);
    for (const clip of ['_pose', 'walk', 'wave', 'nod'])
      for (const sample of actions[clip].samples) check(sample, clip, (sample.frame - 1) / 24);
  });

  test('an FBX 6 ball has its radius of one metre, and one scene is the same with Y or Z up', async () => {
    const names = ['279_ball_6100_ascii', '340_y_up_7400_binary', '340_z_up_7400_binary'];
    const [ball, yUp, zUp] = await Promise.all(names.map((name) => sceneOf(`ufbx/blender_${name}.fbx`)));
    expect(Math.max(...boundsOf(drawnPoints(ball)))).toBeCloseTo(1, 4);
    expect(gapBetween(drawnPoints(yUp), drawnPoints(zUp))).toBeLessThan(1e-4);
  });

  test.each(['multi_mat', 'multi_anim', 'node_attached_to_bone'])('%s.f3b matches its .blend', async (name) => {
    const [ours, theirs] = await Promise.all([`f3b/${name}.f3b`, `${name}.blend`].map(sceneOf));
    expect(gapBetween(drawnPoints(ours), drawnPoints(theirs))).toBeLessThan(0.01);
    // f3b names a clip after its NLA track, and glTF after its action.
    for (const clip of ours.clips.filter((each) => each.name !== '_pose')) {
      const twin = theirs.clips.find((other) => Math.abs(clipLength(other) - clipLength(clip)) < 0.002);
      expect(
        gapBetween(drawnPoints(ours, clip.name, 0.5), drawnPoints(theirs, twin.name, 0.5)),
        clip.name,
      ).toBeLessThan(0.02);
    }
  });

  test('a linked collection comes along, and a DDS stays as it is', async () => {
    const [holder] = findAll(await sceneOf('linked.f3b'), { name: 'TestLinkableCollection' });
    expect(geometriesOf(holder).map(({ name }) => name)).toEqual(['Cube']);
    const written = report['f3b/test_matnodes.f3b'].outputs.map((path) => readFileSync(join(project.assets, path)));
    expect(
      written.some((bytes) => bytes.equals(readFileSync(join(CORPUS, 'f3b/f3b/Textures/ColorMapMonkey.dds')))),
    ).toBe(true);
  });
});
