import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { JavaReport } from '@common/ipc/state';
import { relativePath, statIfPresent, writeAtomically } from '@main/base/files';
import { RESOURCES } from '@main/base/resources';
import { gameFolderOf } from '@main/store/definitions';
import { changeSettings, loadSettings } from '@main/store/projectFile';
import type { Root } from '@main/store/root';
import { writeHelpers } from '.';
import { checkJavaName, type JavaTarget } from './sources';
import { quoted } from './syntax';

const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'settings.gradle', 'build.xml'];

/** By the kind of file, how a path is written so that it stays text. */
const ESCAPES: Record<string, ((text: string) => string) | undefined> = {
  '.xml': (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`),
  '.gradle': (text) => text.replace(/['\\]/g, '\\$&'),
  '.java': (text) => quoted(text).slice(1, -1),
};

/** Writes a small Maven and Gradle game around the assets root. Where there is a game already, it writes nothing. */
export function writeStarter({ folder, assetsRoot, targetPath }: Root, target: JavaTarget): JavaReport {
  checkJavaName(target.package, 'package');
  const game = gameFolderOf(assetsRoot);
  const mainClass = join(target.sourceRoot, ...target.package.split('.'), 'Game.java');
  const present = [...BUILD_FILES.map((name) => join(game, name)), mainClass].find(statIfPresent);
  if (present)
    return {
      files: [],
      problems: [`There is a game already: ${present} exists. For a starter, choose an assets root in a new folder.`],
    };

  const values: Record<string, string> = {
    PACKAGE: target.package,
    SOURCES: relativePath(game, target.sourceRoot) || '.',
    ASSETS: relativePath(game, assetsRoot),
    EXPORT: relativePath(game, folder) || '.',
    MODELS: targetPath && `${targetPath}/`,
  };
  const places = {
    'pom.xml': join(game, 'pom.xml'),
    'build.gradle': join(game, 'build.gradle'),
    'settings.gradle': join(game, 'settings.gradle'),
    // npm leaves a file out of a package if it has the name with the dot.
    gitignore: join(game, '.gitignore'),
    'Game.java': mainClass,
  };
  const wanted = Object.entries(places).filter(([, path]) => !statIfPresent(path));
  for (const [name, path] of wanted) {
    const escape = ESCAPES[extname(name)] ?? String;
    const template = readFileSync(join(RESOURCES, 'starter', name), 'utf8');
    writeAtomically(
      path,
      template.replace(/@([A-Z]+)@/g, (_, key: string) => escape(values[key])),
    );
  }
  if (loadSettings(folder)?.lighting === undefined) changeSettings(folder, [{ path: ['lighting'], value: 'studio' }]);
  const helpers = writeHelpers(target, false);
  return { ...helpers, files: [...wanted.map(([, path]) => path), ...helpers.files] };
}
