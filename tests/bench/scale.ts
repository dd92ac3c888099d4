import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { encodePng } from '@main/textures/decode';
import { scratchFolder, writeFiles } from '../support/files';
import { Gltf, sphere, texturedQuad } from '../support/gltf';
import { photo, photoPng, pixels } from '../support/images';
import { cli, CLI, TestProject } from '../support/project';
import { goal, ms, timed } from './figures';

export function manyModels(count: number) {
  const [shape, images] = [sphere(16), Array.from({ length: count / 20 }, (_, i) => photoPng(i))];
  const TEXCOORD_0 = shape.POSITION.filter((_, i) => i % 3 < 2);
  const model = (i: number) => {
    const gltf = new Gltf();
    const material = gltf.material('Paint', { baseColorTexture: gltf.texture(images[i % images.length]) });
    return gltf.object(`Ball${i}`, { ...shape, TEXCOORD_0, material }).glb();
  };
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`set${i % 20}/ball${i}.glb`, model(i)]));
}

/** Positions, normals and indices. */
export function largeMesh(triangles: number) {
  const shape = sphere(Math.round(Math.sqrt(triangles / 2)));
  return { 'Ball.glb': new Gltf().object('Ball', { ...shape, indices: new Uint32Array(shape.indices) }).glb() };
}

export function largeTexture(side: number) {
  const tile = pixels(side, 512, photo).data;
  const data = Buffer.concat(Array(Math.ceil(side / 512)).fill(tile)).subarray(0, side * side * 4);
  return { 'Wall.glb': texturedQuad(encodePng({ width: side, height: side, data })) };
}

/** Gives the time, the processor time of all threads, and the peak memory of a first reimport. */
export async function measure(files: Record<string, Uint8Array>) {
  const { folder, assets } = new TestProject(files);
  // On Linux, maxRSS starts from that of the parent, which holds the test's files.
  const peak =
    process.platform === 'linux'
      ? "/VmHWM:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1]"
      : 'process.resourceUsage().maxRSS';
  const reporter = `process.on('exit', () => require('worker_threads').isMainThread && console.error(${peak}, ...Object.values(process.cpuUsage())));`;
  const preload = join(writeFiles(scratchFolder(), { 'peak.cjs': reporter }), 'peak.cjs');
  let run;
  const time = await timed(
    () =>
      (run = spawnSync(process.execPath, ['-r', preload, CLI, 'reimport', folder, '--out', assets, '--json'], {
        encoding: 'utf8',
        maxBuffer: 1 << 28,
      })),
  );
  if (run.status) throw new Error(run.stdout + run.stderr);
  const [kilobytes, user, system] = run.stderr.split(' ').map(Number);
  return { time, processorTime: (user + system) / 1000, megabytes: Math.round((kilobytes * 1024) / 1e6) };
}

/** Every build of a game runs this, so it has to stay close to merely starting the command. */
export async function benchUnchanged() {
  const project = new TestProject(manyModels(2000));
  project.reimport();
  project.reimport();
  const best = async (run: () => unknown) => {
    const times = [];
    for (let i = 0; i < 9; i++) times.push(await timed(run));
    return Math.min(...times);
  };
  const [unchanged, start] = [await best(() => cli('reimport', project.folder)), await best(() => cli('--version'))];
  console.log(`2,000 unchanged models: ${ms(unchanged)}, ${(unchanged / start).toFixed(1)} times starting the command`);
}

export async function benchScale() {
  const cases = [
    ['2,000 models', manyModels, 200, 2000, 1000],
    ['5 million triangles', largeMesh, 5e5, 5e6, 4 * 120 + 300],
    ['An 8192² texture', largeTexture, 2592, 8192, 700],
  ] as const;
  for (const [name, make, usual, large, allowed] of cases) {
    const [small, big] = [await measure(make(usual)), await measure(make(large))];
    console.log(`${name}: ${ms(big.time)} and ${big.megabytes} MB ${goal(big.megabytes, 'at most', allowed)}`);
    console.log(
      `  ${(big.time / small.time).toFixed(1)} times the time and ${(big.megabytes / small.megabytes).toFixed(1)} times the memory of a tenth of it`,
    );
  }
}
