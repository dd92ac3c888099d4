import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { App, configuredProject } from '../e2e/app';
import { CORPUS, hasCorpus, readFiles, touchedSince, writeStamps } from '../support/files';
import { coloredQuad } from '../support/gltf';
import { ms, quantile, timed } from './figures';
import { largeMesh, largeTexture, manyModels } from './scale';

/** The peak working set of the utility process, whose threads are the workers. */
function pipelineMegabytes(app: App) {
  return app.electron.evaluate(({ app: electron }) => {
    const { memory } = electron.getAppMetrics().find(({ name }) => name === 'Asset pipeline');
    return Math.round(memory.peakWorkingSetSize / 1024);
  });
}

export async function benchPipelineMemory() {
  if (!hasCorpus) return console.log(`Skipped the dungeon pack: there is no corpus at ${CORPUS}.`);
  const project = configuredProject(readFiles(join(CORPUS, 'game/kaykit-dungeon')));
  const app = await App.start({ folder: project.folder });
  await app.button('Reimport 203 changed').waitFor();
  await sleep(1000);
  const idle = await pipelineMegabytes(app);
  const time = await timed(() => app.reimport());
  await sleep(3000);
  const peak = await pipelineMegabytes(app);
  const stamps = writeStamps(project.assets);
  await app.page.keyboard.press('Control+r');
  await sleep(1000);
  await app.close();
  console.log(`Dungeon pack, 203 props, in the app: ${ms(time)}; the pipeline peaked at ${peak} MB`);
  console.log(
    `  ${(peak / idle).toFixed(1)} times its ${idle} MB at rest; a second run touched ${touchedSince(stamps, project.assets).length} files`,
  );
}

async function scrollFrameTimes(count: number) {
  const model = coloredQuad([1, 0, 0, 1]);
  const project = configuredProject(
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`set${i % 10}/prop${i}.glb`, model])),
  );
  project.reimport();
  const app = await App.start({ folder: project.folder });
  await app.button('All up to date').waitFor();
  const scroll = async () => {
    await sleep(3000);
    const gaps: number[] = await app.page.evaluate(`(async () => {
      const list = document.querySelector('[role=listbox]');
      const times = [];
      for (let frame = 0; frame < 240; frame++) {
        list.scrollTop += Math.floor(frame / 20) % 2 ? -150 : 150;
        times.push(await new Promise(requestAnimationFrame));
      }
      return times.slice(1).map((time, i) => time - times[i]);
    })()`);
    return quantile(gaps, 0.95);
  };
  const list = await scroll();
  await app.button('Show as a grid').click();
  const grid = await scroll();
  await app.close();
  return { list, grid };
}

export async function benchLargeList() {
  const [small, large] = [await scrollFrameTimes(100), await scrollFrameTimes(5000)];
  for (const view of ['list', 'grid'] as const) {
    console.log(`Scrolling a ${view} of 5,000 assets: 95% of frames within ${ms(large[view])}`);
    console.log(`  ${(large[view] / small[view]).toFixed(2)} of the same with 100 assets (${ms(small[view])})`);
  }
}

/** The gaps between the ticks of a timer in the window, which are how long a click would have to wait. */
export async function benchResponsiveness() {
  const cases = {
    '2,000 models': () => manyModels(2000),
    '5 million triangles': () => largeMesh(5e6),
    'an 8192² texture': () => largeTexture(8192),
  };
  for (const [name, make] of Object.entries(cases)) {
    const app = await App.start({ folder: configuredProject(make()).folder });
    await app.page.getByRole('button', { name: /^Reimport [\d,]+ changed/ }).waitFor();
    await app.page.evaluate('window.ticks = []; setInterval(() => ticks.push(performance.now()), 10)');
    await sleep(2000);
    const resting: number = await app.page.evaluate('ticks.length');
    await app.reimport();
    await sleep(5000);
    const ticks: number[] = await app.page.evaluate('ticks');
    const peak = await pipelineMegabytes(app);
    await app.close();
    const gaps = ticks.slice(1).map((time, i) => time - ticks[i]);
    const [idle, busy] = [gaps.slice(0, resting), gaps.slice(resting)];
    console.log(
      `The window, with ${name}: 99% of waits within ${ms(quantile(busy, 0.99))}, the longest ${ms(quantile(busy, 1))}`,
    );
    console.log(
      `  ${(quantile(busy, 0.99) / quantile(idle, 0.99)).toFixed(1)} times those at rest; the pipeline peaked at ${peak} MB`,
    );
  }
}
