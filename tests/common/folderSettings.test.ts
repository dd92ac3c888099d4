import { expect, test } from 'vitest';
import { javaThatLoads } from '@common/javaLine';
import { exclusionOf, folderLayers, pathNamedBy, patternFor, ruleOf, withExclusion } from '@common/settings/folders';
import { formRows } from '@common/settings/form';

test.each([
  ['a[1].glb', 'a1.glb'],
  ['!old', 'old'],
  ['a*', 'ab'],
  ['{a,b}', 'a'],
  ['C++(new) (2)', 'C+new 2'],
  ['a|b', 'a'],
  ['Pack (1)/it’s "good"', 'Pack 1/it’s good'],
])('the pattern for %s means it and not %s', (path, other) => {
  const pattern = patternFor(path);
  expect([path, `${path}/A.glb`, other].map(exclusionOf([pattern]))).toEqual([true, true, false]);
  expect(pathNamedBy(pattern)).toBe(path);
  expect(folderLayers({}, { [ruleOf({}, path)]: { scale: 2 } })(`${path}/A.glb`)).toEqual({ scale: 2 });
});

test('including takes a pattern away, or makes an exception to a wider one', () => {
  expect(withExclusion(['./wip/', 'old'], ['wip'], false)).toEqual(['old']);
  const excepted = withExclusion(['wip'], ['wip/A.glb'], false);
  expect(excepted).toEqual(['wip', '!wip/A.glb']);
  expect(withExclusion(excepted, ['wip/A.glb', 'B.glb'], true)).toEqual(['wip', 'B.glb']);
});

const PROJECT = {
  defaults: { scale: 2, physics: true },
  folders: { 'props/': { scale: 3, origin: 'bottom' }, '**/big': { batch: true }, 'props/big': { origin: 'center' } },
} as const;
const rowsOf = (owner: object, values = {}, asset = undefined) =>
  Object.fromEntries(formRows(PROJECT, owner, values, { asset, hasAndroidRoot: false }).map((row) => [row.key, row]));

test('each setting of an asset tells where its value comes from, and what a reset would give', () => {
  expect(rowsOf({ source: 'props/big/A.glb' }, { origin: 'keep' })).toMatchObject({
    lod: { value: 'none', origin: 'default' },
    physics: { value: true, origin: 'project' },
    scale: { value: 3, origin: { rule: 'props/' } },
    batch: { value: true, origin: { rule: '**/big' } },
    origin: { value: 'keep', origin: 'own', inherited: { value: 'center', origin: { rule: 'props/big' } } },
  });
});

test('a folder inherits from above, and not from itself', () => {
  const rule = ruleOf(PROJECT.folders, 'props');
  expect(rowsOf({ rule, folder: 'props' }, PROJECT.folders[rule]).scale).toMatchObject({
    origin: 'own',
    inherited: { value: 2, origin: 'project' },
  });
});

test('a setting has a row only where it applies, or where the asset has set it', () => {
  const crate = { kind: 'model', isFromBlender: false, hasBones: false, hasTextures: false, hasClips: false };
  const keys = (values: object) => Object.keys(rowsOf({ source: 'A.glb' }, values, crate));
  expect(keys({}).filter((key) => /texture|clip|bake|bones|^quality|target/i.test(key))).toEqual([]);
  expect(keys({ maxTextureSize: 64 })).toContain('maxTextureSize');
});

test('the Java line fits the kind, and quotes the path', () => {
  expect(javaThatLoads({ kind: 'image', outputs: ['ui/"a".dds'] })).toBe('assetManager.loadTexture("ui/\\"a\\".dds")');
  expect(javaThatLoads({ kind: 'model', outputs: ['A.j3o', 'A.j3m'] })).toBe('assetManager.loadModel("A.j3o")');
});
