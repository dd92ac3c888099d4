import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/files';
import { engineFolder, javaFlags } from './install';

/** A headless game with the Java helpers, for one test. Any warning that it logs fails the test. */
export function startGame(version: string, root: string, port = 1) {
  const java = spawn('java', [...javaFlags(engineFolder(version)), 'Game', root, String(port)], {
    cwd: scratchFolder(),
  });
  const lines = createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  let log = '';
  java.stderr.on('data', (text) => (log += text));
  onTestFinished(() => {
    java.kill();
    expect(log).not.toMatch(/WARNING|SEVERE|Exception/);
  });

  async function ask(request = {}) {
    java.stdin.write(`${JSON.stringify(request)}\n`);
    let line;
    do line = await lines.next();
    while (!line.done && !line.value.startsWith('reply '));
    if (line.done) throw new Error(`The game stopped:\n${log}`);
    return JSON.parse(line.value.slice('reply '.length));
  }
  const find = async (name: string) => (await ask()).spatials.find((spatial) => spatial.name === name);
  return { ask, find };
}
