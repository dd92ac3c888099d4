import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { required } from '@common/collections';
import type { MaterialDefinition } from '@common/materials/definition';
import { decodeText } from '@main/base/decodeText';
import { explain, InputError } from '@main/base/errors';
import { readJ3md } from '@main/formats/j3md/read';
import { filesIn } from '@main/base/scan';
import { loadSettings } from './projectFile';

const isJar = (path: string): boolean => /\.jar$/i.test(path);

/** The game's project folder, by the usual layouts. */
export function gameFolderOf(assetsRoot: string): string {
  return /[\\/]src[\\/]main[\\/]resources$/.test(assetsRoot) ? resolve(assetsRoot, '../../..') : dirname(assetsRoot);
}

/** Gives the jars that the settings name, and those in a `lib` or `libs` folder of the game. */
export function jarsOf(folder: string, assetsRoot: string): string[] {
  const game = gameFolderOf(assetsRoot);
  const named = (loadSettings(folder)?.libraries ?? []).map((path) => resolve(folder, path));
  return [...named, join(game, 'lib'), join(game, 'libs')].flatMap((path) =>
    isJar(path) ? [path] : filesIn(path).flatMap((file) => (isJar(file) ? join(path, file) : [])),
  );
}

export function isDefinitionFile(path: string): boolean {
  return /\.j3md$/i.test(path);
}

/** The `.j3md` files of a jar, by asset path. */
export function definitionsInJar(
  jar: string,
  bytes: Uint8Array = readFileSync(jar),
): Record<string, Uint8Array | undefined> {
  try {
    return unzipSync(bytes, { filter: ({ name }) => isDefinitionFile(name) });
  } catch {
    throw new InputError(`${jar} is no jar, or is damaged.`, 'Download it again.');
  }
}

/** `places` are folders and jars. Of two definitions with one path, the first counts, as it does in the engine. */
export function loadDefinitions(places: string[]): { definitions: MaterialDefinition[]; problems: string[] } {
  const found = new Map<string, MaterialDefinition>();
  const problems: string[] = [];
  const attempt = (name: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      problems.push(explain(error).includes(name) ? explain(error) : `${name}: ${explain(error)}`);
    }
  };
  const define = (path: string, read: () => Uint8Array): void => {
    if (!found.has(path)) attempt(path, () => found.set(path, readJ3md(decodeText(read()), path)));
  };

  for (const place of places) {
    attempt(place, () => {
      if (isJar(place))
        for (const [path, bytes] of Object.entries(definitionsInJar(place))) define(path, () => required(bytes));
      else
        for (const path of filesIn(place).filter(isDefinitionFile)) define(path, () => readFileSync(join(place, path)));
    });
  }
  return { definitions: [...found.values()], problems };
}
