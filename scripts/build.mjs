import { chmodSync, existsSync } from 'node:fs';
import { installPackages, run, runNode } from './commands.mjs';

// When npm prepares the package, it has installed what the build needs, unless that is for a global install.
if (!process.argv.includes('--trust-installed') || !existsSync('node_modules/electron-vite')) installPackages();
await Promise.all([
  runNode('node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'error'),
  runNode('node_modules/tsx/dist/cli.mjs', 'scripts/sample/index.ts', 'resources/sample'),
]);
await runNode('scripts/build/compileAhead.mjs');
run(process.execPath, ['out/main/cli.js', 'starter', 'resources/sample/Jungle'], {
  stdio: ['ignore', 'ignore', 'inherit'],
});
chmodSync('out/main/cli.js', 0o755);
