import { cpSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readJ3m } from '@main/formats/j3m/read';
import { readJ3o } from '@main/formats/j3o/read';
import { listFiles, readFiles, touchedSince, writeFiles, writeStamps } from '../../support/files';
import { Gltf, QUAD, TRIANGLE } from '../../support/gltf';
import { flatPng } from '../../support/images';
import { TestProject } from '../../support/project';

const [RED, BLUE] = [
  [1, 0, 0, 1],
  [0, 0, 1, 1],
];
const PAINT = 'Models/Car.materials/Paint.j3m';

function car({ color = RED, paint = 'Paint', door = 'Door', doorAt = 0, clip = 'Open', extra = {} } = {}) {
  const gltf = new Gltf();
  const baseColorTexture = gltf.texture(flatPng([9, 9, 9]), { wrapS: 33648, magFilter: 9728 });
  gltf.object('Body', { ...QUAD, material: gltf.material(paint, { baseColorFactor: color, baseColorTexture }, extra) });
  gltf.object(
    door,
    { ...TRIANGLE, material: gltf.material('Glass') },
    { translation: [doorAt, 0, 0], extras: { hits: 1 } },
  );
  return gltf.clip(clip, [1, 'scale', [0, 1], [1, 1, 1, 2, 2, 2]]).glb();
}

function edited(edits: object = { materials: { Paint: { parameters: { Roughness: 0.25 } } } }) {
  const project = new TestProject({
    'Car.glb': car(),
    'Car.glb.import.json': JSON.stringify({ version: 1, ...edits }),
  });
  expect(project.reimport()['Car.glb']).toMatchObject({ status: 'converted', warnings: [] });
  return project;
}

function plain() {
  const project = new TestProject({ 'Car.glb': car() });
  project.reimport();
  return project;
}

const parametersOf = (project: TestProject, path = PAINT): any => readJ3m(project.output(path)).parameters;
const sidecar = (project: TestProject, source = 'Car.glb') =>
  JSON.parse(readFileSync(join(project.folder, `${source}.import.json`), 'utf8'));
const editByHand = (project: TestProject, from: string | RegExp, to: string) =>
  writeFiles(project.assets, { [PAINT]: project.output(PAINT).replace(from, to) });

function cloneOf(project: TestProject, withOutputs = false) {
  const clone = new TestProject();
  cpSync(project.folder, clone.folder, { recursive: true, filter: (path) => !path.endsWith('.jme-studio') });
  if (withOutputs) cpSync(project.assets, clone.assets, { recursive: true });
  return clone;
}

test("roughness from the studio and colour from Blender both hold, ten times over and on a teammate's clone", () => {
  const project = edited();
  for (let round = 1; round <= 10; round++) {
    project.write({ 'Car.glb': car({ color: [round / 10, 0, 0, 1] }) }).reimport();
    expect(parametersOf(project)).toMatchObject({ Roughness: 0.25, BaseColor: [round / 10, 0, 0, 1] });
  }
  const clone = cloneOf(project);
  clone.reimport();
  expect(readFiles(clone.assets)).toEqual(readFiles(project.assets));
  expect(sidecar(clone)).toEqual(sidecar(project));
  expect(sidecar(project).materials).toEqual({ Paint: { parameters: { Roughness: 0.25 } } });
});

test('an edit of one value rewrites one file and changes one line of it', () => {
  const project = plain();
  const [stamps, text] = [writeStamps(project.assets), project.output(PAINT)];
  project
    .write({
      'Car.glb.import.json':
        '{ "version": 1, "later": [1], "materials": { "Paint": { "parameters": { "Roughness": 0.25 } } } }',
    })
    .reimport();
  expect(touchedSince(stamps, project.assets)).toEqual([PAINT]);
  expect(
    project
      .output(PAINT)
      .split('\n')
      .filter((line) => !text.includes(line) && !line.startsWith('//')),
  ).toEqual(['        Roughness : 0.25']);
  expect([sidecar(project).later, project.reimport()['Car.glb'].status]).toEqual([[1], 'unchanged']);
});

describe('renames in Blender', () => {
  test('a material is followed, even when it was recoloured too, and on a clone', () => {
    const project = cloneOf(edited()).write({ 'Car.glb': car({ paint: 'Lacquer', color: BLUE }) });
    expect(project.reimport()['Car.glb'].warnings).toEqual([
      'The material "Paint" is now called "Lacquer", and its edits have followed.',
    ]);
    expect(parametersOf(project, 'Models/Car.materials/Lacquer.j3m').Roughness).toBe(0.25);
    expect([Object.keys(sidecar(project).materials), project.reimport()['Car.glb'].status]).toEqual([
      ['Lacquer'],
      'unchanged',
    ]);
  });

  test('an object and a clip are followed, wherever edits name them', () => {
    const project = edited({
      objects: { Door: { userData: { hits: { type: 'int', value: 9 } } } },
      settings: { clips: { Open: { loop: false } } },
      animation: { groups: [{ node: 'Door', channels: [{ name: 'A', clip: 'Open', mask: ['Door'] }] }] },
    });
    project.write({ 'Car.glb': car({ door: 'Hatch', doorAt: 3, clip: 'Swing' }) }).reimport();
    const { root } = readJ3o(readFileSync(join(project.assets, 'Models/Car.j3o')), () => null);
    expect(root.children[1]).toMatchObject({ name: 'Hatch', userData: { hits: { value: 9 } } });
    expect(JSON.parse(root.userData['jmeStudio.animation'].value as string)).toMatchObject({
      loops: { Swing: false },
      groups: [{ node: 'Hatch', channels: [{ clip: 'Swing', mask: ['Hatch'] }] }],
    });
  });

  test.each(['at once', 'by a new export, with the old one deleted later'])('the file is followed %s', (how) => {
    const project = edited();
    project.write({ 'cars/Truck.glb': car() });
    if (how !== 'at once') project.reimport();
    rmSync(join(project.folder, 'Car.glb'));
    expect(project.reimport()['cars/Truck.glb'].warnings).toEqual([
      'It was Car.glb before, and its edits have followed.',
    ]);
    expect(parametersOf(project, 'Models/cars/Truck.materials/Paint.j3m').Roughness).toBe(0.25);
    expect(listFiles(project.folder).filter((name) => name.endsWith('.import.json'))).toEqual([
      'cars/Truck.glb.import.json',
    ]);
  });

  test('with two equal heirs, the edits stay where they are', () => {
    const project = edited().write({ 'B.glb': car() });
    renameSync(join(project.folder, 'Car.glb'), join(project.folder, 'A.glb'));
    project.reimport();
    expect([sidecar(project).materials.Paint, parametersOf(project, 'Models/A.materials/Paint.j3m').Roughness]).toEqual(
      [{ parameters: { Roughness: 0.25 } }, 1],
    );
  });

  test('an edit with no clear match is kept as an orphan, and applies again when its material is back', () => {
    const project = edited();
    const other = new Gltf();
    other.object('Wheel', { POSITION: [5, 0, 0, 6, 0, 0, 5, 1, 0], material: other.material('Rubber') });
    expect(project.write({ 'Car.glb': other.glb() }).reimport()['Car.glb'].warnings).toEqual([
      expect.stringMatching(/no longer has the material "Paint".*kept/),
    ]);
    expect(parametersOf(project, 'Models/Car.materials/Rubber.j3m').Roughness).toBe(1);
    project.write({ 'Car.glb': car() }).reimport();
    expect(parametersOf(project).Roughness).toBe(0.25);
  });

  test('an edit that the material has no place for any more is held back, so that the model still loads', () => {
    const project = edited().write({ 'Car.glb': car({ extra: { extensions: { KHR_materials_unlit: {} } } }) });
    expect(project.reimport()['Car.glb'].warnings).toEqual([expect.stringMatching(/Roughness does not suit/)]);
    expect([parametersOf(project).Roughness, sidecar(project).materials.Paint.parameters.Roughness]).toEqual([
      undefined,
      0.25,
    ]);
  });
});

describe('a hand edit of a generated .j3m', () => {
  test('is adopted as that one difference, beside a change in Blender', () => {
    const project = plain();
    const { BaseColorMap } = parametersOf(project);
    editByHand(project, 'Roughness : 1', 'Roughness : 0.30');
    const report = project.write({ 'Car.glb': car({ color: BLUE }) }).reimport();
    expect(report['Car.glb'].warnings).toEqual([expect.stringContaining('(Roughness) is now one of')]);
    expect(sidecar(project).materials).toEqual({ Paint: { parameters: { Roughness: 0.3 } } });
    expect(parametersOf(project)).toMatchObject({ Roughness: 0.3, BaseColor: BLUE, BaseColorMap });
  });

  test('keeps texture options and a path with spaces through a later edit of another value', () => {
    const project = plain();
    writeFiles(project.assets, { 'My Maps/bump 1.png': flatPng([128, 128, 255]) });
    editByHand(project, 'Metallic : 0', 'NormalMap : Flip WrapRepeat_S MinBilinearNoMipMaps "My Maps/bump 1.png"');
    editByHand(project, 'MagNearest', 'MagBilinear');
    expect(project.reimport()['Car.glb'].reason).toBe('Paint.j3m was edited');
    const adopted = parametersOf(project);
    expect(sidecar(project).materials.Paint.parameters).toEqual({
      Metallic: null,
      BaseColorMap: { magFilter: 'Bilinear' },
      NormalMap: { path: 'My Maps/bump 1.png', flip: true, wrapT: 'EdgeClamp', minFilter: 'BilinearNoMipMaps' },
    });
    editByHand(project, 'Roughness : 1', 'Roughness : 0');
    project.reimport();
    expect(parametersOf(project)).toEqual({ ...adopted, Roughness: 0 });
    expect(readJ3o(readFileSync(join(project.assets, 'Models/Car.j3o')), () => null).root.children[0]).toHaveProperty(
      'mesh.tangents',
    );
  });

  test('that goes back to the source takes the edit away, and the sidecar with it', () => {
    const project = edited();
    editByHand(project, '0.25', '1');
    project.reimport();
    expect(listFiles(project.folder)).not.toContain('Car.glb.import.json');
  });

  test('to another definition keeps following the texture from Blender', () => {
    const project = plain();
    const { source } = parametersOf(project).BaseColorMap;
    writeFiles(project.assets, {
      [PAINT]: `Material P : Common/MatDefs/Misc/Unshaded.j3md {\n MaterialParameters {\n ColorMap : WrapMirroredRepeat_S WrapRepeat_T MagNearest ${source}\n }\n AdditionalRenderState {\n Blend Additive\n }\n}`,
    });
    project.reimport();
    expect(sidecar(project).materials.Paint).toEqual({
      definition: 'Common/MatDefs/Misc/Unshaded.j3md',
      carry: { ColorMap: 'BaseColorMap' },
      renderState: { Blend: 'Additive' },
    });
    expect([Object.keys(parametersOf(project)), listFiles(project.assets).includes(source)]).toEqual([
      ['ColorMap'],
      true,
    ]);
  });

  test('is adopted on a fresh clone too', () => {
    const clone = cloneOf(plain(), true);
    editByHand(clone, 'Roughness : 1', 'Roughness : 0.5');
    clone.reimport();
    expect([parametersOf(clone).Roughness, sidecar(clone).materials.Paint.parameters]).toEqual([
      0.5,
      { Roughness: 0.5 },
    ]);
  });

  test("is not mistaken for one when a teammate's newer output is pulled", () => {
    const [mine, theirs] = [plain(), plain()];
    theirs.write({ 'Car.glb': car({ color: BLUE }) }).reimport();
    cpSync(theirs.assets, mine.assets, { recursive: true });
    expect(mine.write({ 'Car.glb': car({ color: BLUE }) }).reimport()['Car.glb'].warnings).toEqual([]);
    expect(listFiles(mine.folder)).not.toContain('Car.glb.import.json');
  });

  test.each([
    ['Roughness 0.5', /Line 9: expected/],
    ['Rughness : 0.5', /no parameter Rughness/],
    ['Roughness : rough', /no parameter Roughness that takes this value/],
  ])('that reads %j is reported and backed up', (line, cause) => {
    const project = plain();
    editByHand(project, 'Roughness : 1', line);
    const [warning] = project.reimport()['Car.glb'].warnings;
    expect(warning).toMatch(cause);
    expect(readFileSync(join(project.folder, /kept as (.*)\.$/.exec(warning)[1]), 'utf8')).toContain(line);
    expect(parametersOf(project).Roughness).toBe(1);
  });
});

test.each(['{ "version": 1, ', '{ "version": 7 }', '{ "version": 1, "settings": { "scale": -1 } }'])(
  'the sidecar %j fails its asset and is left alone',
  (text) => {
    const project = plain().write({ 'Car.glb.import.json': text });
    expect(project.reimport()['Car.glb'].error).toMatch(/Car\.glb\.import\.json.*left as it is/);
    expect([
      readFileSync(join(project.folder, 'Car.glb.import.json'), 'utf8'),
      parametersOf(project).Roughness,
    ]).toEqual([text, 1]);
  },
);
