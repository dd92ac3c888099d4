// Compiles the built chunks for this Node, which then need not parse them at every start and in every worker.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';

const { CACHE_FOLDER, CHUNK_NAME, cacheFileOf, compileChunk } = createRequire(import.meta.url)(
  '../../out/main/codeCache.js',
);

const chunks = readdirSync('out/main')
  .map((file) => `./${file}`)
  .filter((name) => CHUNK_NAME.test(name));

// V8 would leave each function until its first call. The flag is put back, since the code records the flags of its time.
setFlagsFromString('--no-lazy');
const scripts = chunks.map((chunk) => compileChunk(chunk));
setFlagsFromString('--lazy');

mkdirSync(CACHE_FOLDER, { recursive: true });
chunks.forEach((chunk, i) => writeFileSync(cacheFileOf(chunk), scripts[i].createCachedData()));
