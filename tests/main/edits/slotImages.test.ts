import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles, readFiles, writeFiles } from '../../support/files';
import { coloredQuad } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { TestProject } from '../../support/project';

const PAINT = 'Models/A.materials/Paint.j3m';
const MOSS = 'Models/maps/moss.color.dds';
const parameters = { BaseColorMap: { image: 'maps/moss.png' }, NormalMap: { image: 'maps/bumps.png' } };
const FILES = {
  'A.glb': coloredQuad([1, 1, 1, 1]),
  'A.glb.import.json': JSON.stringify({ version: 1, materials: { Paint: { parameters } } }),
  'maps/moss.png': photoPng(),
  'maps/bumps.png': photoPng(3),
};

test("an edit's image is converted for its slot, alike in a clone, and followed when it changes or goes", () => {
  const [project, clone] = [new TestProject(FILES), new TestProject(FILES)];
  expect(project.reimport()['A.glb']).toMatchObject({ status: 'converted', warnings: [] });
  expect(project.output(PAINT)).toMatch(/moss\.color\.dds"[^]*bumps\.normal\.dds"/);
  clone.reimport();
  const first = readFiles(project.assets);
  expect([PAINT, MOSS].map((path) => readFiles(clone.assets)[path])).toEqual([first[PAINT], first[MOSS]]);

  project.write({ 'maps/moss.png': photoPng(40) });
  expect(project.reimport()['A.glb'].reason).toBe('moss.png changed');
  expect(readFiles(project.assets)[MOSS]).not.toEqual(first[MOSS]);

  rmSync(join(project.folder, 'maps/moss.png'));
  expect(project.reimport()['A.glb'].warnings.join()).toMatch(/maps\/moss\.png, which is not in the export folder/);
});

test('a hand edit of the slot keeps its image', () => {
  const project = new TestProject(FILES);
  project.reimport();
  writeFiles(project.assets, { [PAINT]: project.output(PAINT).replace(/WrapRepeat(_S)?/, 'WrapEdgeClamp$1') });
  project.reimport();
  const sidecar = JSON.parse(readFileSync(join(project.folder, 'A.glb.import.json'), 'utf8'));
  expect(sidecar.materials.Paint.parameters.BaseColorMap).toMatchObject({ image: 'maps/moss.png', wrapS: 'EdgeClamp' });
  expect(listFiles(project.assets)).toContain(MOSS);
});
