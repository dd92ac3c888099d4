import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeScratchFolders } from './files';

fc.configureGlobal({ seed: 20261220, numRuns: 60 });
afterAll(removeScratchFolders);
