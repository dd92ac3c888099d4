// The release workflow runs this on each system: tsx tests/install/tryInstalled.ts <the app's executable>
import assert from 'node:assert';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { listFiles, scratchFolder } from '../support/files';

/** Opens the sample in an installed app, which imports it, then converts it again with the command on the path. */
export async function tryInstalled(
  executable: string,
  { user = {}, env = {}, inspect = undefined as (pid: number) => void } = {},
) {
  const home = scratchFolder();
  chmodSync(home, 0o777);
  const options = {
    ...user,
    cwd: home,
    env: { ...process.env, ...(process.platform === 'linux' && { HOME: home }), ...env },
  };
  const flags = ['--remote-debugging-port=0', '--enable-unsafe-swiftshader', `--user-data-dir=${join(home, 'data')}`];
  const app = spawn(executable, flags, options);
  const exited = once(app, 'exit');
  try {
    let [address, log] = ['', ''];
    for await (const line of createInterface({ input: app.stderr })) {
      log += `${line}\n`;
      if ((address = /ws:\S+/.exec(line)?.[0])) break;
    }
    assert(address, `The app did not start:\n${log}`);
    app.stderr.resume();
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true } as object)).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    page.setDefaultTimeout(120_000);
    await page.getByRole('button', { name: /Open the sample/ }).click();
    await page.getByRole('button', { name: /All up to date/ }).waitFor();
    await page.locator('[data-source="Monkey.glb"]').click();
    await page.locator('canvas[data-frames]:not([data-frames="0"])').waitFor();
    inspect?.(app.pid);
  } finally {
    app.kill();
    await exited;
  }

  const settings = readdirSync(home, { recursive: true, encoding: 'utf8' }).find((path) =>
    path.endsWith('jme-studio.json'),
  );
  const line = `jme-studio reimport "${join(home, settings, '..')}" --out "${join(home, 'assets')}"`;
  const { status, stdout, stderr } = spawnSync(line, { ...options, shell: true, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  const files = listFiles(join(home, 'assets'));
  assert(files.includes('Models/Monkey.j3o') && files.some((path) => path.endsWith('.dds')), files.join());
  return stdout;
}

if (process.argv[1].endsWith('tryInstalled.ts')) void tryInstalled(process.argv[2]).then(console.log);
