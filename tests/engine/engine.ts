import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect } from 'vitest';
import { scratchFolder } from '../support/files';
import type { Gltf } from '../support/gltf';
import { texelAt } from '../support/images';
import { TestProject } from '../support/project';
import { engineFolder, javaFlags } from './install';

export const VERSIONS = ['3.9.0-stable', '3.6.1-stable'];

export const HEADLIGHT = [{ direction: [0, 0, -1], color: [1, 1, 1] }];

/** Runs one engine for the tests around it. Any warning or error that it logs fails the test. */
export function useEngine(version: string) {
  let java, lines;
  let log = '';
  beforeAll(() => {
    const folder = engineFolder(version);
    java = spawn('java', [...javaFlags(folder), 'EngineProbe'], {
      cwd: scratchFolder(),
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    });
    java.stdin.on('error', (error) => (log += error));
    java.stderr.on('data', (text) => (log += text));
    lines = createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  });
  afterAll(() => void java?.kill());

  async function load(root: string, model: string, options: any = {}) {
    java.stdin.write(`${JSON.stringify({ root, model, ...options })}\n`);
    let line;
    do line = await lines.next();
    while (!line.done && !line.value.startsWith('reply '));
    if (line.done) throw new Error(`The engine stopped:\n${log}`);
    const { complaints, spatials, pixels } = JSON.parse(line.value.slice('reply '.length));
    expect(complaints, model).toEqual([]);
    const size = options.size ?? 64;
    const image = { width: size, height: size, data: Buffer.from(pixels, 'base64') };
    return {
      spatials,
      image,
      find: (name: string) => spatials.slice(1).find((spatial) => spatial.name === name),
      /** By shares of the picture, from its top left. */
      colorAt: (x: number, y: number) =>
        texelAt(image, Math.floor(x * size), size - 1 - Math.floor(y * size)).slice(0, 3),
    };
  }

  /** Converts the model with the command line, and gives a function that loads it. */
  function open(model: Gltf | Uint8Array, ...flags: string[]) {
    const project = new TestProject({ 'Model.glb': model instanceof Uint8Array ? model : model.glb() });
    expect(project.reimport(...flags)['Model.glb']).toMatchObject({ status: 'converted' });
    return (options = {}) => load(project.assets, 'Models/Model.j3o', options);
  }

  return { load, open };
}

export function expectColor(actual: number[], wanted: number[], tolerance = 4) {
  const apart = Math.max(...wanted.map((value, i) => Math.abs(value - actual[i])));
  expect(apart, `${actual} should be ${wanted}`).toBeLessThanOrEqual(tolerance);
}
