import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Transformer } from '@napi-rs/image';
import { run } from '../commands.mjs';

/** @typedef {{ name: string, version: string, description: string }} Edition */

const FILES = 'scripts/dist/linux';
const ICON_SIZES = [32, 48, 128, 256, 512];
/** Ubuntu 24.04 and Debian 13 have renamed two of them. */
const DEPENDS =
  'libgtk-3-0 | libgtk-3-0t64, libasound2t64 | libasound2, libnss3, libgbm1, libxss1, libxtst6, libxkbcommon0';

/**
 * Makes a folder readable for all whatever the builder's umask, and gives its size in bytes.
 * @param {string} path
 * @returns {number}
 */
function shareWithAll(path) {
  const stats = statSync(path);
  chmodSync(path, stats.isDirectory() || stats.mode & 0o100 ? 0o755 : 0o644);
  const below = stats.isDirectory() ? readdirSync(path).map((name) => shareWithAll(join(path, name))) : [];
  return below.reduce((sum, size) => sum + size, stats.size);
}

/**
 * @param {string} path
 * @param {string | Uint8Array} content
 */
function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/**
 * Packs an unpacked app as a .deb and a .tar.gz in `dist`.
 * @param {string} unpacked
 * @param {Edition} edition
 */
export function packForLinux(unpacked, { name, version, description }) {
  const [stage, entry] = ['dist/stage', 'jme-asset-studio.desktop'];
  const app = join(stage, 'opt/jme-studio');
  rmSync(stage, { recursive: true, force: true });
  mkdirSync(dirname(app), { recursive: true });
  renameSync(unpacked, app);
  write(join(stage, 'usr/share/applications', entry), readFileSync(join(FILES, entry)));
  write(join(stage, 'usr/share/doc/jme-studio/copyright'), readFileSync('LICENSE'));
  for (const size of ICON_SIZES) {
    const icon = new Transformer(readFileSync('resources/icon.png')).resize(size, size).pngSync();
    write(join(stage, `usr/share/icons/hicolor/${size}x${size}/apps/jme-asset-studio.png`), icon);
  }
  mkdirSync(join(stage, 'usr/bin'));
  mkdirSync(join(stage, 'DEBIAN'));
  const bytes = shareWithAll(stage);
  symlinkSync('/opt/jme-studio/jme-studio', join(stage, 'usr/bin/jme-studio'));
  // Where the system forbids user namespaces, Chromium's sandbox starts through this helper.
  chmodSync(join(app, 'chrome-sandbox'), 0o4755);

  const control = {
    Package: 'jme-studio',
    Version: version,
    Architecture: process.arch === 'x64' ? 'amd64' : process.arch,
    Maintainer: 'The jME Asset Studio project',
    'Installed-Size': Math.ceil(bytes / 1024),
    Depends: DEPENDS,
    Suggests: 'blender',
    Section: 'graphics',
    Priority: 'optional',
    Description: description,
  };
  const lines = Object.entries(control).map(([field, value]) => `${field}: ${value}\n`);
  write(join(stage, 'DEBIAN/control'), lines.join(''));
  console.error('Packing the .deb…');
  run('dpkg-deb', ['--root-owner-group', '-Zgzip', '-z6', '--build', stage, `dist/${name}.deb`]);

  console.error('Packing the .tar.gz…');
  for (const file of ['set-up', entry]) cpSync(join(FILES, file), join(app, file));
  run('tar', ['--owner=0', '--group=0', '-czf', `dist/${name}.tar.gz`, '-C', dirname(app), 'jme-studio']);
  rmSync(stage, { recursive: true });
}
