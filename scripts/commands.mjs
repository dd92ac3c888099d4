// The .mjs scripts run before anything is installed, so they use Node alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PACKAGE_FOLDER = fileURLToPath(new URL('..', import.meta.url));

/** Downloads that outlive a checkout. */
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'jme-studio');

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function succeeds(command, args, options = {}) {
  // On Windows, npm and Maven are batch files.
  const shell = process.platform === 'win32' && ['npm', 'mvn'].includes(command);
  return spawnSync(command, args, { stdio: 'ignore', shell, ...options }).status === 0;
}

/**
 * Runs a command in view, and ends the script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  if (succeeds(command, args, { stdio: 'inherit', ...options })) return;
  console.error(`Failed: ${command} ${args.join(' ')}`);
  process.exit(1);
}

/** Installs the npm packages, unless those of the present lockfile are there. */
export function installPackages() {
  const mark = 'node_modules/.installed-from';
  const lockfile = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(mark) && readFileSync(mark, 'utf8') === lockfile) return;
  run('npm', ['ci', '--ignore-scripts', '--global=false', '--include=dev', '--loglevel=error']);
  writeFileSync(mark, lockfile);
}
