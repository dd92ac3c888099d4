import { resolve } from 'node:path';
import { installPackages, run } from './commands.mjs';
import { electronRuntime } from './electronRuntime.mjs';
import { installCommand, NEEDS, provide } from './systemPackages.mjs';

installPackages();
run('npm', ['run', '--silent', 'build']);
const missing = provide([NEEDS.electronLibraries]);
if (missing.length) console.error(`Electron may not start. On Debian or Ubuntu: ${installCommand(missing)}`);

// Chromium refuses to start its sandbox as root.
const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
const from = process.env.INIT_CWD ?? '.';
const args = process.argv.slice(2).map((argument) => (argument.startsWith('-') ? argument : resolve(from, argument)));
run(electronRuntime(), ['.', ...flags, ...args], { env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined } });
