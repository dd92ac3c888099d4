import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Pose } from '@common/animation/pose';
import { axisOf, transformPoint } from '@common/math/transform';
import { boxOfTree } from '@common/scene/extent';
import { partsOf } from '@common/scene/parts';
import { findAll } from '@common/scene/query';
import { HEADLIGHT, useEngine } from '../engine/engine';
import { near } from '../support/convert';
import { CORPUS, hasCorpus, readFiles } from '../support/files';
import { TestProject } from '../support/project';
import { BPY } from './blender';
import { previewOf } from '../support/preview';

const expected = (name: string) => JSON.parse(readFileSync(join(CORPUS, `blender5/${name}.expected.json`), 'utf8'));

describe.skipIf(!hasCorpus)("the corpus's .blend files", () => {
  const engine = useEngine('3.9.0-stable');
  let project: TestProject, report;
  beforeAll(() => {
    const blends = Object.entries(readFiles(join(CORPUS, 'blender5'))).filter(([name]) => name.endsWith('.blend'));
    project = new TestProject({ ...readFiles(join(CORPUS, 'blend')), ...Object.fromEntries(blends) });
    vi.stubEnv('JME_STUDIO_BLENDER', BPY);
    report = project.reimport();
    vi.unstubAllEnvs();
  });

  test('all convert, and load and draw in the engine', async () => {
    expect(Object.values<any>(report).flatMap(({ error }) => error ?? [])).toEqual([]);
    for (const { outputs } of Object.values<any>(report))
      await engine.load(project.assets, outputs[0], { suns: HEADLIGHT });
    expect(Object.keys(report).filter((source) => source.endsWith('.blend'))).toHaveLength(25);
  });

  test('the character holds its sword and hat where Blender does, in every action', async () => {
    const { rest, actions, nlaBottomToTop } = expected('character');
    const { scene, details } = await previewOf(project, 'character.blend');
    const [[sword], [hat]] = ['Sword', 'Hat'].map((name) => findAll(scene, { name }));
    const check = (pose: Pose, wanted) =>
      expect([...transformPoint(pose.world(sword), [0, 1.6, 0]), ...axisOf(pose.world(hat), 3)]).toEqual(
        near([...wanted.swordTip, ...wanted.hat], 2),
      );
    check(new Pose(scene.root), rest);
    for (const [name, { samples }] of Object.entries<any>(actions)) {
      const clip = scene.clips.find((each) => each.name === name);
      for (const sample of samples) check(new Pose(scene.root).show(clip, (sample.frame - 1) / 24), sample);
    }
    expect(details.nlaOrder.slice(0, 4)).toEqual(nlaBottomToTop);
  });

  test('the props stand where Blender has them', async () => {
    const { scene } = await previewOf(project, 'props.blend');
    for (const { name, position } of expected('props').models.filter((model) => !model.instanceOf)) {
      const [model] = findAll(scene, { name, scope: 'children' });
      expect(model.transform.translation, name).toEqual(near(position, 3));
    }
    const { min, max } = boxOfTree(findAll(scene, { name: 'Bracket.R' })[0], new Pose(scene.root));
    expect([...min, ...max]).toEqual(near([3, 0, 0.85, 4, 1, 1.15], 3));
  });

  test('the props split into ten models, by object or by collection, each at its own origin', async () => {
    const { models } = expected('props');
    const kit = new TestProject({ 'props.blend': readFileSync(join(CORPUS, 'blender5/props.blend')) });
    vi.stubEnv('JME_STUDIO_BLENDER', BPY);
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const split of ['objects', 'collections']) {
      kit.write({ 'props.blend.import.json': JSON.stringify({ version: 1, settings: { split } }) });
      const { outputs } = kit.reimport()['props.blend'];
      const { scene } = await previewOf(kit, 'props.blend');
      expect(outputs.filter((path) => path.includes('.parts/'))).toHaveLength(10);
      for (const { name, inCollection, position, worldBounds } of models) {
        const part = partsOf(scene).find((each) => each.name === ((split === 'collections' && inCollection) || name));
        expect(part.transform.translation, name).toEqual(near(position, 3));
        const { spatials } = await engine.load(kit.assets, `Models/props.parts/${part.name}.j3o`, { vertices: true });
        const heights = spatials.flatMap(({ vertices = [] }) => vertices.flat().filter((_, i) => i % 3 === 1));
        expect(Math.max(...heights) + position[1], name).toBeCloseTo(worldBounds.max[1], 3);
      }
      await engine.load(kit.assets, outputs[0]);
    }
  });

  test("the sign's node group gives its linked values", async () => {
    const { materials } = await previewOf(project, 'custom-material.blend');
    const { parameters } = materials['Models/custom-material.materials/Sign.j3m'];
    expect(parameters).toEqual({
      Color: [1, 0.5, 0.25, 1],
      AlphaDiscardThreshold: 0.35,
      ColorMap: expect.objectContaining({ wrapS: 'Repeat' }),
    });
  });
});
