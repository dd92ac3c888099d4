import { execSync, spawn } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listFiles, scratchFolder, writeFiles } from '../support/files';
import { texturedQuad } from '../support/gltf';
import { photoPng } from '../support/images';
import { configuredProject } from '../e2e/app';

test.runIf(process.platform === 'linux')(
  'installed from its tarball, it converts a folder and opens the app',
  async () => {
    // A copy without scripts, because packing would build again under the other tests.
    const [copy, elsewhere] = [scratchFolder(), writeFiles(scratchFolder(), { 'package.json': '{}' })];
    for (const path of ['out', 'resources', 'scripts', '.gitignore'])
      cpSync(path, join(copy, path), { recursive: true });
    writeFileSync(
      join(copy, 'package.json'),
      JSON.stringify({ ...JSON.parse(readFileSync('package.json', 'utf8')), scripts: {} }),
    );
    const tarball = execSync('npm pack --silent', { cwd: copy, encoding: 'utf8' }).trim();
    execSync(`npm install --silent --prefer-offline --no-audit ${join(copy, tarball)}`, { cwd: elsewhere });
    const command = join(elsewhere, 'node_modules/.bin/jme-studio');
    expect(readFileSync(join(elsewhere, 'node_modules/jme-studio/out/THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(
      /^three \d[^]*MIT License[^]*^zod \d/m,
    );

    const project = configuredProject({ 'A.glb': texturedQuad(photoPng()) });
    execSync(`${command} reimport ${project.folder}`, { cwd: elsewhere });
    expect(listFiles(project.assets)).toHaveLength(3);

    const app = spawn(command, ['open', project.folder], {
      cwd: elsewhere,
      detached: true,
      stdio: 'ignore',
      env: { ...process.env, XDG_CONFIG_HOME: scratchFolder() },
    });
    onTestFinished(() => void process.kill(-app.pid, 'SIGKILL'));
    // A thumbnail takes the window, the pipeline and WebGL together.
    await expect
      .poll(() => listFiles(project.folder).join(), { timeout: 150_000, interval: 250 })
      .toContain('.thumbnail');
  },
);
