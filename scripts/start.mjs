import { NEEDS, provide } from './systemPackages.mjs';

await import('./build.mjs');
provide([NEEDS.electronLibraries]);
await import('./open.mjs');
