import { spawnSync } from 'node:child_process';
import { pythonForBlender } from './blenderRuntime.mjs';
import { succeeds } from './commands.mjs';
import { agrees, canAsk } from './consent.mjs';

/** @typedef {{ name: string, isPresent: () => boolean, debian: string[] }} Need */

const isLinux = process.platform === 'linux';

/** @param {string[]} libraries */
function hasLibraries(libraries) {
  const known = spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' });
  return !isLinux || known.status !== 0 || libraries.every((library) => known.stdout.includes(library));
}

/** @satisfies {Record<string, Need>} */
export const NEEDS = {
  electronLibraries: {
    name: "Electron's libraries",
    isPresent: () =>
      hasLibraries(['libgtk-3.so', 'libnss3.so', 'libasound.so', 'libgbm.so', 'libXss.so', 'libXtst.so']),
    debian: ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'libxss1', 'libxtst6', 'fonts-dejavu-core'],
  },
  display: {
    name: 'Xvfb',
    isPresent: () => !isLinux || succeeds('sh', ['-c', 'command -v xvfb-run && command -v xauth']),
    debian: ['xvfb', 'xauth'],
  },
  openGl: {
    name: 'OpenGL',
    isPresent: () => hasLibraries(['libGL.so', 'libGLX_mesa.so', 'libXrandr.so', 'libXcursor.so', 'libXinerama.so']),
    debian: ['libgl1', 'libglx-mesa0', 'libgl1-mesa-dri', 'libxrandr2', 'libxcursor1', 'libxinerama1'],
  },
  blender: {
    name: "Python 3.11 and Blender's libraries",
    isPresent: () =>
      pythonForBlender() !== undefined &&
      hasLibraries(['libGL.so', 'libSM.so', 'libXfixes.so', 'libXi.so', 'libxkbcommon.so', 'libXrender.so']),
    debian: ['python3.11-venv', 'libgl1', 'libsm6', 'libxfixes3', 'libxi6', 'libxkbcommon0', 'libxrender1'],
  },
  wine: {
    name: 'Wine',
    isPresent: () =>
      succeeds('sh', ['-c', 'command -v wine && command -v x86_64-w64-mingw32-ld && command -v makensis']),
    debian: ['--no-install-recommends', 'wine', 'wine64', 'binutils-mingw-w64-x86-64', 'nsis'],
  },
  git: { name: 'git', isPresent: () => succeeds('git', ['--version']), debian: ['git'] },
  jdk: { name: 'a JDK', isPresent: () => succeeds('javac', ['-version']), debian: ['default-jdk'] },
  maven: { name: 'Maven', isPresent: () => succeeds('mvn', ['-version']), debian: ['maven'] },
};

/** @param {Need[]} needs */
export function installCommand(needs) {
  return `sudo apt-get install ${needs.flatMap((need) => need.debian).join(' ')}`;
}

/**
 * Runs a command as root. It asks for a password only in a terminal.
 * @param {string[]} words
 */
export function succeedsAsRoot(...words) {
  const sudo = canAsk() ? ['sudo'] : ['sudo', '-n'];
  const [command, ...args] = [...(process.getuid?.() === 0 ? [] : sudo), ...words];
  return succeeds(command, args, { stdio: ['inherit', canAsk() ? 'inherit' : 'ignore', 'inherit'] });
}

/**
 * Installs what is missing, with the user's consent. Gives what is still missing afterwards.
 * @param {Need[]} needs
 */
export function provide(needs) {
  const missing = needs.filter((need) => !need.isPresent());
  if (!missing.length || !isLinux || !succeeds('apt-get', ['--version'])) return missing;
  const words = { question: `Run "${installCommand(missing)}"?`, unasked: 'apt-get installs that now' };
  if (!agrees(`This computer lacks ${missing.map((need) => need.name).join(', ')}.`, words)) return missing;
  const aptGet = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q'];
  if (!succeedsAsRoot(...aptGet, 'update')) return missing;
  // One at a time, so that a package which this system does not have costs only its own suite.
  for (const need of missing) succeedsAsRoot(...aptGet, 'install', '-y', ...need.debian);
  return missing.filter((need) => !need.isPresent());
}
