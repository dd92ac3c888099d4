import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Pose } from '@common/animation/pose';
import { harmonicsAt } from '@common/lighting/probe';
import { axisOf } from '@common/math/transform';
import { subtree } from '@common/scene/tree';
import { readDds } from '@main/formats/dds/dds';
import { readJ3o } from '@main/formats/j3o/read';
import { listFiles } from '../../support/files';
import { texturedQuad } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { COMPASS, exrOf, hdrOf, SUNNY } from '../../support/panoramas';
import { cli, statuses, TestProject } from '../../support/project';

const sidecar = (settings) => JSON.stringify({ version: 1, settings });
const lit = (lighting, more = {}) => ({ 'jme-studio.json': JSON.stringify({ version: 1, lighting, ...more }) });

function open(project, name) {
  const { root } = readJ3o(readFileSync(join(project.assets, `Models/${name}.j3o`)), () => undefined);
  const part = (key): any => subtree(root).find((node) => node[key]);
  const matte = (...normal: [number, number, number]) =>
    [0, 1, 2].map((c) =>
      harmonicsAt(...normal).reduce((sum, term, i) => sum + term * part('probe').probe.harmonics[i][c], 0),
    );
  return { root, part, matte, names: root.children.map(({ name: each }) => each) };
}

const strongest = (color) => 'rgb'[color.indexOf(Math.max(...color))];

describe('a panorama', () => {
  test('becomes a probe and a sky, alike from .hdr and .exr, by its strength and rotation', async () => {
    const project = new TestProject({
      'a.hdr': hdrOf(COMPASS),
      'b.EXR': await exrOf(COMPASS, 128, 'piz', 'f16'),
      'c.hdr': hdrOf(COMPASS),
      'c.hdr.import.json': sidecar({ strength: 2, rotation: 90, sky: false }),
    });
    expect(project.reimport()['a.hdr']).toMatchObject({ outputs: ['Models/a.j3o'], warnings: [] });
    const [a, b, c] = ['a', 'b', 'c'].map((name) => open(project, name));
    expect([a.names, c.names]).toEqual([['Probe', 'Sky'], ['Probe']]);
    expect([a.matte(1, 0, 0), a.matte(0, 1, 0), a.matte(0, 0, 1)].map(strongest)).toEqual(['r', 'g', 'b']);
    expect(a.matte(1, 0, 0)[0]).toBeCloseTo(0.125 + 3.875 * (1 - 0.7 ** 2), 1);
    expect(b.matte(1, 0, 0)[0]).toBeCloseTo(a.matte(1, 0, 0)[0], 1);
    expect(c.matte(0, 0, 1)[0]).toBeCloseTo(2 * a.matte(1, 0, 0)[0], 2);
  });

  test('gives its sun to a directional light on request, and no light is lost or doubled', () => {
    const project = new TestProject({
      ...{ 'a.hdr': hdrOf(SUNNY, 512), 'a.hdr.import.json': sidecar({ sun: true }) },
      ...{ 'b.hdr': hdrOf(() => [1, 1, 1]), 'b.hdr.import.json': sidecar({ sun: true }) },
    });
    expect(project.reimport()['b.hdr'].warnings).toEqual([expect.stringContaining('no sun')]);
    const { root, part, matte } = open(project, 'a');
    expect(part('light').light.color[0]).toBeCloseTo(3 / Math.PI, 1);
    expect(axisOf(new Pose(root).world(part('light')), 2).map((each) => Math.round(each * 10) + 0)).toEqual([0, 7, 7]);
    expect(matte(0, Math.SQRT1_2, Math.SQRT1_2)[0]).toBeCloseTo(0.125, 2);
  });

  test('of 4096 by 2048 adds less than 12 MB', () => {
    const header = Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2048 +X 4096\n');
    const project = new TestProject({ 'a.hdr': Buffer.concat([header, Buffer.alloc(4096 * 2048 * 4, 128)]) });
    expect(readFileSync(join(project.assets, project.reimport()['a.hdr'].outputs[0])).length).toBeLessThan(12e6);
  });

  test('that is bad gets a clear message or is repaired, and the others go on', async () => {
    const project = new TestProject({
      'square.hdr': hdrOf(COMPASS, 64, 64),
      'short.hdr': hdrOf(COMPASS).subarray(0, 5000),
      'cut.exr': (await exrOf(COMPASS)).subarray(0, 700),
      'photo.hdr': photoPng(),
      'huge.hdr': Buffer.from('#?RADIANCE\n\n-Y 50000 +X 100000\n'),
      'nan.exr': await exrOf((x, y) => (y > 0.999 ? [NaN, -5, Infinity] : [0.5, 0.5, 0.5])),
    });
    const report = project.reimport();
    expect(report['square.hdr']).toMatchObject({
      outputs: [],
      warnings: [expect.stringMatching(/64 x 64.*no panorama/)],
    });
    for (const source of ['short.hdr', 'cut.exr']) expect(report[source].error).toMatch(`${source}: It is cut short`);
    expect(report['photo.hdr'].error).toMatch('no HDR or EXR image');
    expect(report['huge.hdr'].error).toMatch('Scale it down');
    expect(report['nan.exr'].warnings).toEqual([expect.stringContaining('128 pixels with negative, endless or')]);
    for (const light of open(project, 'nan').matte(0, 1, 0)) expect(light).toBeCloseTo(0.5, 2);
  });

  test('is no asset while a model uses it as a texture', () => {
    const model = { 'm.obj': 'mtllib m.mtl\nusemtl A\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n' };
    const mtl = (map) => ({ 'm.mtl': `newmtl A\nKd 1 1 1\n${map}\n` });
    const project = new TestProject({ ...model, ...mtl('map_Kd glow.hdr'), 'glow.hdr': hdrOf(COMPASS) });
    const first = project.reimport();
    expect(statuses(first)).toEqual({ 'm.obj': 'converted' });
    expect(first['m.obj'].warnings).toEqual([expect.stringContaining('values above 1 are cut off')]);
    expect(statuses(project.write(mtl('')).reimport())).toEqual({ 'glow.hdr': 'converted', 'm.obj': 'converted' });
    expect(statuses(project.reimport())).toEqual({ 'glow.hdr': 'unchanged', 'm.obj': 'unchanged' });
    expect(project.write(mtl('map_Kd glow.hdr')).reimport()['glow.hdr']).toMatchObject({ status: 'removed' });
    expect(listFiles(project.assets)).not.toContain('Models/glow.j3o');
  });

  test('leaves a model of the same name its path', () => {
    const report = new TestProject({ 'a.hdr': hdrOf(COMPASS), 'a.glb': texturedQuad(photoPng()) }).reimport();
    expect([report['a.glb'].outputs[0], report['a.hdr'].outputs[0]]).toEqual(['Models/a.j3o', 'Models/a.hdr.j3o']);
  });

  test('is cut to 8 bits of sRGB by "texture", which says so', () => {
    const { folder } = new TestProject({ 'a.hdr': hdrOf(() => [4, 0.5, 0], 32) });
    const { stderr, stdout } = cli('texture', join(folder, 'a.hdr'), join(folder, 'a.dds'), '--json');
    expect(stderr).toMatch('values above 1 are cut off');
    expect(JSON.parse(stdout).warnings).toHaveLength(1);
    expect([...readDds(readFileSync(join(folder, 'a.dds'))).levels[0].subarray(0, 3)]).toEqual([255, 188, 0]);
  });
});

describe("the project's lighting", () => {
  test('is a preset, or an environment with its settings, and goes when it is no longer asked for', () => {
    const project = new TestProject({ ...lit('studio'), 'sky/a.hdr': hdrOf(COMPASS) });
    expect(project.reimport()['jme-studio.json'].outputs).toEqual(['Models/Lighting.j3o']);
    expect(open(project, 'Lighting').names).toEqual(['Probe', 'Sun']);
    project.write(lit('night')).reimport();
    expect(open(project, 'Lighting').names).toEqual(['Probe', 'Sky', 'Sun']);
    project.write(lit('sky/a.hdr')).reimport();
    const report = project.write({ 'sky/a.hdr.import.json': sidecar({ rotation: 90 }) }).reimport();
    expect(statuses(report)).toEqual({ 'sky/a.hdr': 'converted', 'jme-studio.json': 'converted' });
    expect(strongest(open(project, 'Lighting').matte(0, 0, 1))).toBe('r');
    project.write(lit('none')).reimport();
    expect(listFiles(project.assets)).toEqual(['Models/sky/a.j3o']);
  });

  test('says what it may name, and runs no scripts', () => {
    const project = new TestProject({
      ...lit('sunny', { scripts: ['s.js'] }),
      's.js': 'throw 1',
      'a.hdr': hdrOf(COMPASS),
    });
    const report = project.reimport();
    expect(report['jme-studio.json'].error).toMatch(/"sunny" is neither a preset nor a file. Name "studio"/);
    expect(report['a.hdr'].status).toBe('converted');
  });

  test('does not keep an emptied folder from being noticed', () => {
    const model = texturedQuad(photoPng());
    const project = new TestProject({ ...lit('studio'), 'a.glb': model, 'b.glb': model });
    project.reimport();
    for (const name of ['a.glb', 'b.glb']) rmSync(join(project.folder, name));
    expect(project.reimport()['a.glb'].error).toMatch('no models at all');
  });
});
