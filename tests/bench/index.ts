// `npm run bench`. Each figure stands beside a reference from the same run; docs/performance.md explains them.
import { removeScratchFolders } from '../support/files';
import { benchLargeList, benchPipelineMemory } from './app';
import { benchBlendLatency } from './blend';
import { benchWatchLatency } from './watch';

async function benchAll() {
  await benchWatchLatency();
  await benchBlendLatency();
  if (process.platform === 'linux' && !process.env.DISPLAY)
    return console.log('The app needs a display: use xvfb-run -a npm run bench.');
  await benchPipelineMemory();
  await benchLargeList();
}

void benchAll().finally(removeScratchFolders);
