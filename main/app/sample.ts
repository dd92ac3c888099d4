import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import { RESOURCES } from '@main/base/resources';

/** Gives the export folder of the user's own copy of the sample. What they changed in it stays. */
export async function installSample(): Promise<string> {
  const copy = join(app.getPath('userData'), 'Sample');
  await cp(join(RESOURCES, 'sample'), copy, { recursive: true, force: false });
  return join(copy, 'Jungle');
}

/** Gives the path of one of them. Files that are there already stay. */
export async function installScriptExamples(exportFolder: string): Promise<string> {
  await cp(join(RESOURCES, 'scripts'), join(exportFolder, 'scripts'), { recursive: true, force: false });
  return join(exportFolder, 'scripts/stand-on-ground.ts');
}
