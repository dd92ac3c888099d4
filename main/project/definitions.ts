import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { filesIn } from './scan';
import { loadSettings } from './settings';

/** Those that the settings name, and those in a `lib` or `libs` folder of the game. */
export function jarsOf(folder: string, assetsRoot: string): string[] {
  const game = /[\\/]src[\\/]main[\\/]resources$/.test(assetsRoot)
    ? resolve(assetsRoot, '../../..')
    : dirname(assetsRoot);
  const named = (loadSettings(folder)?.libraries ?? []).map((path) => resolve(folder, path));
  return [...named, join(game, 'lib'), join(game, 'libs')].flatMap((path) =>
    /\.jar$/i.test(path) ? [path] : filesIn(path).flatMap((file) => (/\.jar$/i.test(file) ? join(path, file) : [])),
  );
}

export function isDefinitionFile(path: string): boolean {
  return /\.j3md$/i.test(path);
}

/** The `.j3md` files of a jar, by asset path. */
export function definitionsInJar(jar: string): Record<string, Uint8Array | undefined> {
  return unzipSync(readFileSync(jar), { filter: ({ name }) => isDefinitionFile(name) });
}
