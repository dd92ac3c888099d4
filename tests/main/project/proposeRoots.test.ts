import { join } from 'node:path';
import { expect, test } from 'vitest';
import { proposeAssetsRoots } from '@main/preview/proposeRoots';
import { scratchFolder, writeFiles } from '../../support/files';

test.each(['assets', 'src/main/resources', 'art/game/src/main/resources', 'assets/src/main/resources'])(
  '%s is proposed first',
  (root) => {
    const home = writeFiles(scratchFolder(), { 'p/art/export/a.glb': '', [`p/${root}/x`]: '' });
    expect(proposeAssetsRoots(join(home, 'p/art/export'))[0]).toBe(join(home, 'p', root));
  },
);
