import { chmodSync, existsSync } from 'node:fs';
import { installPackages, run } from './commands.mjs';

// When npm prepares the package, it has installed what the build needs, unless that is for a global install.
if (!process.argv.includes('--trust-installed') || !existsSync('node_modules/electron-vite')) installPackages();
run(process.execPath, ['node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'error']);
run(process.execPath, ['scripts/build/compileAhead.mjs']);
run(process.execPath, ['node_modules/tsx/dist/cli.mjs', 'scripts/sample/index.ts', 'resources/sample']);
chmodSync('out/main/cli.js', 0o755);
