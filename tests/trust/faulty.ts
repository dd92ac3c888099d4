import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { decodeJ3o } from '@main/formats/j3o/container';
import { pathsIn } from '@main/formats/j3o/rehome';
import { listEverything, listFiles, readFiles } from '../support/files';
import { CLI, TestProject } from '../support/project';

/** CI tries a seeded share of the cases. This tries them all, or many more. */
export const IS_THOROUGH = Boolean(process.env.JME_STUDIO_THOROUGH);

export const WRITES = ['writeFileSync', 'appendFileSync', 'renameSync', 'rmSync', 'linkSync'];

export function reimportWith(project: TestProject, fault: object) {
  const args = ['-r', resolve('tests/trust/inject.cjs'), CLI, 'reimport', project.folder, '--out', project.assets];
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    env: { ...process.env, FAULT: JSON.stringify(fault) },
  });
  return { status, signal, said: stdout + stderr };
}

export function copyOf(project: TestProject) {
  const copy = new TestProject();
  cpSync(project.home, copy.home, { recursive: true });
  return copy;
}

/** What the sources alone give, with no history. */
export function cleanBuildOf(project: TestProject) {
  const sources = Object.entries(readFiles(project.folder)).filter(([path]) => !path.startsWith('.'));
  const clean = new TestProject(Object.fromEntries(sources));
  clean.reimport();
  return readFiles(clean.assets);
}

export function expectNothingNamedMissing(project: TestProject) {
  const files = readFiles(project.assets);
  const named = Object.entries(files).flatMap(([path, bytes]) =>
    path.endsWith('.j3o')
      ? pathsIn(decodeJ3o(bytes))
      : path.endsWith('.j3m')
        ? (String(bytes).match(/(?<=")Models[^"]+/g) ?? [])
        : [],
  );
  expect(named.filter((path) => !files[path])).toEqual([]);
}

export function expectTidy(project: TestProject, wanted = cleanBuildOf(project)) {
  const digest = (files: object) => Object.entries(files).map(([path, bytes]) => `${path} ${bytes.toString('base64')}`);
  expect(listFiles(project.assets)).toEqual(Object.keys(wanted));
  expect(digest(readFiles(project.assets))).toEqual(digest(wanted));
  expect(listEverything(project.home).filter((path) => /jme-tmp|\/lock-/.test(path))).toEqual([]);
}
