import { readSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';

export const canAsk = () => isatty(0) && isatty(2) && !process.env.CI;

function readLine() {
  const buffer = Buffer.alloc(256);
  for (;;) {
    try {
      return buffer.toString('utf8', 0, readSync(0, buffer));
    } catch (error) {
      // Another program may have left the terminal in the mode in which a read does not wait.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EAGAIN') return '';
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    }
  }
}

/**
 * Asks in a terminal. Where nobody can be asked, it says in one line what it is about to do, and agrees.
 * @param {string} situation
 * @param {{ question: string, unasked: string }} words
 */
export function agrees(situation, { question, unasked }) {
  if (!canAsk()) {
    console.error(`${situation} Nobody can be asked, so ${unasked}.`);
    return true;
  }
  writeSync(2, `${situation}\n${question} [y/N] `);
  return /^y/i.test(readLine().trim());
}
