import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { scratchFolder } from '../support/files';
import { engineFolder, javaFlags } from './install';

/** Steps a model in Minie, and gives its bodies by name. Any warning that the engine logs fails the test. */
export function simulate(root: string, model: string, seconds: number) {
  const flags = javaFlags(engineFolder('3.9.0-stable', 'minie'));
  const { stdout, stderr } = spawnSync('java', [...flags, 'PhysicsProbe', root, model, String(seconds)], {
    cwd: scratchFolder(),
    encoding: 'utf8',
  });
  expect(stderr).not.toMatch(/WARNING|SEVERE|Exception|Error/);
  return JSON.parse(/^reply (.*)/m.exec(stdout)[1]);
}
