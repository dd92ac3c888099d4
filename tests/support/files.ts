import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** Third-party models, which are no part of the project. Tests that want them skip where they are absent. */
export const CORPUS = resolve(process.env.JME_STUDIO_CORPUS ?? '../shared/corpus');
export const hasCorpus = existsSync(CORPUS);

const scratchFolders: string[] = [];

export function scratchFolder() {
  scratchFolders.push(realpathSync(mkdtempSync(join(tmpdir(), 'jme-studio-'))));
  return scratchFolders.at(-1);
}

export function removeScratchFolders() {
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Leaves the manifests out, which the game does not load. */
export function listFiles(folder: string) {
  return listEverything(folder).filter((name) => !name.includes('.jme-outputs/'));
}

export function listEverything(folder: string) {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll('\\', '/'));
  return names.filter((name) => statSync(join(folder, name)).isFile()).sort();
}

export function readFiles(folder: string) {
  return Object.fromEntries(listFiles(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

/** Differs for a file as soon as it is written, even with the same bytes. */
export function writeStamps(folder: string) {
  const stamp = (name: string) => statSync(join(folder, name), { bigint: true }).ctimeNs;
  return Object.fromEntries(listFiles(folder).map((name) => [name, stamp(name)]));
}

export function touchedSince(before: Record<string, bigint>, folder: string) {
  return Object.entries(writeStamps(folder)).flatMap(([name, stamp]) => (stamp === before[name] ? [] : name));
}
