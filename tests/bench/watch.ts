import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { TestProject } from '../support/project';
import { ms, quantile, timed } from './figures';

const SAVES = 20;

export async function benchWatchLatency() {
  const versions = ['Lantern', 'Palm'].map((name) => readFileSync(`resources/sample/Jungle/props/${name}.glb`));
  const project = new TestProject(
    Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`M${i}.glb`, versions[1]])),
  );
  await compareWatchToReimport('one of 200 models', project, 'M0.glb', versions);
}

/** From writing a model to the report that it is converted, beside running `reimport` afresh for the same change. */
export async function compareWatchToReimport(label: string, project: TestProject, source: string, versions: Buffer[]) {
  const measure = async (untilConverted: () => any) => {
    const times: number[] = [];
    for (let save = 0; save < SAVES; save++) {
      await sleep(600);
      times.push(
        await timed(async () => {
          project.write({ [source]: versions[save % 2] });
          if ((await untilConverted())[source].status !== 'converted') throw new Error('The save was not converted.');
        }),
      );
    }
    return times;
  };

  const watch = project.watch();
  await watch.next();
  const watched = await measure(watch.next);
  await watch.stop();
  const afresh = quantile(await measure(() => project.reimport()), 0.5);
  const median = quantile(watched, 0.5);
  console.log(`Save to converted, ${label}: median ${ms(median)}, slowest of ${SAVES} ${ms(Math.max(...watched))}`);
  console.log(`  ${(median / afresh).toFixed(2)} of a fresh "reimport" (${ms(afresh)})`);
}
