import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';

/** Gives the export folder of the user's own copy of the sample. What they changed in it stays. */
export async function installSample(): Promise<string> {
  const copy = join(app.getPath('userData'), 'Sample');
  await cp(join(app.getAppPath(), 'resources/sample'), copy, { recursive: true, force: false });
  return join(copy, 'Jungle');
}
