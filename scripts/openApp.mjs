import { resolve } from 'node:path';
import { PACKAGE_FOLDER, run } from './commands.mjs';
import { sandboxFlags } from './sandbox.mjs';
import { installCommand, NEEDS } from './systemPackages.mjs';

/**
 * Opens the built app with this script's arguments.
 * @param {string} electron
 */
export function openApp(electron) {
  if (!NEEDS.electronLibraries.isPresent())
    console.error(`Electron may not start. On Debian or Ubuntu: ${installCommand([NEEDS.electronLibraries])}`);
  const from = process.env.INIT_CWD ?? '.';
  const args = process.argv.slice(2).map((argument) => (argument.startsWith('-') ? argument : resolve(from, argument)));
  run(electron, [PACKAGE_FOLDER, ...sandboxFlags(electron), ...args], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
}
