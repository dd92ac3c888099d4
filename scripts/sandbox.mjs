import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from './commands.mjs';
import { agrees, canAsk } from './consent.mjs';
import { succeedsAsRoot } from './systemPackages.mjs';

/** With any of these, Chromium's sandbox needs its helper to belong to root. Ubuntu has the first from 24.04 on. */
const RESTRICTIONS = {
  'kernel/apparmor_restrict_unprivileged_userns': '1',
  'kernel/unprivileged_userns_clone': '0',
  'user/max_user_namespaces': '0',
};

/** @param {string} name */
function readKernelSetting(name) {
  try {
    return readFileSync(join('/proc/sys', name), 'utf8').trim();
  } catch {
    return undefined;
  }
}

/**
 * Gets the sandbox of an unpackaged Electron ready, and gives the flags to start it with.
 * @param {string} executable
 */
export function sandboxFlags(executable) {
  if (process.platform !== 'linux') return [];
  // Chromium refuses to start its sandbox as root.
  if (process.getuid?.() === 0) return ['--no-sandbox'];
  if (!Object.entries(RESTRICTIONS).some(([name, value]) => readKernelSetting(name) === value)) return [];
  const helper = join(dirname(executable), 'chrome-sandbox');
  const { uid, mode } = statSync(helper);
  if (uid === 0 && mode & 0o4000) return [];

  const situation = `On this system, Electron's sandbox works only if ${helper} belongs to root.`;
  const mend = { question: 'Run "sudo chown root" and "sudo chmod 4755" on it?', unasked: '' };
  if (canAsk() && agrees(situation, mend))
    if (succeedsAsRoot('chown', 'root', helper) && succeedsAsRoot('chmod', '4755', helper)) return [];
  const without = { question: 'Start without the sandbox?', unasked: 'the app starts without the sandbox' };
  if (!agrees(canAsk() ? 'The sandbox cannot start.' : situation, without)) fail('The app was not started.');
  return ['--no-sandbox'];
}
