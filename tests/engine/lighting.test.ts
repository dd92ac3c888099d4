import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readFiles, scratchFolder, writeFiles } from '../support/files';
import { quadWith } from '../support/gltf';
import { COMPASS, hdrOf, SUNNY } from '../support/panoramas';
import { TestProject } from '../support/project';
import { expectColor, useEngine, VERSIONS } from './engine';
import { startGame } from './game';
import { classPathOf, engineFolder } from './install';

const quad = (pbr) => quadWith(() => ({ pbr })).glb();
const sidecar = (settings) => JSON.stringify({ version: 1, settings });

function environments() {
  const project = new TestProject({
    ...{
      'Compass.hdr': hdrOf(COMPASS),
      'Sunny.hdr': hdrOf(SUNNY, 512),
      'Sunny.hdr.import.json': sidecar({ sun: true }),
    },
    'Mirror.glb': quad({ baseColorFactor: [0.1, 0.1, 0.1, 1], metallicFactor: 1, roughnessFactor: 0 }),
    'Chalk.glb': quad({ baseColorFactor: [0.5, 0.5, 0.5, 1], metallicFactor: 0, roughnessFactor: 1 }),
  });
  expect(project.reimport().exit).toBe(0);
  return project;
}

describe.each(VERSIONS)('jME %s', (version) => {
  const engine = useEngine(version);

  test('draws the sky on every side, far from the origin too, and lights what is attached below', async () => {
    const { assets } = environments();
    const view = { fieldOfView: 30, eye: [500, 0, 0] };
    const sides = {
      '505,0,0': [255, 99, 99],
      '500,5,-1': [99, 255, 99],
      '500,0,5': [99, 99, 255],
      '495,0,0': [99, 99, 99],
    };
    for (const [target, color] of Object.entries(sides)) {
      const { colorAt } = await engine.load(assets, 'Models/Compass.j3o', {
        ...view,
        target: target.split(',').map(Number),
      });
      expectColor(colorAt(0.5, 0.5), color);
    }

    const shown = async (model, below) =>
      (await engine.load(assets, `Models/${model}.j3o`, { below: `Models/${below}.j3o`, fieldOfView: 30 })).colorAt(
        0.5,
        0.5,
      );
    // A tenth of four is 0.4, which only a probe that keeps values above one can give.
    expectColor(await shown('Mirror', 'Compass'), [30, 30, 172], 5);
    // Half of the sky's 0.125, and of the sun's 3 / pi at 45 degrees. jME 3.6.1 adds a strong highlight.
    expectColor(await shown('Chalk', 'Sunny'), [170, 170, 170], version.startsWith('3.6') ? 12 : 4);
  });

  test("the README's lines show a lit monkey that moves", async () => {
    const project = new TestProject(readFiles('resources/sample/Jungle'));
    project.reimport();
    const lines = /```java\n(.*?)```/s.exec(readFileSync('README.md', 'utf8'))[1];
    const imports = ['anim', 'asset', 'scene'].map((name) => `import com.jme3.${name}.*;`).join('');
    const source = `${imports} public class Program { public static void run(AssetManager assetManager, Node rootNode) {${lines}} }`;
    const program = writeFiles(scratchFolder(), { 'Program.java': source });
    execFileSync('javac', ['-cp', classPathOf(engineFolder(version)), join(program, 'Program.java')]);

    const view = { program, fieldOfView: 30, eye: [1, 1, 4], target: [0, 0.8, 0] };
    const draw = async (seconds) => (await engine.load(project.assets, '', { ...view, seconds })).image.data;
    const [early, late] = [await draw(0.5), await draw(0.8)];
    const reds = early.filter((value, i) => i % 4 === 0 && value > 0);
    expect(reds.length).toBeGreaterThan(400);
    expect(reds.reduce((sum, value) => sum + value, 0) / reds.length).toBeGreaterThan(90);
    expect(early.filter((value, i) => Math.abs(value - late[i]) > 30).length).toBeGreaterThan(100);
  });

  test('Scenes.attach lets a probe light the whole scene, until it is detached', async () => {
    const game = startGame(version, environments().assets);
    const onTop = async (request) => (await game.ask(request)).spatials[0].lights.map(({ name }) => name);
    expect(await onTop({ add: 'Models/Sunny.j3o' })).toEqual(['Probe', 'Sun']);
    expect(await onTop({ clear: true })).toEqual([]);
  });
});
