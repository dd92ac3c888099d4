import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config';
import { DebugLogger } from 'builder-util';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { runNode } from '../../scripts/commands.mjs';
import { listFiles, scratchFolder, writeFiles } from '../support/files';
import { texturedQuad } from '../support/gltf';
import { photoPng } from '../support/images';
import { TestProject } from '../support/project';
import { tryInstalled } from './tryInstalled';

const run = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' });
const NOBODY = { uid: 65534, gid: 65534 };

/** Gives the status files of the processes that draw pages for a user. */
function pageProcessesOf(uid: number) {
  const read = (pid: string, name: string) => spawnSync('cat', [`/proc/${pid}/${name}`], { encoding: 'utf8' }).stdout;
  return readdirSync('/proc')
    .filter((pid) => /^\d+$/.test(pid) && read(pid, 'cmdline').includes('--type=renderer'))
    .map((pid) => read(pid, 'status'))
    .filter((status) => status.includes(`Uid:\t${uid}\t`));
}

describe.runIf(process.platform === 'linux')('the packages for Linux', () => {
  const built = (ending: string) =>
    resolve(
      'dist',
      readdirSync('dist').find((name) => name.endsWith(ending)),
    );
  beforeAll(() => runNode(['scripts/dist.mjs', '--built']));

  test('say in their names whether they are a trial on the fallback Electron', () => {
    const isTrial = !process.env.JME_STUDIO_ELECTRON.includes('node_modules');
    for (const ending of ['.deb', '.tar.gz']) expect(built(ending).includes('jme-studio-trial-')).toBe(isTrial);
  });

  // It changes the system, so it needs root, and leaves an installation of the user's own alone.
  test.runIf(process.getuid?.() === 0 && !existsSync('/opt/jme-studio'))(
    'the .deb installs, opens the sample in its sandbox, converts with its command, and is removed whole',
    async () => {
      onTestFinished(() => void run('dpkg', '--purge', 'jme-studio'));
      run('dpkg', '--install', built('.deb'));
      const entry = readFileSync('/usr/share/applications/jme-asset-studio.desktop', 'utf8');
      const [icon, executable] = [/^Icon=(.*)/m, /^Exec=(\S+)/m].map((field) => field.exec(entry)[1]);
      expect(existsSync(`/usr/share/icons/hicolor/256x256/apps/${icon}.png`)).toBe(true);
      expect(listFiles('/opt/jme-studio/resources/app/resources')).toEqual(
        expect.arrayContaining(['scripts/jme-studio.d.ts', 'starter/pom.xml']),
      );

      const XAUTHORITY = join(scratchFolder(), 'cookie');
      cpSync(process.env.XAUTHORITY, XAUTHORITY);
      for (const path of [XAUTHORITY, join(XAUTHORITY, '..')]) chmodSync(path, 0o755);
      // The path has the command, and no Node.
      const PATH = writeFiles(scratchFolder(), {});
      chmodSync(PATH, 0o755);
      for (const name of ['jme-studio', 'dirname', 'readlink']) run('ln', '-s', `/usr/bin/${name}`, PATH);
      let pages: string[];
      const inspect = () => void (pages = pageProcessesOf(NOBODY.uid));
      expect(await tryInstalled(executable, { user: NOBODY, env: { XAUTHORITY, PATH }, inspect })).toContain(
        'converted',
      );
      expect(pages).toEqual([expect.stringMatching(/^NSpid:\t\d+\t\d+[^]*^Seccomp:\t2/m)]);

      run('dpkg', '--remove', 'jme-studio');
      const places = ['/opt/jme-studio', '/usr/bin/jme-studio', '/usr/share/applications/jme-asset-studio.desktop'];
      expect(places.filter((path) => existsSync(path))).toEqual([]);
    },
  );

  test('the .tar.gz sets itself up in any folder, and converts to the same bytes as Node does', () => {
    const home = join(scratchFolder(), 'my home');
    mkdirSync(home);
    run('tar', 'xzf', built('.tar.gz'), '-C', home);
    execFileSync(join(home, 'jme-studio/set-up'), { env: { PATH: process.env.PATH, HOME: home } });
    expect(readFileSync(join(home, '.local/share/applications/jme-asset-studio.desktop'), 'utf8')).toContain(
      `Exec="${home}/jme-studio/jme-asset-studio" %f`,
    );
    const project = new TestProject({ 'A.glb': texturedQuad(photoPng()) });
    run(join(home, '.local/bin/jme-studio'), 'reimport', project.folder, '--out', project.assets);
    const before = listFiles(project.assets).map((path) => project.output(path));
    expect(project.reimport('--force')['A.glb'].outputs).toHaveLength(3);
    expect(listFiles(project.assets).map((path) => project.output(path))).toEqual(before);
  });
});

test('the configuration is valid, names both Mac architectures, and has every file that it names', async () => {
  const config: any = await getConfig(process.cwd(), null, null);
  await validateConfiguration(config, new DebugLogger(false));
  expect(config.mac.target).toEqual([{ target: 'pkg', arch: ['arm64', 'x64'] }]);
  const extras = [...config.win.extraFiles, ...config.mac.extraResources].map(({ from }) => from);
  const named = [config.icon, config.nsis.include, join('build', config.pkg.scripts, 'postinstall'), ...extras];
  expect(named.filter((path) => !existsSync(path))).toEqual([]);
});

test.skipIf(process.platform === 'win32')("the Mac package links a command that starts the app's own Node", () => {
  const volume = scratchFolder();
  const contents = writeFiles(join(volume, 'Applications/jME Asset Studio.app/Contents'), {
    'MacOS/jME Asset Studio': `#!/bin/sh\nexec '${process.execPath}' "$@"`,
    'Resources/app/out/main/cli.js': `console.log(process.env.ELECTRON_RUN_AS_NODE, process.argv.slice(2).join('|'))`,
  });
  chmodSync(join(contents, 'MacOS/jME Asset Studio'), 0o755);
  cpSync('scripts/dist/mac/jme-studio', join(contents, 'Resources/bin/jme-studio'));
  run('scripts/dist/mac/pkg-scripts/postinstall', 'studio.pkg', join(volume, 'Applications'), volume);
  const command = join(volume, 'usr/local/bin/jme-studio');
  expect(readlinkSync(command)).toBe(join(contents, 'Resources/bin/jme-studio'));
  expect(run(command, 'reimport', 'my art')).toBe('1 reimport|my art\n');
});
