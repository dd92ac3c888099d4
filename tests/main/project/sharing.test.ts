import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readJ3o } from '@main/formats/j3o/read';
import { CORPUS, hasCorpus, listFiles, readFiles } from '../../support/files';
import { quadWith, texturedQuad } from '../../support/gltf';
import { flatPng } from '../../support/images';
import { Clone, json, settings } from '../../support/team';

const paint = (shade: number) => flatPng([shade * 40, 0, 0]);
const matching = (clone: Clone, pattern: RegExp) => listFiles(clone.assets).filter((path) => pattern.test(path));
const ofGame = ({ changes }: Clone) => changes.flatMap((path) => /^game\/.*?\/(Models\/[^.].*)/.exec(path)?.[1] ?? []);
const each = (names: string, model: Uint8Array) => Object.fromEntries([...names].map((name) => [`${name}.glb`, model]));

describe('the names of textures', () => {
  const embedding = (...images: [shade: number, name: string][]) =>
    quadWith((gltf) => {
      const [color, glow] = images.map(([shade, name]) => gltf.texture(paint(shade), undefined, name));
      return { pbr: { baseColorTexture: color }, extra: glow && { emissiveTexture: glow, emissiveFactor: [1, 1, 1] } };
    }).glb();

  test('repainting a palette that 15 models share changes one file of the game, and the manifest', async () => {
    const clone = await Clone.start({
      ...each('ABCDEFGHIJKLMNO', texturedQuad('maps/palette.png')),
      'maps/palette.png': paint(1),
    });
    await clone.write({ 'maps/palette.png': paint(2) }).build();
    expect([ofGame(clone), clone.changes.length]).toEqual([['Models/maps/palette.color.dds'], 3]);
  });

  test("another use of an image is another file, and the project's own settings rename none", async () => {
    const clone = await Clone.start({
      ...each('AB', texturedQuad('a.png')),
      'B.glb.import.json': json({ settings: { maxTextureSize: 4 } }),
      'C.glb': texturedQuad('a.tga'),
      'D.glb': texturedQuad('A.PNG'),
      'a.png': paint(1),
      'a.tga': paint(2),
    });
    const names = matching(clone, /dds$/);
    expect(names).toEqual([
      expect.stringMatching(/^Models\/a\.color-\w{6}\.dds$/),
      'Models/a.color.dds',
      'Models/a.tga.color.dds',
    ]);
    await clone.write(settings({ defaults: { maxTextureSize: 2, quality: 'fast' } })).build();
    expect(matching(clone, /dds$/).slice(1)).toEqual(names.slice(1));
  });

  test('none starts with an underscore, and names that would then meet stay apart', async () => {
    const images = {
      '_maps/_a.png': paint(1),
      'maps/a.png': paint(2),
      'maps/A.png': paint(3),
      '../outside/a.png': paint(4),
    };
    const models = Object.keys(images).map((path, i) => [`M${i}.glb`, texturedQuad(path)]);
    const clone = await Clone.start({ ...images, ...Object.fromEntries(models), '_E.glb': embedding([5, '_b']) });
    const textures = matching(clone, /dds$/);
    expect(new Set(textures.map((path) => readFiles(clone.assets)[path].toString('hex'))).size).toBe(5);
    expect(textures.filter((path) => !path.startsWith('Models/') || /\/_|\.\./.test(path))).toEqual([]);
  });

  test('an embedded image has its own name through a repaint, and equal ones are stored once', async () => {
    const clone = await Clone.start({ 'A.glb': embedding([1, 'Wood.png'], [2, 'Wood']) });
    expect(matching(clone, /dds$/)).toEqual(['Models/A.textures/Wood.color.dds', 'Models/A.textures/Wood.color_2.dds']);
    await clone.write({ 'A.glb': embedding([3, 'Wood.png'], [2, 'Wood']) }).build();
    expect(ofGame(clone)).toEqual(['Models/A.textures/Wood.color.dds']);
    await clone.write({ 'B.glb': embedding([3, 'Oak']) }).build();
    expect(matching(clone, /dds$/)).toEqual([
      'Models/A.textures/Wood.color_2.dds',
      expect.stringMatching(/shared-textures\/Oak\.color-/),
    ]);
    await clone.expectAsCleanBuild();
  });

  test('a repaint that reached one model only, and was taken back, is noticed', async () => {
    const clone = await Clone.start({ ...each('AB', texturedQuad('a.png')), 'a.png': paint(1) });
    await clone.write({ 'a.png': paint(2) }).build({ include: ({ state }) => state.source === 'A.glb' });
    rmSync(join(clone.folder, 'A.glb'));
    expect((await clone.write({ 'a.png': paint(1) }).build())['B.glb'].reason).toBe(
      'a file that it shares was replaced',
    );
    await clone.expectAsCleanBuild();
  });
});

describe('shared materials', () => {
  const [SHARED, EDITS] = ['Models/shared-materials/Stone.j3m', 'jme-studio.materials/Stone.json'];
  const stone = (red: number, name = 'Stone') =>
    quadWith(
      (gltf) => ({ pbr: { baseColorFactor: [red, 0, 0, 1], baseColorTexture: gltf.texture(paint(1)) } }),
      name,
    ).glb();
  const start = (files = {}) =>
    Clone.start({ ...settings({ sharedMaterials: true }), ...each('ABC', stone(1)), 'Z.glb': stone(0), ...files });
  async function edited(files = {}) {
    const clone = await start(files);
    await clone.editByHand(SHARED, 'Roughness : 1', 'Roughness : 0.3').buildAndCommit();
    return clone;
  }
  /** Gives the roughness that each model has in the game. */
  const roughness = (clone: Clone, names: string) =>
    [...names].map((name) => {
      let path;
      readJ3o(readFiles(clone.assets)[`Models/${name}.j3o`], (named) => void (path = named));
      return clone.parameters(path).Roughness;
    });

  test('equal ones of one name are one file, whose edit is made once and committed in one place', async () => {
    const clone = await start();
    expect(matching(clone, /j3m$/)).toEqual(['Models/Z.materials/Stone.j3m', SHARED]);
    const { said } = await clone.editByHand(SHARED, 'Roughness : 1', 'Roughness : 0.3').build();
    expect(said).toEqual([expect.stringContaining("one of the shared material's edits")]);
    expect(clone.changes).toEqual([
      `export/${EDITS}`,
      expect.stringMatching(/jsonl$/),
      expect.stringContaining(SHARED),
    ]);
    expect(roughness(clone, 'ABCZ')).toEqual([0.3, 0.3, 0.3, 1]);
    await clone.expectAsCleanBuild();
  });

  test('the edit holds through changes in Blender, of all its models or of some, and a rename', async () => {
    const clone = await edited();
    for (const files of [each('ABCD', stone(0.5)), each('A', stone(0.2)), each('ABCD', stone(1, 'Rock'))]) {
      await clone.write(files).build();
      expect(roughness(clone, 'ABCDZ')).toEqual([0.3, 0.3, 0.3, 0.3, 1]);
      await clone.expectAsCleanBuild();
    }
  });

  test('a model breaks away by an edit or by the setting, and two sets of one name are two files', async () => {
    const clone = await edited();
    await clone
      .write({
        'A.glb.import.json': json({ materials: { Stone: { parameters: { Roughness: 0.7 } } } }),
        'B.glb.import.json': json({ settings: { sharedMaterials: false } }),
        ...each('XY', stone(0)),
      })
      .build();
    expect(roughness(clone, 'ABCXYZ')).toEqual([0.7, 1, 0.3, 1, 1, 1]);
    expect(matching(clone, /shared-materials/)).toEqual([SHARED, SHARED.replace('Stone', 'Stone_2')]);
    await clone.expectAsCleanBuild();
  });

  test("a look builds on the shared edit, and a script changes only its own model's copy", async () => {
    const clone = await edited({
      'A.glb.import.json': json({ looks: { Steel: { materials: { Stone: { parameters: { Metallic: 1 } } } } } }),
    });
    expect(clone.parameters('Models/A.looks/Steel/Stone.j3m')).toMatchObject({ Metallic: 1, Roughness: 0.3 });
    await clone
      .write({
        ...settings({ sharedMaterials: true, scripts: [{ path: 'shine.js', for: 'B.glb' }] }),
        'shine.js': "model.getModelRoot().getChild(0).getMaterial().setFloat('Roughness', 0);",
      })
      .buildAndCommit();
    expect(roughness(clone, 'ABC')).toEqual([0.3, 0, 0.3]);
  });

  test('damaged edits fail only their models, and edits of nothing are orphans', async () => {
    const clone = await edited();
    const good = JSON.stringify(clone.read(EDITS));
    const { errors, assets } = await clone.write({ [EDITS]: `<<<<<<< HEAD\n${good}` }).build();
    expect([errors.length, errors[0], assets[3].status]).toEqual([
      3,
      expect.stringContaining(`${EDITS} holds merge conflict marks`),
      'unchanged',
    ]);
    expect([(await clone.write({ [EDITS]: good }).build()).errors, roughness(clone, 'A')]).toEqual([[], [0.3]]);
    expect((await clone.write(settings()).build()).orphans).toEqual([EDITS]);
    expect(matching(clone, /j3m$/)).toEqual([...'ABCZ'].map((name) => `Models/${name}.materials/Stone.j3m`));
  });

  test.skipIf(!hasCorpus)("the dungeon pack's 203 props have one", async () => {
    const clone = new Clone({
      ...readFiles(join(CORPUS, 'game/kaykit-dungeon')),
      ...settings({ sharedMaterials: true }),
    });
    expect((await clone.build()).errors).toEqual([]);
    expect([/j3o$/, /j3m$/, /dds$/].map((kind) => matching(clone, kind).length)).toEqual([203, 1, 1]);
  });
});
