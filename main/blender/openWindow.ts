import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { messageOf } from '@common/text';
import { RESOURCES } from '@main/base/resources';
import { requireBlender } from './blender';
import { isPython, locateBlender } from './locate';

export const IMPORT_SCRIPT = join(RESOURCES, 'blender/import_model.py');

/** Starts a Blender that outlives the studio. It opens a `.blend`, and imports any other model into an empty scene. */
export async function openInBlender(file: string, preferred: string | undefined): Promise<void> {
  const named = await requireBlender(preferred);
  const program = isPython(named) ? await locateBlender() : named;
  if (!program || isPython(program))
    throw new Error(`${named} is a Python, which has no window. Name Blender itself under Settings › Blender.`);
  const args = /\.blend$/i.test(file) ? [file] : ['--python', IMPORT_SCRIPT, '--', file];
  const child = spawn(program, args, { detached: true, stdio: 'ignore' });
  child.unref();
  await once(child, 'spawn').catch((error: unknown) => {
    throw new Error(`${program} did not start (${messageOf(error)}). Name your Blender under Settings › Blender.`);
  });
}
