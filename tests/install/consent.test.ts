import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, writeFiles } from '../support/files';

/** Runs a line in a copy of the set-up scripts, where Electron cannot be downloaded and the system's tools only take notes. */
function setUp(code: string, { answer = undefined, env = {} } = {}) {
  const home = scratchFolder();
  cpSync('scripts', join(home, 'scripts'), { recursive: true });
  const tools = {
    'bin/sudo': 'touch ran',
    'bin/apt-get': '[ "$1" = --version ] || touch ran',
    'bin/npm': `touch '${home}/ran'; exit 1`,
  };
  writeFiles(home, {
    ...Object.fromEntries(Object.entries(tools).map(([path, line]) => [path, `#!/bin/sh\n${line}`])),
    'node_modules/electron/install.js': `throw new Error('The cable is cut')`,
    'run.mjs': `import { chooseElectron } from './scripts/electronRuntime.mjs';
      import { provide } from './scripts/systemPackages.mjs';\n${code}`,
  });
  for (const path of Object.keys(tools)) chmodSync(join(home, path), 0o755);
  mkdirSync(join(home, 'cache'));
  const line = `'${process.execPath}' run.mjs`;
  // The program "script" gives the line a terminal.
  const words = answer === undefined ? ['sh', '-c', line] : ['script', '-qec', line, join(home, 'typescript')];
  const { stdout, stderr } = spawnSync(words[0], words.slice(1), {
    ...{ cwd: home, input: `${answer}\n`, encoding: 'utf8' },
    env: { PATH: `${home}/bin:/usr/bin:/bin`, XDG_CACHE_HOME: join(home, 'cache'), ...env },
  });
  return { said: stdout + stderr, ran: existsSync(join(home, 'ran')) };
}

describe.runIf(process.platform === 'linux' && process.arch === 'x64').each([
  [
    'apt-get',
    `provide([{ name: 'a library', isPresent: () => false, debian: ['liba'] }])`,
    'sudo apt-get install liba',
  ],
  ['the fallback Electron', 'chooseElectron()', 'The cable is cut'],
])('%s', (_, code, reason) => {
  test.each([
    ['y', true],
    ['n', false],
    ['', false],
  ])('is asked for in a terminal, where the answer "%s" means %s', (answer, ran) => {
    const result = setUp(code, { answer });
    expect(result).toEqual({ ran, said: expect.stringContaining('[y/N]') });
    expect(result.said).toContain(reason);
  });

  test('is announced in one line where nobody can be asked', () => {
    expect(setUp(code)).toEqual({ ran: true, said: expect.stringMatching(/^.* Nobody can be asked, so /) });
  });
});

test.runIf(process.platform === 'linux' && process.arch === 'x64').each([
  ['1', 'n', true],
  ['0', 'y', false],
  ['0', undefined, false],
])('JME_STUDIO_FALLBACK_ELECTRON=%s answers in advance', (value, answer, ran) => {
  const result = setUp('chooseElectron()', { answer, env: { JME_STUDIO_FALLBACK_ELECTRON: value } });
  expect(result).toEqual({ ran, said: expect.stringContaining('The cable is cut') });
  expect(result.said).not.toContain('[y/N]');
});
