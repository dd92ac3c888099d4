import { describe, expect, test } from 'vitest';
import { Mixer } from '@common/animation/mixer';
import { Pose } from '@common/animation/pose';
import { animationSetupSchema } from '@common/animation/setup';
import { toMatrix } from '@common/math/transform';
import { subtree } from '@common/scene/tree';
import { near } from '../support/convert';
import { boundTo, coloredQuad, Gltf, TRIANGLE, turn } from '../support/gltf';
import { humanoid, NAMINGS } from '../support/humanoids';
import { previewOf } from '../support/preview';
import { TestProject } from '../support/project';
import { VERSIONS } from './engine';
import { startGame } from './game';

function character() {
  const gltf = new Gltf();
  const hand = gltf.node('Hand', { translation: [0, 1, 0] });
  const [leg, arm] = [gltf.node('Leg'), gltf.node('Arm', { children: [hand] })];
  const body = gltf.node('Body', {
    mesh: gltf.mesh({ ...TRIANGLE, ...boundTo(0) }),
    skin: gltf.skin([leg, arm, hand]),
  });
  gltf.node('Rig', { children: [leg, arm, body] });
  const keys = { weights: [0.5, 0], extras: { targetNames: ['Bend', 'Dent'] } };
  const door = gltf.node('Door', { mesh: gltf.mesh({ ...TRIANGLE, targets: [TRIANGLE, TRIANGLE] }, keys) });
  const slide = (node: number, from: number, to = from): any => [node, 'translation', [0, 2], [from, 0, 0, to, 0, 0]];
  const swing = (node: number, degrees: number): any => [
    node,
    'rotation',
    [0, 1.5],
    [...turn(0, 0, 0), ...turn(degrees, 20, 0)],
  ];
  gltf.clip('Walk', slide(leg, 0, 2), swing(leg, 80), slide(arm, 0), slide(door, 7, 3));
  gltf.clip('Wave', slide(leg, 0), slide(arm, 10), swing(hand, -60));
  gltf.clip('Kick', slide(leg, 20, 10), swing(leg, -40), [arm, 'scale', [0, 1], [1, 1, 1, 2, 2, 2]]);
  return gltf.clip('Dent', [door, 'weights', [0, 2], [0.5, 0, 0.5, 1]]).glb();
}

const channel = (clip: string, extra = {}) => ({ name: clip, clip, ...extra });
const group = (...channels: object[]) => ({ groups: [{ node: ':root', channels }] });

/** The test vectors: each set-up is played through these steps by both mixers. */
const STEPS = [0.13, 0.4, 0.77, 1.21, 2.05];
const SETUPS = [
  group(channel('Walk'), channel('Wave'), channel('Kick', { blend: { kind: 'fixed', weight: 0.25 } })),
  group(channel('Walk', { mask: ['bone:Leg'] }), channel('Wave', { muted: true })),
  { groups: [{ node: 'Rig', channels: [channel('Walk')] }] },
  { ...group(channel('Dent')), shapeKeys: { Door: { Bend: 0.2 } } },
  ...['clamp', 'thereAndBack', 'stepped', 'steppedRange'].flatMap((kind) =>
    [1.5, -0.7].map((speed) => group(channel('Walk', { time: { kind, speed, steps: 5, from: 0.2, to: 0.9 } }))),
  ),
  ...['fade', 'fadeIn', 'fadeOut', 'toggle'].map((kind) =>
    group(channel('Walk'), channel('Kick', { blend: { kind, weight: 0.8, from: 0.3, seconds: 1.4 } })),
  ),
];
const SWAPPING = group(channel('Wave'), { name: 'Legs', clip: 'Walk', crossFade: 1 });

describe.each(VERSIONS)('in jME %s', (version) => {
  test('AnimationGroupControl and the TypeScript mixer give the same poses', async () => {
    const project = new TestProject();
    const [model, setups] = [character(), [...SETUPS, SWAPPING]];
    setups.forEach((animation, i) =>
      project.write({ [`M${i}.glb`]: model, [`M${i}.glb.import.json`]: JSON.stringify({ version: 1, animation }) }),
    );
    expect(project.reimport().exit).toBe(0);
    const game = startGame(version, project.assets);
    const { scene } = await previewOf(project, 'M0.glb');
    const [mixer, pose] = [new Mixer(scene), new Pose(scene.root)];

    for (const [i, given] of setups.entries()) {
      const swapsAt = given === SWAPPING ? 2 : Infinity;
      const steps = STEPS.map((time, step) => ({
        seconds: time - (STEPS[step - 1] ?? 0),
        clip: step === swapsAt ? 'Kick' : undefined,
      }));
      const poses = await game.ask({ mix: `Models/M${i}.j3o`, steps });
      STEPS.forEach((time, step) => {
        const setup = animationSetupSchema.parse(given);
        const swapped = step >= swapsAt ? Object.assign(setup.groups[0].channels[1], { clip: 'Kick' }) : undefined;
        const swap = { at: STEPS[swapsAt - 1], previousClip: 'Walk', previousStart: 0 };
        mixer.pose(pose, setup, { time, swapOf: (each) => (each === swapped ? swap : undefined) });
        const moving = subtree(scene.root).filter(({ name }) => /^(Leg|Arm|Hand|Door)$/.test(name));
        expect(poses[step] ?? poses, `set-up ${i} at ${time} s`).toMatchObject({
          ...Object.fromEntries(moving.map((spatial) => [spatial.name, near(toMatrix(pose.local(spatial)), 3)])),
          morphs: near(pose.morphWeights(moving.find(({ name }) => name === 'Door')), 3),
        });
      });
    }
  });

  test('a model that is moved by takeTravel walks on as its borrowed clip did, and stops with it', async () => {
    const project = new TestProject({
      'Hero.glb': humanoid({ nameOf: NAMINGS.unreal, size: 0.5 })
        .clip('Idle', [0, 'translation', [0, 1], [0, 0.4, 0, 0, 0.5, 0]])
        .glb(),
      'Hero.glb.import.json': JSON.stringify({ version: 1, settings: { clipsFrom: ['Walk.glb'], clipsInPlace: true } }),
      'Walk.glb': humanoid({ clip: 'mixamo.com', hasMesh: false }).glb(),
    });
    project.reimport();
    const steps = [
      { seconds: 0.5 },
      { seconds: 0.25, clip: 'Walk' },
      { seconds: 0.5 },
      { seconds: 2.5 },
      { seconds: 1, clip: 'Idle' },
    ];
    const poses = await startGame(version, project.assets).ask({
      mix: 'Models/Hero.j3o',
      steps,
      travels: true,
      turn: Math.PI / 2,
    });
    expect(poses.map(({ Hero }) => Hero.slice(12, 15))).toEqual(
      [0, 0.15, 0.45, 1.95, 1.95].map((x) => near([x, 0, 0], 3)),
    );
  });

  test('a look changes a clone alone, and its light shines on the whole scene until it is detached', async () => {
    const light = {
      kind: 'spot',
      color: [1, 1, 1],
      intensity: 2,
      position: [0, 3, 0],
      direction: [0, -1, 0],
      range: 9,
      angle: 30,
    };
    const Haunted = {
      materials: { Paint: { parameters: { BaseColor: [0, 1, 0, 0.5] }, renderState: { Blend: 'Alpha' } } },
      lights: [light],
      controls: [{ className: 'com.jme3.scene.control.BillboardControl', node: 'Quad' }],
    };
    const project = new TestProject({
      'A.glb': coloredQuad([1, 0, 0, 1]),
      'A.glb.import.json': JSON.stringify({ version: 1, looks: { Haunted } }),
    });
    project.reimport();
    const game = startGame(version, project.assets);
    expect((await game.ask({ add: 'Models/A.j3o', look: 'Haunted', x: 5 })).error).toBeUndefined();
    const { spatials } = await game.ask({ add: 'Models/A.j3o' });

    expect(spatials.filter(({ name }) => name === 'Quad')).toMatchObject([
      { material: 'Models/A.looks/Haunted/Paint.j3m', bucket: 'Transparent', controls: ['BillboardControl'] },
      { material: 'Models/A.materials/Paint.j3m', bucket: 'Opaque', controls: [] },
    ]);
    expect(spatials[0].lights).toMatchObject([{ type: 'Spot', direction: near([0, -1, 0]) }]);
    expect((await game.ask({ add: 'Models/A.j3o', look: 'Burnt' })).error).toMatch(
      /has the looks \[Haunted\], not Burnt/,
    );
    expect((await game.ask({ clear: true })).spatials).toMatchObject([{ lights: [] }]);
  });
});
