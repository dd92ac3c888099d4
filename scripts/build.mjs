import { chmodSync } from 'node:fs';
import { installPackages, run } from './commands.mjs';

installPackages();
run(process.execPath, ['node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'error']);
run(process.execPath, ['node_modules/tsx/dist/cli.mjs', 'scripts/sample/index.ts', 'resources/sample']);
chmodSync('out/main/cli.js', 0o755);
