import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate as letVitestReport } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFiles, readFiles } from '../support/files';
import { coloredQuad, quadWith, texturedQuad } from '../support/gltf';
import { flatPng } from '../support/images';
import { TestProject } from '../support/project';
import {
  cleanBuildOf,
  copyOf,
  expectNothingNamedMissing,
  expectTidy,
  IS_THOROUGH,
  reimportWith,
  WRITES,
} from './faulty';

const PATIENCE_MS = IS_THOROUGH ? 900_000 : 120_000;
const image = (shade: number) => flatPng([shade * 50, 0, 0]);
const painted = (shade: number, name: string) =>
  quadWith((gltf) => ({ pbr: { baseColorTexture: gltf.texture(image(shade)) } }), name).glb();
const killedAfter = (after: number) => ({ calls: WRITES, after, action: 'kill' });

test(
  'killed at any write, it tears nothing, and the next run ends as an undisturbed one does',
  { timeout: PATIENCE_MS },
  async () => {
    const split = JSON.stringify({ version: 1, settings: { split: 'objects' } });
    const start = new TestProject({
      'Changed.glb': painted(1, 'Old'),
      'Gone.glb': painted(2, 'Paint'),
      'Gone.glb.import.json': split,
      'Case.glb': coloredQuad([1, 0, 0, 1]),
    });
    start.reimport();
    const before = readFiles(start.assets);
    for (const name of ['Gone.glb', 'Gone.glb.import.json']) rmSync(join(start.folder, name));
    renameSync(join(start.folder, 'Case.glb'), join(start.folder, 'case.glb'));
    const after = cleanBuildOf(start.write({ 'Changed.glb': painted(3, 'New'), 'New.glb': painted(4, 'Paint') }));

    let kills = 0;
    for (let writes = 0; ; writes += IS_THOROUGH ? 1 : 7, kills++) {
      await letVitestReport();
      const project = copyOf(start);
      if (!reimportWith(project, killedAfter(writes)).signal) break;
      const torn = Object.entries(readFiles(project.assets)).filter(
        ([path, bytes]) => !path.endsWith('.jme-tmp') && !before[path]?.equals(bytes) && !after[path]?.equals(bytes),
      );
      expect(torn, `after ${writes} writes`).toEqual([]);
      expectNothingNamedMissing(project);
      expect(project.reimport().exit).toBe(0);
      expectTidy(project, after);
    }
    expect(kills).toBeGreaterThan(8);
  },
);

test(
  'after any history of edits, renames, deletions and kills, the result equals a clean build',
  { timeout: PATIENCE_MS },
  async () => {
    const source = fc.constantFrom('A.glb', 'B.glb', 'b.glb', 'props/A.glb');
    const shade = fc.nat(3);
    const step = fc.oneof(
      fc.tuple(fc.constant('save'), source, shade),
      fc.tuple(fc.constant('edit'), source, shade),
      fc.tuple(fc.constant('paint'), source, shade),
      fc.tuple(fc.constant('rename'), source, source),
      fc.tuple(fc.constant('delete'), source),
      fc.tuple(fc.constant('kill'), fc.nat(30)),
      fc.tuple(fc.constant('break and run'), source),
    );
    const history = fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 14 }), async (steps) => {
      await letVitestReport();
      const project = new TestProject({
        'Keep.glb': texturedQuad('shared.png'),
        'shared.png': image(0),
        'A.glb': painted(1, 'Paint'),
        'B.glb': texturedQuad('shared.png'),
      });
      const at = (path: string) => join(project.folder, path);
      project.reimport();
      for (const [kind, first, second] of steps as any[]) {
        const present = listFiles(project.folder).includes(first) && readFiles(project.folder)[first];
        if (kind === 'save')
          project.write({ [first]: second ? painted(second, `Paint${second % 2}`) : texturedQuad('shared.png') });
        if (kind === 'edit')
          project.write({
            [`${first}.import.json`]: JSON.stringify({
              version: 1,
              settings: { scale: second + 1, split: second % 2 ? 'objects' : 'none' },
            }),
          });
        if (kind === 'paint') project.write({ 'shared.png': image(second) });
        if (kind === 'rename') mkdirSync(dirname(at(second)), { recursive: true });
        if (kind === 'rename' && present) renameSync(at(first), at(second));
        if (kind === 'delete') rmSync(at(first), { force: true });
        if (kind === 'kill') reimportWith(project, killedAfter(first));
        if (kind === 'break and run' && present) project.write({ [first]: 'broken' }).reimport();
        if (kind === 'break and run' && present) project.write({ [first]: present });
        expectNothingNamedMissing(project);
      }
      expect(project.reimport().exit).toBe(0);
      expectTidy(project);
    });
    await fc.assert(history, { numRuns: IS_THOROUGH ? 60 : 5, endOnFailure: true });
  },
);

test("a clean build does not hand a deleted model's edits to its twin", () => {
  const project = new TestProject({ 'A.glb': painted(1, 'Paint'), 'Twin.glb': painted(1, 'Paint') });
  project.reimport();
  project.write({ 'A.glb.import.json': JSON.stringify({ version: 1, settings: { scale: 2 } }) }).reimport();
  rmSync(join(project.folder, 'A.glb'));
  project.reimport();
  expectTidy(project);
});
