// `npm run bench`, or `npm run bench -- encoders jobs` for some. docs/performance.md explains the figures.
import { removeScratchFolders } from '../support/files';
import { benchLargeList, benchPipelineMemory, benchResponsiveness } from './app';
import { benchBake, benchBlendLatency } from './blend';
import { benchEncoders } from './encoders';
import { benchGame } from './game';
import { benchJobs } from './jobs';
import { benchLight } from './light';
import { benchParticles } from './particles';
import { benchScale, benchUnchanged } from './scale';
import { benchWatchLatency } from './watch';

const BENCHMARKS = {
  encoders: [benchEncoders],
  jobs: [benchJobs],
  game: [benchGame],
  scale: [benchScale, benchUnchanged],
  particles: [benchParticles],
  watch: [benchWatchLatency, benchBlendLatency],
  bake: [benchBake],
  light: [benchLight],
  app: [benchPipelineMemory, benchLargeList, benchResponsiveness],
};

async function benchAll() {
  const asked = process.argv.filter((word) => Object.hasOwn(BENCHMARKS, word));
  for (const name of asked.length ? asked : Object.keys(BENCHMARKS)) {
    if (name === 'app' && process.platform === 'linux' && !process.env.DISPLAY)
      console.log('The app needs a display: use xvfb-run -a npm run bench.');
    else for (const bench of BENCHMARKS[name]) await bench();
  }
}

void benchAll().finally(removeScratchFolders);
