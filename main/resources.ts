import { join } from 'node:path';

/** What ships as files. The built code is in `out/main`. */
export const RESOURCES = join(__dirname, '../../resources');
