import { chmodSync, existsSync } from 'node:fs';
import { installPackages, run, runNode } from './commands.mjs';

// When npm prepares the package, it has installed what the build needs, unless that is for a global install.
if (!process.argv.includes('--trust-installed') || !existsSync('node_modules/electron-vite')) installPackages();
const BUNDLE = [
  'node_modules/electron-vite/bin/electron-vite.js',
  'build',
  '--logLevel',
  'error',
  '--ignoreConfigWarning',
];
const TSX = 'node_modules/tsx/dist/cli.mjs';
await Promise.all([
  runNode(BUNDLE, { JME_STUDIO_BUILDS: 'main' }),
  runNode(BUNDLE, { JME_STUDIO_BUILDS: 'window' }),
  runNode([TSX, 'scripts/sample/index.ts', 'resources/sample']),
]);
await Promise.all([runNode(['scripts/build/compileAhead.mjs']), runNode([TSX, 'scripts/build/notices.ts'])]);
run(process.execPath, ['out/main/cli.js', 'starter', 'resources/sample/Jungle'], {
  stdio: ['ignore', 'ignore', 'inherit'],
});
chmodSync('out/main/cli.js', 0o755);
