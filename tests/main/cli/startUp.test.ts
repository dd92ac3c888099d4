import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '@main/workers/pool';
import { readFiles, scratchFolder, writeFiles } from '../../support/files';
import { texturedQuad } from '../../support/gltf';
import { photoPng } from '../../support/images';
import { CLI, TestProject } from '../../support/project';

const FILES = { 'Wall.glb': texturedQuad(photoPng()) };

/** A copy of the built command line, in another place than the one that it was compiled in. */
function install() {
  const home = scratchFolder();
  cpSync('out/main', join(home, 'out/main'), { recursive: true });
  for (const name of ['node_modules', 'resources']) symlinkSync(resolve(name), join(home, name), 'junction');
  const [runtime] = readdirSync(join(home, 'out/main/compiled'));
  return { out: join(home, 'out/main'), compiled: join(home, 'out/main/compiled', runtime) };
}

function outputsOf(out: string, ...nodeFlags: string[]) {
  const { folder, assets } = new TestProject(FILES);
  const command = [...nodeFlags, join(out, 'cli.js'), 'reimport', folder, '--out', assets];
  expect(spawnSync(process.execPath, command).status).toBe(0);
  return readFiles(join(assets, 'Models'));
}

let expected: ReturnType<typeof readFiles>;
beforeAll(() => void (expected = outputsOf(resolve('out/main'))));

test('the Node that ran the build accepts the compiled code of every chunk, wherever it is installed', () => {
  const { out } = install();
  const { CHUNK_NAME } = createRequire(import.meta.url)(join(out, 'codeCache.js'));
  const chunks = readdirSync(out).filter((file) => CHUNK_NAME.test(`./${file}`));
  const script = `const { compileChunk, cacheFileOf } = require('./codeCache.js');
    for (const chunk of process.argv.slice(1))
      console.log(compileChunk(chunk, fs.readFileSync(cacheFileOf(chunk))).cachedDataRejected);`;
  const { stdout } = spawnSync(process.execPath, ['-e', script, ...chunks], { cwd: out, encoding: 'utf8' });
  expect(stdout.trim().split('\n')).toEqual(chunks.map(() => 'false'));
});

test('without compiled code, the output is the same, and nothing is written into the installation', () => {
  const { out, compiled } = install();
  rmSync(compiled, { recursive: true });
  const before = readdirSync(out, { recursive: true });
  expect(outputsOf(out)).toEqual(expected);
  expect(readdirSync(out, { recursive: true })).toEqual(before);
});

test("compiled code that is cut short, another V8's, or made with other flags is passed over", () => {
  const { out, compiled } = install();
  expect(outputsOf(out, '--no-flush-bytecode')).toEqual(expected);
  readdirSync(compiled).forEach((name, i) => {
    const code = readFileSync(join(compiled, name));
    const ofOtherVersion = Buffer.from(code).fill(1, 4, 8);
    writeFileSync(join(compiled, name), [code.subarray(0, code.length >> 1), ofOtherVersion, ''][i % 3]);
  });
  expect(outputsOf(out)).toEqual(expected);
});

test('a job goes to the worker that has loaded its code', async () => {
  const script = `const { parentPort, workerData } = require('node:worker_threads');
    parentPort.on('message', () => parentPort.postMessage({ output: workerData.preparesFor }));`;
  const pool = new WorkerPool(join(writeFiles(scratchFolder(), { 'worker.cjs': script }), 'worker.cjs'), 2);
  onTestFinished(() => pool.stop());
  const names = ['convert', 'prepareTexture'] as const;
  for (const name of names) pool.prepareFor(name);
  for (const name of names) expect(await pool.run(name, undefined)).toBe(name);
});

test('a worker that was started ahead does not hold up a command that has no use for it', () => {
  const run = spawnSync(process.execPath, [CLI, 'reimport', '--help'], { timeout: 20_000 });
  expect(run.status).toBe(0);
});
