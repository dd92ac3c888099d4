import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';
import { messageOf } from '@common/text';
import { filesIn } from '@main/base/scan';
import { requireBlender } from './blender';
import { ADD_ON_FOLDER, BlenderProcess } from './blenderProcess';

export const ADD_ON_FILE = `${basename(ADD_ON_FOLDER)}.zip`;
const INSTALL_SECONDS = 60;

export function packAddOn(): Uint8Array {
  const names = filesIn(ADD_ON_FOLDER).filter((name) => name.endsWith('.py'));
  return zipSync(
    Object.fromEntries(
      names.map((name) => [`${basename(ADD_ON_FOLDER)}/${name}`, readFileSync(join(ADD_ON_FOLDER, name))]),
    ),
  );
}

/** Installs and enables the add-on in the user's Blender, and gives that Blender's version. */
export async function installAddOn(preferred: string | undefined): Promise<string> {
  const program = await requireBlender(preferred);
  const installer = new BlenderProcess(program, 'install.py', { withPreferences: true });
  try {
    // A Flatpak has a temporary folder of its own, so it would not find a file in ours.
    installer.send({ base64: Buffer.from(packAddOn()).toString('base64') });
    return (await installer.nextReply<{ version: string }>(INSTALL_SECONDS)).version;
  } catch (error) {
    const remedy = "Save it instead, and install the file from Blender's preferences.";
    throw new Error(`${program} could not install the add-on (${messageOf(error)}). ${remedy}`, { cause: error });
  } finally {
    installer.stop();
  }
}
