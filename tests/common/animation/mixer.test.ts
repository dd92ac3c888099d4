import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { Mixer } from '@common/animation/mixer';
import { Pose } from '@common/animation/pose';
import { createChannel, defaultGroups } from '@common/animation/setup';
import { converted, near } from '../../support/convert';
import { CORPUS, hasCorpus } from '../../support/files';
import { Gltf, TRIANGLE } from '../../support/gltf';

let model;

/** Like Blender's exports, every clip has a track for every bone. */
beforeAll(async () => {
  const gltf = new Gltf();
  const [leg, arm] = [gltf.node('Leg'), gltf.node('Arm')];
  gltf.skin([leg, arm]);
  gltf.node('Rig', { children: [leg, arm] });
  const door = gltf.node('Door', {
    mesh: gltf.mesh(
      { ...TRIANGLE, targets: [TRIANGLE, TRIANGLE] },
      { weights: [0.5, 0], extras: { targetNames: ['Bend', 'Dent'] } },
    ),
  });
  const slide = (node: number, from: number, to = from): any => [node, 'translation', [0, 2], [from, 0, 0, to, 0, 0]];
  gltf.clip('Walk', slide(leg, 0, 2), slide(arm, 0), slide(door, 7));
  gltf.clip('Wave', slide(leg, 0), slide(arm, 10));
  gltf.clip('Kick', slide(leg, 20), slide(arm, 0));
  gltf.clip('Dent', [door, 'weights', [0, 2], [0.5, 0, 0.5, 1]]);
  model = await converted(gltf);
});

const channel = (clip: string, extra = {}) => ({ ...createChannel(clip, clip), ...extra });
const weighted = (weight: number) => ({ blend: { kind: 'fixed', weight } });

function posed(channels: any[], playback = {}, node = ':root', shapeKeys?: any) {
  const pose = new Pose(model.scene.root);
  new Mixer(model.scene).pose(pose, { groups: [{ node, channels }], shapeKeys }, { time: 1, ...playback });
  const x = (name: string) => pose.world(model.find(name))[12];
  return { legArmDoor: [x('Leg'), x('Arm'), x('Door')], morphs: pose.morphWeights(model.find('Door')) };
}

test('a clip moves only what it really animates, so a walk and a wave play together in either order', () => {
  expect(posed([channel('Walk'), channel('Wave')]).legArmDoor).toEqual([1, 10, 7]);
  expect(posed([channel('Wave'), channel('Walk')]).legArmDoor).toEqual([1, 10, 7]);
});

test('a later channel blends over an earlier one by its weight', () => {
  expect(posed([channel('Walk'), channel('Kick', weighted(0.25))]).legArmDoor[0]).toBeCloseTo(5.75);
  expect(posed([channel('Kick'), channel('Walk')]).legArmDoor[0]).toBe(1);
});

test('mute, solo and a mask keep a channel off', () => {
  const [walk, wave] = [channel('Walk'), channel('Wave')];
  expect(posed([walk, channel('Wave', { muted: true })]).legArmDoor).toEqual([1, 0, 7]);
  expect(posed([walk, wave], { isHeard: (each) => each === wave }).legArmDoor).toEqual([0, 10, 0]);
  expect(posed([channel('Walk', { mask: ['bone:Leg'] })]).legArmDoor).toEqual([1, 0, 0]);
});

test('a group controls only what is below its node', () => {
  expect(posed([channel('Walk')], {}, 'Rig').legArmDoor).toEqual([1, 0, 0]);
});

test('a swap cross-fades from the old clip, with no dip to what is below', () => {
  const at = (time: number) =>
    posed([channel('Kick', { crossFade: 1 })], {
      time,
      swapOf: () => ({ at: 1, previousClip: 'Walk', previousStart: 0 }),
    }).legArmDoor;
  expect(at(1)).toEqual(near([1, 0, 7]));
  expect(at(1.5)).toEqual(near([(1.5 + 20) / 2, 0, 3.5]));
  expect(at(2)).toEqual([20, 0, 0]);
});

test("a slider sets a shape key in Blender's terms, and a clip that animates another leaves it alone", () => {
  expect(posed([channel('Dent')], {}, ':root', { Door: { Bend: 0.2 } }).morphs).toEqual(near([0, 0.5, 0.3]));
});

test('the default channels are the pose at export, then the NLA tracks or else an idle clip', () => {
  const clips = ['Attack', 'Idle', '_pose', 'Walk'].map((sourceName) => ({
    sourceName,
    loop: sourceName !== 'Attack',
  }));
  const summary = (...args: [any, any?]) =>
    defaultGroups(...args)[0].channels.map(({ name, clip, time }) => `${name} ${clip} ${time.kind}`);
  expect(summary(clips, ['_pose', 'Walk', 'Attack'])).toEqual([
    '_pose _pose loop',
    'Walk Walk loop',
    'Attack Attack clamp',
  ]);
  expect(summary(clips.slice(0, 2))).toEqual(['_pose null loop', 'Action Idle loop']);
});

test.skipIf(!hasCorpus)("Blender's character is moved on exactly the bones that it had keyed", async () => {
  const { scene } = await converted(readFileSync(join(CORPUS, 'blender5/character.glb')));
  const { actions } = JSON.parse(readFileSync(join(CORPUS, 'blender5/character.expected.json'), 'utf8'));
  for (const clip of ['_pose', 'walk', 'wave', 'nod']) {
    expect(
      new Mixer(scene)
        .targetsOf(clip)
        .map(({ name }) => name)
        .sort(),
    ).toEqual([...actions[clip].keyed].sort());
  }
});
