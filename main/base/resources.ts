import { join } from 'node:path';

/** The built code is in `out/main`. */
export const PACKAGE_FOLDER = join(__dirname, '../..');

/** What ships as files. */
export const RESOURCES = join(PACKAGE_FOLDER, 'resources');
