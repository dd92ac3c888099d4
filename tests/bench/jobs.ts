import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { classPathOf, engineFolder } from '../engine/install';
import { CORPUS, hasCorpus, listFiles, readFiles, scratchFolder } from '../support/files';
import { TestProject } from '../support/project';
import { goal, ms, quantile, timed } from './figures';
import { measure } from './scale';

const RUNS = 5;
const JOBS = [
  { name: 'Dungeon pack', folder: 'game/kaykit-dungeon', share: 0.05 },
  { name: 'Knight', folder: 'game/kaykit-adventurers/Characters', share: 0.4 },
  { name: 'WaterBottle', folder: 'pbr/WaterBottle', share: 0.5 },
];

const megabytesIn = (folder: string) =>
  (listFiles(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0) / 1e6).toFixed(1);

export async function benchJobs() {
  if (!hasCorpus) return console.log(`Skipped the whole jobs: there is no corpus at ${CORPUS}.`);
  const classes = engineFolder('3.9.0-stable', 'converter');
  for (const { name, folder, share } of JOBS) {
    const files = readFiles(join(CORPUS, folder));
    const models = Object.keys(files).filter((file) => /\.(glb|gltf)$/.test(file));
    const times = { engine: [], cold: [], unchanged: [], processor: [] };
    let sizes = '';
    for (let run = 0; run < RUNS; run++) {
      const [project, theirs] = [new TestProject(files), scratchFolder()];
      const java = [
        '-Djava.awt.headless=true',
        '-cp',
        classPathOf(classes),
        'EngineConverter',
        project.folder,
        theirs,
        ...models,
      ];
      times.engine.push(await timed(() => execFileSync('java', java)));
      times.cold.push(await timed(() => project.reimport()));
      times.unchanged.push(await timed(() => project.reimport()));
      times.processor.push((await measure(files)).processorTime);
      sizes = `${megabytesIn(project.assets)} MB of output against ${megabytesIn(theirs)}`;
      rmSync(theirs, { recursive: true });
    }
    const [engine, cold, unchanged, processor] = Object.values(times).map((all) => quantile(all, 0.5));
    console.log(
      `${name}: ${ms(cold)}, ${(cold / engine).toFixed(3)} of the engine's converter (${ms(engine)}) ${goal(cold / engine, 'at most', share)}`,
    );
    const floor = processor / availableParallelism() / engine;
    console.log(`  ${ms(processor)} of processor time, which shared evenly by the cores would be ${floor.toFixed(3)}`);
    console.log(`  ${sizes}`);
    console.log(`  with nothing changed: ${ms(unchanged)}, ${(unchanged / engine).toFixed(3)} of it`);
  }
}
