import { join } from 'node:path';
import { mat4, vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { Pose } from '@common/animation/pose';
import { SETUP_KEY } from '@common/animation/setup';
import { createNode } from '@common/scene/tree';
import { rolesIn } from '@main/importers/model/clips/humanoid';
import { convertedFiles, near } from '../../support/convert';
import { CORPUS, hasCorpus, readFiles } from '../../support/files';
import { Gltf, TRIANGLE } from '../../support/gltf';
import { A_POSE, humanoid, NAMINGS, stride } from '../../support/humanoids';
import { Clone, json, settings } from '../../support/team';

const TIMES = [0, 0.13, 0.25, 0.5, 0.8, 1];
const WALK = humanoid({ clip: 'mixamo.com', hasMesh: false });

function borrowing(model: Gltf, clip: Gltf = WALK, own = {}) {
  return convertedFiles({
    'Hero.glb': model.glb(),
    'Hero.glb.import.json': json({ settings: { clipsFrom: ['clips/*.glb'], ...own } }),
    'clips/Walk.glb': clip.glb(),
  });
}

/** Gives where a part is, and its matrix, at a moment of the clip. */
function viewOf({ scene, find }, { nameOf }) {
  const pose = new Pose(scene.root);
  const world = (part: string, time?: number) => [
    ...pose.show(time === undefined ? undefined : scene.clips.at(-1), time).world(find(nameOf(part))),
  ];
  return { world, at: (part: string, time?: number) => world(part, time).slice(12, 15) };
}

/** The figure as it moves when the clip was made for it. */
async function truthFor(options: object) {
  const figure = humanoid({ ...options, clip: 'Walk' });
  return viewOf(await convertedFiles({ 'Hero.glb': figure.glb() }), figure);
}

describe('a borrowed clip', () => {
  test.each([
    ['the same skeleton', {}, {}],
    ['bone axes turned at random', { seed: 1 }, { seed: 2 }],
    ['an A-pose and Unreal names', { seed: 3, rest: A_POSE, nameOf: NAMINGS.unreal }, {}],
    ['a T-pose, from an A-pose in centimetres', { seed: 4 }, { rest: A_POSE, size: 100, nameOf: NAMINGS.rigify }],
    ['a Rigify rig whose limbs hang on no bone', { seed: 5, isFlat: true, nameOf: NAMINGS.rigify }, {}],
    ['a model of half the size that faces away', { seed: 6, size: 0.5, facing: Math.PI }, {}],
    ['the same rig, from a file that rests in its first frame', { seed: 7 }, { seed: 7, rest: stride(0.2) }],
  ])('moves %s within 1%% of the original', async (_, own: any, theirs) => {
    const figure = humanoid(own);
    const result = await borrowing(figure, humanoid({ ...theirs, clip: 'Take 001', hasMesh: false }));
    expect([result.warnings, result.scene.clips.map(({ name }) => name)]).toEqual([[], ['Walk']]);
    const [got, wanted] = [viewOf(result, figure), await truthFor(own)];
    const size = own.size ?? 1;
    for (const part of figure.parts)
      for (const time of TIMES) {
        // A point beside the bone shows its twist too.
        const [a, b] = [got, wanted].map(({ world }) =>
          vec3.transformMat4([0, 0, 0], [0.1 * size, 0.1 * size, 0], world(part, time) as mat4),
        );
        expect(vec3.distance(a, b), `${part} at ${time}`).toBeLessThan(0.005 * size);
      }
  });

  test('keeps the feet of other proportions on the ground, and as far from the hips', async () => {
    const figure = humanoid({ seed: 8, thigh: 0.15, shin: 0.3 });
    const [got, source] = [viewOf(await borrowing(figure), figure), await truthFor({})];
    for (const time of TIMES) {
      expect(Math.min(got.at('toes L', time)[1], got.at('toes R', time)[1]), `at ${time}`).toBeCloseTo(0, 2);
      const [own, theirs] = [got, source].map(({ at }) => at('foot L', time)[2] - at('thigh L', time)[2]);
      expect(own).toBeCloseTo((theirs * 0.45) / 0.84, 2);
    }
  });

  test('names the bones left over, and takes corrections', async () => {
    const figure = humanoid({ nameOf: (part: string) => (part === 'head' ? 'Skull' : NAMINGS.unreal(part)) });
    const { warnings, details } = await borrowing(
      figure,
      (() => {
        const nod = humanoid({ hasMesh: false });
        return nod.clip('Nod', [4, 'rotation', [0, 1], [0, 0, 0, 1, 0.6, 0, 0, 0.8]]);
      })(),
    );
    expect(warnings).toEqual([expect.stringContaining('No bone matches "mixamorig:Head" of clips/Walk.glb')]);
    expect(details.boneMaps[0].matches.slice(3, 5)).toEqual([
      { from: 'mixamorig:Neck', to: 'neck_01' },
      { from: 'mixamorig:Head' },
    ]);
    const corrected = await borrowing(figure, WALK, {
      boneMap: { 'mixamorig:Head': 'Skull', 'mixamorig:LeftHand': null },
    });
    const targets = corrected.scene.clips[0].tracks.map(({ target }) => target.name);
    expect([corrected.warnings, targets.includes('Skull'), targets.includes('hand_l')]).toEqual([[], true, false]);
  });

  test('moves objects and shape keys of the same name', async () => {
    const chest = (rest: number) => {
      const gltf = new Gltf();
      const extra = { weights: [rest], extras: { targetNames: ['Open'] } };
      gltf.node('Lid', { mesh: gltf.mesh({ ...TRIANGLE, targets: [TRIANGLE] }, extra) });
      return gltf;
    };
    const clip = chest(0).clip(
      'Lift',
      [0, 'translation', [0, 1], [0, 0, 0, 0, 2, 0]],
      [0, 'weights', [0, 1], [0.25, 1]],
    );
    const { scene, find } = await borrowing(chest(0.25), clip);
    const pose = new Pose(scene.root).show(scene.clips[0], 1);
    expect([pose.local(find('Lid')).translation, pose.morphWeights(find('Lid'))[0]]).toEqual([near([0, 2, 0]), 0.75]);
  });

  test('is an input, and a bad file or pattern costs only itself', async () => {
    const edits = json({ settings: { clipsFrom: ['clips/*', 'none/*.fbx'] } });
    const clone = await Clone.start({
      ...settings({ exclude: ['clips'] }),
      'Hero.glb': humanoid({ clip: 'Walk' }).glb(),
      'Hero.glb.import.json': edits,
    });
    const { 'Hero.glb': hero } = await clone
      .write({ 'clips/Walk.glb': WALK.glb(), 'clips/Bad.fbx': 'no', 'clips/notes.txt': 'x' })
      .build();
    expect(hero.warnings).toEqual([
      expect.stringMatching(/"none\/\*\.fbx"/),
      expect.stringContaining('The clips of clips/Bad.fbx are left out'),
      expect.stringContaining('that of clips/Walk.glb is "Walk_2"'),
    ]);
    const changed = await clone.write({ 'clips/Walk.glb': humanoid({ clip: 'Run' }).glb() }).build();
    expect(changed['Hero.glb'].reason).toBe('Walk.glb changed');
  });

  test.skipIf(!hasCorpus)("of the Knight moves a Mixamo figure's limbs as its own", async () => {
    const knight = Object.entries(readFiles(join(CORPUS, 'game/kaykit-adventurers/Characters'))).find(([name]) =>
      name.endsWith('Knight.glb'),
    )[1];
    const figure = humanoid({ seed: 9 });
    const own = { keepClips: false, clips: { Running_A: { keep: true } } };
    const result = await borrowing(figure, { glb: () => knight } as any, own);
    const original = await convertedFiles({ 'Knight.glb': knight, 'Knight.glb.import.json': json({ settings: own }) });
    const [got, wanted] = [viewOf(result, figure), viewOf(original, { nameOf: (name) => name })];
    const pointing = ({ at }, from: string, to: string) => vec3.subtract([0, 0, 0], at(to, 0.3), at(from, 0.3));
    expect(
      vec3.angle(pointing(got, 'upperArm L', 'forearm L'), pointing(wanted, 'upperarm.l', 'lowerarm.l')),
    ).toBeLessThan(0.02);
    expect(vec3.angle(pointing(got, 'thigh R', 'foot R'), pointing(wanted, 'upperleg.r', 'foot.r'))).toBeLessThan(0.02);
  });
});

test.each([
  ['mixamorig1:LeftHandIndex2', 'left index2'],
  ['mixamorigRightUpLeg', 'right thigh'],
  ['DEF-f_pinky.03.R', 'right pinky3'],
  ['thumb_01_l', 'left thumb1'],
  ['Bip01 L Calf', 'left shin'],
  ['LeftLittleProximal', 'left pinky1'],
  ['upperarm_twist_01_l', undefined],
  ['DEF-upper_arm.L.001', undefined],
  ['DEF-pelvis.L', undefined],
])('the bone %s is %s', (name, role) => {
  const found = [...rolesIn([createNode(name)]).values()].map(({ side, part }) => `${side} ${part}`);
  expect(found.at(0)).toBe(role);
});

describe('clip settings', () => {
  const setupOf = ({ scene }) => JSON.parse(scene.root.userData[SETUP_KEY].value);

  test.each([
    ['hips that travel', {}],
    ['limbs that travel beside the hips', { isFlat: true }],
  ])('in place takes the way out of %s and records it, and the sway stays', async (_, options) => {
    const figure = humanoid({ ...options, seed: 1, clip: 'Walk' });
    const result = await convertedFiles({
      'Hero.glb': figure.glb(),
      'Hero.glb.import.json': json({ settings: { clips: { Walk: { inPlace: true } } } }),
    });
    const [got, wanted] = [viewOf(result, figure), await truthFor({ seed: 1 })];
    expect(setupOf(result).travel).toEqual({ Walk: { bone: 'bone:mixamorig:Hips', keys: near([0, 0, 0, 1, 0, 1.2]) } });
    for (const time of TIMES)
      for (const part of ['hips', 'foot L'])
        expect(got.at(part, time)).toEqual(near(vec3.add([0, 0, 0], wanted.at(part, time), [0, 0, -1.2 * time]), 2));
  });

  test('in place follows a way that bends, and leaves a clip that goes nowhere alone', async () => {
    const figure = humanoid()
      .clip('Corner', [0, 'translation', [0, 1, 2], [0, 1, 0, 0, 1.5, 2, 2, 1, 2]])
      .clip('Hop', [0, 'translation', [0, 1], [0, 1, 0, 0, 2, 0]]);
    const result = await convertedFiles({
      'Hero.glb': figure.glb(),
      'Hero.glb.import.json': json({ settings: { clipsInPlace: true } }),
    });
    expect(setupOf(result).travel).toEqual({
      Corner: { bone: expect.any(String), keys: near([0, 0, 0, 1, 0, 2, 2, 2, 2]) },
    });
    expect(
      new Pose(result.scene.root).show(result.scene.clips[0], 1).local(result.find('mixamorig:Hips')).translation,
    ).toEqual(near([0, 1.5, 0]));
  });

  test('clips are left out one by one, or all but some', async () => {
    const kept = async (own: object) =>
      (await borrowing(humanoid({ clip: 'Idle' }), WALK, own)).scene.clips.map(({ name }) => name);
    expect(await kept({ clips: { Idle: { keep: false } } })).toEqual(['Walk']);
    expect(await kept({ keepClips: false, clips: { Idle: { keep: true } } })).toEqual(['Idle']);
  });
});
