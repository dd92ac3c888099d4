import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { CACHE } from '../../scripts/commands.mjs';
import { listFiles, scratchFolder } from '../support/files';

/** Fetches the engine with Maven and compiles the probe and the helpers, once for each version of them. */
export function engineFolder(version: string, probe = 'java') {
  const sources = resolve('tests/engine', probe);
  const helpers = listFiles('resources/java').filter((name) => probe === 'minie' || !name.startsWith('Physics'));
  const files = [
    ...listFiles(sources).map((name) => join(sources, name)),
    ...helpers.map((name) => resolve('resources/java', name)),
  ];
  const hash = files.reduce((sum, file) => sum.update(readFileSync(file)), createHash('sha256')).digest('hex');
  const folder = join(CACHE, `jme-${version}-${hash.slice(0, 8)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  const goal = ['dependency:copy-dependencies', `-Djme.version=${version}`, `-DoutputDirectory=${draft}`];
  execFileSync('mvn', ['-q', '-B', '-f', join(sources, 'pom.xml'), ...goal], { shell: process.platform === 'win32' });
  execFileSync('javac', [
    '-nowarn',
    '-cp',
    join(draft, '*'),
    '-d',
    draft,
    ...files.filter((file) => file.endsWith('.java')),
  ]);
  if (existsSync(folder)) rmSync(draft, { recursive: true });
  else renameSync(draft, folder);
  return folder;
}

export const classPathOf = (folder: string) => [folder, join(folder, '*')].join(delimiter);

/** Each engine unpacks its native libraries into folders of its own, since several run at once. */
export function javaFlags(folder: string) {
  // These programs end before the optimising compiler would repay its time.
  return [
    '-XX:TieredStopAtLevel=1',
    '-XX:+UseSerialGC',
    '-ea',
    '-Dsun.jnu.encoding=UTF-8',
    `-Djava.io.tmpdir=${scratchFolder()}`,
    '-cp',
    classPathOf(folder),
  ];
}
