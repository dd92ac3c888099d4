import { expect, test } from 'vitest';
import { compareVersions } from '@common/changes/compare';
import { describeDifference, describeFigures, groupDifferences } from '@common/changes/difference';
import { inventoryOf } from '@common/changes/inventory';
import { plainDetails } from '@common/edits/details';
import { noEdits } from '@common/edits/schema';
import { createGeometry, createNode, subtree } from '@common/scene/tree';

const paint = (name: string, red = 1) => ({ name, definition: 'PBR', parameters: { Red: red }, renderState: {} });

function shape(name: string, size: number, material = paint('Paint')) {
  const positions = Float32Array.of(0, 0, 0, size, 0, 0, 0, size, 0);
  const indices = Uint32Array.of(0, 1, 2);
  return createGeometry(name, { name, mode: 'Triangles', positions, indices, uvs: [], morphTargets: [] }, material);
}

const at = (x: number, spatial) => ((spatial.transform.translation = [x, 0, 0]), spatial);
const clip = (name: string, end: number) => ({
  name,
  tracks: [{ kind: 'transform', times: Float32Array.of(0, end), translation: new Float32Array(6) }],
});

function version(children, { clips = [], bones = [], looks = {}, materials = {}, files = [] } = {}) {
  const details = plainDetails(noEdits(), 'Hero.j3o');
  const skins = [{ joints: bones.flatMap((top) => subtree(top)) }];
  const scene = { root: createNode('Hero', [...children, ...bones]), skins, clips };
  const models = [inventoryOf({ scene, details, materials, model: { ...details.models[0], looks } } as any)];
  return { models, files: files.map((file) => ({ bytes: 1000, ...file })) };
}

const told = (before, after, options?) =>
  compareVersions(before, after, options).differences.map(
    (each) => `${each.breaks ? '! ' : ''}${describeDifference(each)}`,
  );

test('equal versions have no differences and no figures', () => {
  const make = () => version([shape('Body', 1)], { clips: [clip('Run', 1)], files: [{ path: 'Hero.j3o' }] });
  const comparison = compareVersions(make(), make());
  expect([comparison.differences, describeFigures(comparison)]).toEqual([[], []]);
});

test('what breaks comes first, and a mesh that replaces another is no rename', () => {
  const before = version([shape('Sword', 1), shape('Helmet', 2), shape('Body', 3)], { clips: [clip('Run', 1)] });
  const after = version([shape('Axe', 4), shape('Hat', 2), shape('Body', 5), shape('Cape', 6)], {
    clips: [clip('Jump', 2), clip('Sprint', 1)],
  });
  expect(told(before, after)).toEqual([
    '! object "Sword" is gone',
    '! object "Helmet" is renamed to "Hat"',
    '! clip "Run" is renamed to "Sprint"',
    'object "Axe" is added',
    'object "Cape" is added',
    'object "Body" is changed',
    'clip "Jump" is added',
  ]);
  const comparison = compareVersions(before, after);
  expect(describeFigures(comparison)).toEqual([{ label: 'Triangles', before: '3', after: '4' }]);
  expect(groupDifferences(comparison.differences).map(({ title }) => title)).toContain('2 objects added');
});

test('copies of one mesh are told apart by their places, and a reshaped mesh is known by its place', () => {
  const before = version([at(1, shape('A', 1)), at(2, shape('B', 1)), at(3, shape('C', 2))]);
  const after = version([at(2, shape('Y', 1)), at(1, shape('X', 1)), at(3, shape('Z', 7))]);
  expect(compareVersions(before, after).differences.map(({ name, to }) => name + to)).toEqual(['AX', 'BY', 'CZ']);
});

test('no rename is guessed where two things would fit', () => {
  const changes = compareVersions(version([shape('A', 1)]), version([shape('X', 1), shape('Y', 1)])).differences;
  expect(changes.map(({ change }) => change)).toEqual(['gone', 'added', 'added']);
});

test('a skeleton whose bones are all renamed is followed from its root, though its limbs are alike', () => {
  const rig = (prefix: string) => {
    const arm = (side: string, x: number) =>
      at(x, createNode(`${prefix}arm${side}`, [at(5, createNode(`${prefix}hand${side}`))]));
    return version([], { bones: [createNode(`${prefix}hips`, [arm('L', 1), arm('R', -1)])] });
  };
  const { differences } = compareVersions(rig(''), rig('mixamo:'));
  expect(differences.map(({ kind, name, to }) => kind === 'bone' && to === `mixamo:${name}`)).toEqual(
    Array(5).fill(true),
  );
});

test('a material is known by its values, or by what wears it', () => {
  const dressed = (a, b, c) => version([shape('A', 1, a), shape('B', 2, b), shape('C', 3, c)]);
  const before = dressed(paint('Skin', 1), paint('Cloth', 2), paint('Iron', 3));
  expect(told(before, dressed(paint('Flesh', 1), paint('Silk', 8), paint('Iron', 9)))).toEqual([
    '! material "Skin" is renamed to "Flesh"',
    '! material "Cloth" is renamed to "Silk"',
    'material "Iron" is changed',
  ]);
});

test('user data, shape keys and looks break too, and are found on a renamed object', () => {
  const face = (name: string, userData: object, key: string, look?: string) => {
    const geometry = Object.assign(shape(name, 1), { userData });
    geometry.mesh.morphTargets = [{ name: key, positions: new Float32Array(9).fill(1) }];
    return version([geometry], { looks: look ? { [look]: {} } : {} });
  };
  const before = face(
    'Face',
    { hp: { type: 'int', value: 3 }, team: { type: 'string', value: 'red' } },
    'Smile',
    'Old',
  );
  expect(told(before, face('Head', { hp: { type: 'float', value: 3 } }, 'Grin'))).toEqual([
    '! object "Face" is renamed to "Head"',
    '! shape key "Smile" of "Face" is renamed to "Grin"',
    '! user data key "team" of "Face" is gone',
    '! user data key "hp" of "Face" has another type',
    '! look "Old" is gone',
  ]);
});

test('a path goes unless another asset keeps it, or a bake will bring it back', () => {
  const files = [{ path: 'Hero.j3o' }, { path: 'light.dds' }, { path: 'wood.dds', isShared: true }];
  const before = version([shape('Body', 1)], { files });
  const removed = { files: [], models: [] };
  expect(told(before, removed)).toEqual(['! file "Hero.j3o" is gone', '! file "light.dds" is gone']);
  expect(compareVersions(before, removed).diskBytes).toEqual({ before: 3000, after: 0 });
  expect(told(before, version([shape('Body', 2)], { files: [files[0]] }), { awaitsBake: true })).toEqual([]);
});

test('a further scene is compared with the scene of the same path', () => {
  const withNight = (children) => {
    const { models, files } = version([]);
    return { files, models: [...models, { ...version(children).models[0], path: 'Night.j3o' }] };
  };
  expect(told(withNight([createNode('Moon')]), withNight([]))).toEqual(['! object "Moon" in Night.j3o is gone']);
});
