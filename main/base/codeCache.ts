// The build gives this file to the entries in place of `require`, so it may import nothing of ours.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** A chunk has the hash of its content in its name, so compiled code is never taken for that of another text. */
export const CHUNK_NAME = /^\.\/[^/]+-[\w-]{8}\.js$/;

/** Compiled code suits only the runtime that made it. V8 also refuses it if its own flags differ. */
export const CACHE_FOLDER = join(
  __dirname,
  'compiled',
  `${process.version}-${process.versions.v8}-${process.platform}-${process.arch}`,
);

export const cacheFileOf = (chunk: string): string => join(CACHE_FOLDER, `${chunk}.bin`);

export function compileChunk(chunk: string, cachedData?: Buffer): Script {
  const filename = join(__dirname, chunk);
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, { filename, cachedData });
}

function readCache(chunk: string): Buffer | undefined {
  try {
    return readFileSync(cacheFileOf(chunk));
  } catch {
    return undefined;
  }
}

/** Gives a `require` that loads the build's chunks with their compiled code, where there is any. It writes nothing. */
export function withCodeCache(plainRequire: NodeJS.Require): NodeJS.Require {
  const modules = new Map<string, { exports: unknown }>();
  const load = (name: string): unknown => {
    if (!CHUNK_NAME.test(name)) return plainRequire(name);
    const known = modules.get(name);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(name, module);
    try {
      const run = compileChunk(name, readCache(name)).runInThisContext() as (...given: unknown[]) => void;
      run.call(module.exports, module.exports, load, module, join(__dirname, name), __dirname);
    } catch (error) {
      modules.delete(name);
      throw error;
    }
    return module.exports;
  };
  return Object.assign(load, plainRequire);
}
