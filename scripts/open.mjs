// Opens the built app, from a checkout or from an installed package.
import { resolve } from 'node:path';
import { PACKAGE_FOLDER, run } from './commands.mjs';
import { electronRuntime } from './electronRuntime.mjs';
import { installCommand, NEEDS } from './systemPackages.mjs';

if (!NEEDS.electronLibraries.isPresent())
  console.error(`Electron may not start. On Debian or Ubuntu: ${installCommand([NEEDS.electronLibraries])}`);

// Chromium refuses to start its sandbox as root.
const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const from = process.env.INIT_CWD ?? '.';
const args = process.argv.slice(2).map((argument) => (argument.startsWith('-') ? argument : resolve(from, argument)));
run(electronRuntime(), [PACKAGE_FOLDER, ...flags, ...args], {
  env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
});
