import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { classPathOf, engineFolder } from '../engine/install';
import { CORPUS, hasCorpus, listFiles } from '../support/files';
import { Gltf, turn } from '../support/gltf';
import { TestProject } from '../support/project';
import { goal, ms } from './figures';

const SIDE = 45;
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;

/** Forty of the dungeon's props, placed 2,025 times, with one material. */
async function level() {
  const folder = join(CORPUS, 'game/kaykit-dungeon');
  const files = listFiles(folder).filter((file) => file.endsWith('.glb'));
  const gltf = new Gltf();
  for (let i = 0; i < 40; i++) {
    const source = (await new NodeIO().read(join(folder, files[i * 5]))).getRoot();
    if (!i) gltf.material('Atlas', { baseColorTexture: gltf.texture(source.listTextures()[0].getImage()) });
    const [part] = source.listMeshes()[0].listPrimitives();
    const attributes = part.listSemantics().map((name) => [name, part.getAttribute(name).getArray()]);
    gltf.mesh({ ...Object.fromEntries(attributes), indices: part.getIndices().getArray(), material: 0 });
  }
  for (let i = 0; i < SIDE ** 2; i++) {
    const translation = [(i % SIDE) * 4, 0, Math.floor(i / SIDE) * 4];
    gltf.node(`Prop${i}`, { mesh: (i * 17) % 40, translation, rotation: turn(0, i * 90, 0) });
  }
  return gltf.glb();
}

/** Takes pairs of an assets root and a model. */
function costsOf(...models: string[]) {
  const java = ['-Djava.awt.headless=true', '-cp', classPathOf(engineFolder('3.9.0-stable', 'converter')), 'GameCost'];
  return execFileSync('java', [...java, ...models], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number))
    .map(([time, bytes, draws, triangles, nearTriangles]) => ({ time, bytes, draws, triangles, nearTriangles }));
}

export async function benchGame() {
  if (!hasCorpus) return console.log(`Skipped the game's costs: there is no corpus at ${CORPUS}.`);
  const [props, knight] = [
    await level(),
    readFileSync(join(CORPUS, 'game/kaykit-adventurers/Characters/gltf/Knight.glb')),
  ];
  const batch = JSON.stringify({ version: 1, settings: { batch: true } });
  const project = new TestProject({
    'Knight.glb': knight,
    'Level.glb': props,
    'Batched.glb': props,
    'Batched.glb.import.json': batch,
  });
  const { outputs } = project.reimport()['Knight.glb'];
  const [theirs, ours] = costsOf(project.folder, 'Knight.glb', project.assets, 'Models/Knight.j3o');
  const levels = costsOf(project.assets, 'Models/Level.j3o', project.assets, 'Models/Batched.j3o');

  const onDisk = outputs.reduce((sum, path) => sum + statSync(join(project.assets, path)).size, 0);
  console.log(
    `The Knight loads in ${ms(ours.time)}, ${(ours.time / theirs.time).toFixed(2)} of the engine's glTF loader ${goal(ours.time / theirs.time, 'at most', 0.25)}`,
  );
  console.log(
    `  its buffers and textures: ${megabytes(ours.bytes)}, ${(ours.bytes / theirs.bytes).toFixed(2)} of that one's ${goal(ours.bytes / theirs.bytes, 'at most', 0.5)}`,
  );
  console.log(
    `  on disk: ${megabytes(onDisk)}, ${(onDisk / knight.length).toFixed(2)} of the source ${goal(onDisk / knight.length, 'at most', 1)}`,
  );
  levels.forEach(({ time, bytes, draws, triangles, nearTriangles }, isBatched) =>
    console.log(
      `The level${isBatched ? ', batched' : ''}: ${draws} draws, ${megabytes(bytes)}, loads in ${ms(time)}; ` +
        `a close view draws ${((100 * nearTriangles) / triangles).toFixed(1)}% of the triangles`,
    ),
  );
  const { draws, bytes, triangles, nearTriangles } = levels[1];
  console.log(
    `  draws ${goal(draws, 'at most', 100)}, MB ${goal(bytes / 1e6, 'at most', 64)}, ` +
      `per cent ${goal((100 * nearTriangles) / triangles, 'at most', 15)}`,
  );
}
