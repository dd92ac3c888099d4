import type { Node } from '@gltf-transform/core';
import { vec3 } from 'gl-matrix';
import { clamp, required } from '@common/collections';
import { identityTransform, toMatrix, type Vec3 } from '@common/math/transform';
import { furImage, scarfImage } from './images';
import { Model } from './model';
import { MONKEY_CLIPS } from './monkeyClips';
import { bananaObject } from './props';
import { ellipsoid, joined, placed, ring, tube, turned, withUvs, type Shape } from './shapes';

type Bone = [name: string, parent: string | undefined, position: Vec3];

const EYE_HEIGHT = 1.01;
const SIDES = [
  ['L', 1],
  ['R', -1],
] as const;

const BONES: Bone[] = [
  ['Hips', undefined, [0, 0.38, 0]],
  ['Spine', 'Hips', [0, 0.5, 0]],
  ['Head', 'Spine', [0, 0.76, 0]],
  ['Tail', 'Hips', [0, 0.38, -0.13]],
  ['TailTip', 'Tail', [0, 0.5, -0.42]],
  ...SIDES.flatMap(([side, x]): Bone[] => [
    [`Arm.${side}`, 'Spine', [0.13 * x, 0.66, 0]],
    [`Forearm.${side}`, `Arm.${side}`, [0.26 * x, 0.55, 0]],
    [`Hand.${side}`, `Forearm.${side}`, [0.37 * x, 0.44, 0]],
    [`Thigh.${side}`, 'Hips', [0.09 * x, 0.36, 0]],
    [`Shin.${side}`, `Thigh.${side}`, [0.1 * x, 0.2, 0]],
  ]),
];

/** Binds a shape to one bone, or blends it over to a second around the middle of its length. */
function on(shape: Shape, first: string, second?: string): Shape {
  const weightsAt = (v: number): Record<string, number> => {
    const share = clamp((v - 0.35) / 0.3, 0, 1);
    return second ? { [first]: 1 - share, [second]: share } : { [first]: 1 };
  };
  return { ...shape, vertices: shape.vertices.map((vertex) => ({ ...vertex, weights: weightsAt(vertex.uv[1]) })) };
}

function onBothSides(make: (x: number, side: string) => Shape[]): Shape {
  return joined(...SIDES.flatMap(([side, x]) => make(x, side)));
}

// prettier-ignore
function fur(): Shape {
  return joined(
    on(ellipsoid([0, 0.52, 0], [0.185, 0.235, 0.165]), 'Spine', 'Hips'),
    on(ellipsoid([0, 0.97, 0], [0.285, 0.25, 0.25]), 'Head'),
    on(tube([[0, 0.38, -0.1], [0, 0.26, -0.5], [0, 0.6, -0.36], [0, 0.95, -0.4], [0, 0.72, -0.62]], () => 0.028, [1, 0, 0]), 'Tail', 'TailTip'),
    on(ellipsoid([0, 0.72, -0.62], [0.034, 0.034, 0.034]), 'TailTip'),
    onBothSides((x, side) => [
      on(ellipsoid([0.3 * x, 0.98, -0.01], [0.095, 0.105, 0.04]), 'Head'),
      on(ellipsoid([0.135 * x, 0.657, 0], [0.054, 0.054, 0.054]), `Arm.${side}`),
      on(tube([[0.13 * x, 0.66, 0], [0.28 * x, 0.54, 0], [0.37 * x, 0.44, 0]], (v) => 0.05 - 0.012 * v), `Arm.${side}`, `Forearm.${side}`),
      on(tube([[0.085 * x, 0.4, 0], [0.105 * x, 0.04, 0]], (v) => 0.07 - 0.024 * v), `Thigh.${side}`, `Shin.${side}`),
    ]),
  );
}

function bareSkin(): Shape {
  return joined(
    on(ellipsoid([0, 0.5, 0.075], [0.125, 0.16, 0.105]), 'Spine', 'Hips'),
    on(ellipsoid([0, 0.885, 0.135], [0.185, 0.115, 0.15]), 'Head'),
    onBothSides((x, side) => [
      on(ellipsoid([0.07 * x, EYE_HEIGHT - 0.01, 0.165], [0.125, 0.13, 0.097]), 'Head'),
      on(ellipsoid([0.315 * x, 0.98, 0.015], [0.058, 0.068, 0.025]), 'Head'),
      on(ellipsoid([0.395 * x, 0.415, 0], [0.058, 0.064, 0.052]), `Hand.${side}`),
      on(ellipsoid([0.11 * x, 0.042, 0.04], [0.068, 0.044, 0.11]), `Shin.${side}`),
    ]),
  );
}

// prettier-ignore
function mouthAndNose(): Shape {
  const smile = tube([[-0.085, 0.882, 0.267], [-0.04, 0.83, 0.279], [0.04, 0.83, 0.279], [0.085, 0.882, 0.267]], (v) => 0.002 + 0.005 * Math.sin(Math.PI * v));
  return on(joined(smile, onBothSides((x) => [ellipsoid([0.02 * x, 0.925, 0.273], [0.011, 0.008, 0.008])])), 'Head');
}

// prettier-ignore
function scarf(): Shape {
  const end = tube([[0.07, 0.73, 0.13], [0.11, 0.68, 0.19], [0.12, 0.56, 0.165]], (v) => 0.04 * Math.min(1, 9 * (1 - v)) ** 0.5, [1, 0, 0]);
  return on(joined(ring(0.125, 0.045, 0.735), withUvs(end, (u, v) => [v * 0.3, u])), 'Spine');
}

function addEyes(model: Model, boneNames: string[]): Node {
  const pupils = onBothSides((x) => [ellipsoid([0.082 * x, EYE_HEIGHT, 0.25], [0.03, 0.042, 0.018])]);
  const glints = onBothSides((x) => [ellipsoid([0.082 * x + 0.009, EYE_HEIGHT + 0.016, 0.263], [0.009, 0.01, 0.006])]);
  const shapes = [on(pupils, 'Head'), on(glints, 'Head')];
  const materials = [model.material('Pupil', 0x1c120c, 0.2), model.material('Glint', 0xffffff, 0.4)];
  const eyes = model.object(
    'Eyes',
    [
      [shapes[0], materials[0]],
      [shapes[1], materials[1]],
    ],
    boneNames,
  );
  const mesh = required(eyes.getMesh()).setWeights([0]);
  mesh.listPrimitives().forEach((primitive, i) => {
    const offsets = shapes[i].vertices.flatMap(({ position }) => [0, (EYE_HEIGHT - position[1]) * 0.88, 0]);
    const positions = model.accessor('VEC3', new Float32Array(offsets));
    primitive.addTarget(model.document.createPrimitiveTarget('Blink').setAttribute('POSITION', positions));
  });
  return eyes;
}

// prettier-ignore
function fez(model: Model): Node {
  const tilt = (shape: Shape): Shape => placed(shape, [0.05, 0.43, 0], [0, 0, -14]);
  const cord = tube([[0, 0.125, 0], [0.09, 0.16, 0.03], [0.112, 0.07, 0.04]], () => 0.005);
  return model.object('Fez', [
    [tilt(turned([[0, 0.125], [0.075, 0.125], [0.1, 0]])), model.material('Felt', 0xc8322b, 0.9)],
    [tilt(joined(cord, ellipsoid([0.114, 0.055, 0.04], [0.014, 0.026, 0.014]))), model.material('Tassel', 0xf5c542, 0.5)],
  ]);
}

export function monkey(): Model {
  const model = new Model();
  const { document } = model;
  const rig = document.createNode('Rig');
  const bones = new Map(BONES.map(([name]) => [name, document.createNode(name)]));
  const bone = (name: string): Node => required(bones.get(name));
  const skin = document.createSkin('Rig');
  for (const [name, parent, position] of BONES) {
    const origin = BONES.find(([other]) => other === parent)?.[2] ?? [0, 0, 0];
    (parent ? bone(parent) : rig).addChild(
      bone(name).setTranslation(vec3.subtract([0, 0, 0], position, origin) as Vec3),
    );
    skin.addJoint(bone(name));
  }
  const binds = BONES.flatMap(([, , [x, y, z]]) => toMatrix({ ...identityTransform(), translation: [-x, -y, -z] }));
  skin.setInverseBindMatrices(model.accessor('MAT4', new Float32Array(binds)));

  const textured = (name: string, png: Uint8Array) =>
    model.material(name, 0xffffff, 0.9).setBaseColorTexture(model.texture(name.toLowerCase(), png));
  const body = model.object(
    'Body',
    [
      [fur(), textured('Fur', furImage())],
      [bareSkin(), model.material('Skin', 0xf0c49a, 0.65)],
      [mouthAndNose(), model.material('Mouth', 0x4a2418, 0.8)],
      [scarf(), textured('Scarf', scarfImage())],
    ],
    [...bones.keys()],
  );
  const eyes = addEyes(model, [...bones.keys()]);
  model.scene.addChild(rig.addChild(body.setSkin(skin)).addChild(eyes.setSkin(skin)));
  rig.setExtras({ health: 100, walkSpeed: 1.4 });
  bone('Head').addChild(fez(model));
  bone('Hand.R').addChild(
    bananaObject(model).setTranslation([-0.025, -0.075, 0.04]).setRotation([0, 0.7071, 0, 0.7071]),
  );

  for (const [name, seconds, poseAt] of MONKEY_CLIPS) {
    const clip = document.createAnimation(name);
    for (const [boneName, node] of bones) {
      model.animate(clip, seconds, node, 'rotation', (phase) => poseAt(phase).turns[boneName] ?? [0, 0, 0]);
    }
    const [, height] = bone('Hips').getTranslation();
    model.animate(clip, seconds, bone('Hips'), 'translation', (phase) => [0, height + (poseAt(phase).lift ?? 0), 0]);
    model.animate(clip, seconds, eyes, 'weights', (phase) => [poseAt(phase).blink ?? 0]);
  }
  return model;
}
