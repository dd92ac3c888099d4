// The .mjs scripts run before anything is installed, so they use Node alone.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

export const PACKAGE_FOLDER = fileURLToPath(new URL('..', import.meta.url));

/** Downloads that outlive a checkout. */
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'jme-studio');

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function succeeds(command, args, options = {}) {
  // On Windows, npm and Maven are batch files. Node warns of a shell that is given its arguments as a list.
  const isBatchFile = process.platform === 'win32' && ['npm', 'mvn'].includes(command);
  const { status } = isBatchFile
    ? spawnSync(`${command} ${args.map((each) => `"${each}"`).join(' ')}`, { stdio: 'ignore', shell: true, ...options })
    : spawnSync(command, args, { stdio: 'ignore', ...options });
  return status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Runs a command in view, and ends the script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(command, args, options = {}) {
  if (!succeeds(command, args, { stdio: 'inherit', ...options })) fail(`Failed: ${command} ${args.join(' ')}`);
}

/**
 * Does the same for a script of Node's, beside whatever else goes on.
 * @param {string[]} args
 * @param {Record<string, string>} [variables]
 */
export async function runNode(args, variables = {}) {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, ...variables },
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const [status] = await once(child, 'exit');
  if (status !== 0) fail(`Failed: node ${args.join(' ')}`);
}

/** Installs the npm packages, unless those of the present lockfile are there. */
export function installPackages() {
  const mark = 'node_modules/.installed-from';
  const lockfile = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(mark) && readFileSync(mark, 'utf8') === lockfile) return;
  console.error('Installing the npm packages…');
  const quickly = ['--no-audit', '--no-fund', '--prefer-offline'];
  run('npm', ['ci', '--ignore-scripts', '--global=false', '--include=dev', '--loglevel=error', ...quickly]);
  writeFileSync(mark, lockfile);
}
