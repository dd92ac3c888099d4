import { installPackages, runNode } from './commands.mjs';
import { electronRuntime } from './electronRuntime.mjs';
import { openApp } from './openApp.mjs';
import { NEEDS, provide } from './systemPackages.mjs';

installPackages();
console.error('Building…');
// The build goes on during the downloads, and while the user is asked.
const built = runNode(['scripts/build.mjs']);
provide([NEEDS.electronLibraries]);
const electron = electronRuntime();
await built;
console.error('Opening the app…');
openApp(electron);
