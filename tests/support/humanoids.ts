import { mat4, quat, vec3 } from 'gl-matrix';
import { Gltf, boundTo, TRIANGLE } from './gltf';

const SIDED = { shoulder: 0, upperArm: 1, forearm: 2, hand: 3, thigh: 4, shin: 5, foot: 6, toes: 7 };
const naming =
  (centre: string[], limbs: string[], sided: (limb: string, isLeft: boolean) => string) => (part: string) => {
    const [name, side] = part.split(' ');
    return side
      ? sided(limbs[SIDED[name]], side === 'L')
      : centre[['hips', 'spine', 'chest', 'neck', 'head'].indexOf(name)];
  };

export const NAMINGS = {
  mixamo: naming(
    ['Hips', 'Spine', 'Spine1', 'Neck', 'Head'].map((name) => `mixamorig:${name}`),
    ['Shoulder', 'Arm', 'ForeArm', 'Hand', 'UpLeg', 'Leg', 'Foot', 'ToeBase'],
    (limb, isLeft) => `mixamorig:${isLeft ? 'Left' : 'Right'}${limb}`,
  ),
  rigify: naming(
    ['spine', 'spine.001', 'spine.003', 'spine.004', 'spine.006'].map((name) => `DEF-${name}`),
    ['shoulder', 'upper_arm', 'forearm', 'hand', 'thigh', 'shin', 'foot', 'toe'],
    (limb, isLeft) => `DEF-${limb}.${isLeft ? 'L' : 'R'}`,
  ),
  unreal: naming(
    ['pelvis', 'spine_01', 'spine_02', 'neck_01', 'head'],
    ['clavicle', 'upperarm', 'lowerarm', 'hand', 'thigh', 'calf', 'foot', 'ball'],
    (limb, isLeft) => `${limb}_${isLeft ? 'l' : 'r'}`,
  ),
};

/** Each part with its parent, and where it is from that in a T-pose. */
function partsOf({ thigh, shin }): [part: string, parent: string | undefined, offset: number[]][] {
  const side = (letter: string, x: number): [string, string, number[]][] => [
    [`shoulder ${letter}`, 'chest', [0.05 * x, 0.15, 0]],
    [`upperArm ${letter}`, `shoulder ${letter}`, [0.15 * x, 0, 0]],
    [`forearm ${letter}`, `upperArm ${letter}`, [0.3 * x, 0, 0]],
    [`hand ${letter}`, `forearm ${letter}`, [0.25 * x, 0, 0]],
    [`thigh ${letter}`, 'hips', [0.1 * x, -0.05, 0]],
    [`shin ${letter}`, `thigh ${letter}`, [0, -thigh, 0]],
    [`foot ${letter}`, `shin ${letter}`, [0, -shin, 0]],
    [`toes ${letter}`, `foot ${letter}`, [0, -0.08, 0.14]],
  ];
  return [
    ['hips', undefined, [0, thigh + shin + 0.13, 0]],
    ['spine', 'hips', [0, 0.1, 0]],
    ['chest', 'spine', [0, 0.2, 0]],
    ['neck', 'chest', [0, 0.2, 0]],
    ['head', 'neck', [0, 0.1, 0]],
    ...side('L', 1),
    ...side('R', -1),
  ];
}

type Stance = { turns?: Record<string, number[]>; shift?: number[] };

/** A stride of a second: it crouches, swings its limbs, and goes 1.2 m forward with a sway. */
export function stride(time: number): Stance {
  const [swing, bend] = [Math.sin(time * 2 * Math.PI) * 25, 30];
  return {
    turns: {
      ...{ hips: [0, swing / 5, 0], chest: [10, -swing / 2, 0], head: [-10, 0, 5] },
      ...{ 'thigh L': [swing - bend, 0, 0], 'shin L': [2 * bend, 0, 0], 'foot L': [-bend - swing, 0, 0] },
      ...{ 'thigh R': [-swing - bend, 0, 0], 'shin R': [2 * bend, 0, 0], 'foot R': [swing - bend, 0, 0] },
      ...{
        'upperArm L': [0, swing, -70],
        'forearm L': [0, -40, 0],
        'upperArm R': [0, swing, 70],
        'forearm R': [0, 40, 0],
      },
    },
    shift: [
      swing / 1000,
      0.84 * (Math.cos((bend * Math.PI) / 180) * Math.cos((swing * Math.PI) / 180) - 1),
      1.2 * time,
    ],
  };
}

export const A_POSE: Stance = { turns: { 'upperArm L': [0, 0, -45], 'upperArm R': [0, 0, 45] } };

/** A figure as glTF. A `seed` turns the axes of its bones at random, and `isFlat` hangs its limbs on no bone. */
export function humanoid(
  {
    nameOf = NAMINGS.mixamo,
    seed = 0,
    rest = {},
    size = 1,
    thigh = 0.42,
    shin = 0.42,
    facing = 0,
    clip = '',
    hasMesh = true,
    isFlat = false,
  } = {} as any,
) {
  const [gltf, parts] = [new Gltf(), partsOf({ thigh, shin })];
  const angle = (i: number) => (seed ? ((Math.sin(seed * 100 + i * 12.9898) * 43758.5) % 1) * 180 : 0);
  const axes = parts.map((_, i) =>
    mat4.fromQuat([] as any, quat.fromEuler([] as any, angle(3 * i), angle(3 * i + 1), angle(3 * i + 2))),
  );
  const indexOf = (part?: string) => parts.findIndex(([name]) => name === part);
  const parents = parts.map(([part, parent]) => (isFlat && /thigh|shoulder/.test(part) ? -1 : indexOf(parent)));
  const worldsIn = ({ turns = {}, shift = [0, 0, 0] }: Stance) => {
    const worlds = [];
    for (const [part, parent, offset] of parts) {
      const place = vec3.scale([] as any, parent ? offset : vec3.add([] as any, offset, shift), size);
      const local = mat4.fromRotationTranslation(
        [] as any,
        quat.fromEuler([] as any, ...((turns[part] ?? [0, 0, 0]) as [0, 0, 0])),
        place,
      );
      worlds.push(mat4.multiply([] as any, worlds[indexOf(parent)] ?? mat4.fromYRotation([] as any, facing), local));
    }
    return worlds.map((world, i) => mat4.multiply([] as any, world, axes[i]));
  };
  const localsIn = (stance: Stance) =>
    worldsIn(stance).map((world, i, all) => {
      const local = parents[i] < 0 ? world : mat4.multiply([] as any, mat4.invert([] as any, all[parents[i]]), world);
      return { translation: mat4.getTranslation([] as any, local), rotation: mat4.getRotation([] as any, local) };
    });

  localsIn(rest).forEach((transform, i) => {
    const children = [...parents.keys()].filter((child) => parents[child] === i);
    gltf.node(nameOf(parts[i][0]), { ...transform, children: children.length ? children : undefined });
  });
  const skin = gltf.skin(
    [...parts.keys()],
    worldsIn(rest).flatMap((world) => [...mat4.invert([] as any, world)]),
  );
  if (hasMesh) gltf.object('Body', { ...TRIANGLE, ...boundTo(0) }, { skin });
  const times = Array.from({ length: 31 }, (_, frame) => frame / 30);
  const frames = times.map((time) => localsIn(stride(time)));
  const channels = [...parts.keys()].flatMap((i) =>
    ['translation', 'rotation'].map((path): any => [i, path, times, frames.flatMap((frame) => frame[i][path])]),
  );
  if (clip) gltf.clip(clip, ...channels);
  return Object.assign(gltf, { parts: parts.map(([part]) => part), nameOf });
}
