import { spawn } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { scratchFolder, writeFiles } from '../support/files';
import { CLI } from '../support/project';

export const [WIDTH, HEIGHT] = [1280, 720];

export function withOurCommand() {
  const folder = writeFiles(scratchFolder(), { 'jme-studio': `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"` });
  chmodSync(join(folder, 'jme-studio'), 0o755);
  return { ...process.env, PATH: folder + delimiter + process.env.PATH };
}

/** Runs a game on a display of its own, whose pixels are in a file. */
export function startGame(folder: string, ...command: string[]) {
  const screens = scratchFolder();
  const display = ['-a', '-n', '150', '-s', `-screen 0 ${WIDTH}x${HEIGHT}x24 -fbdir ${screens}`];
  const game = spawn('xvfb-run', [...display, ...command], { cwd: folder, env: withOurCommand(), detached: true });
  let log = '';
  for (const stream of [game.stdout, game.stderr]) stream.on('data', (text) => (log += text));

  function picture() {
    if (game.exitCode !== null) throw new Error(`The game has ended:\n${log}`);
    const file = join(screens, 'Xvfb_screen0');
    const pixels = existsSync(file) ? readFileSync(file).subarray(-WIDTH * HEIGHT * 4) : Buffer.alloc(0);
    for (let at = 0; at < pixels.length; at += 4) pixels.set([pixels[at + 2], pixels[at + 1], pixels[at], 255], at);
    return pixels;
  }
  function shareOf(isWanted: (red: number, green: number, blue: number) => boolean) {
    const pixels = picture();
    let count = 0;
    for (let at = 0; at < pixels.length; at += 4) count += Number(isWanted(pixels[at], pixels[at + 1], pixels[at + 2]));
    return count / (WIDTH * HEIGHT);
  }
  return { picture, shareOf, log: () => log, stop: () => void (game.exitCode === null && process.kill(-game.pid)) };
}
