import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { RESOURCES } from '@main/base/resources';
import { isPython } from './locate';

/** The add-on's package also holds the scripts that the studio runs. */
export const ADD_ON_FOLDER = join(RESOURCES, 'blender/jme_studio_export');

const REPLY_MARK = '@jme-studio ';

/** The process ended, or had to be ended, before it answered. */
export class BlenderStopped extends Error {}

/** A running script of ours, which answers in lines of JSON. */
export class BlenderProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly ended: Promise<string>;
  private lastComplaint = '';
  isAlive = true;

  /** Scripts inside a file never run, whatever the user's preferences, and by default those are not even read. */
  constructor(program: string, script: string, { withPreferences = false } = {}) {
    const flags = isPython(program)
      ? []
      : ['--background', ...(withPreferences ? [] : ['--factory-startup']), '-Y', '--python'];
    this.child = spawn(program, [...flags, join(ADD_ON_FOLDER, script)], { windowsHide: true });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    createInterface({ input: this.child.stderr }).on(
      'line',
      (line) => (this.lastComplaint = line.trim() || this.lastComplaint),
    );
    this.child.stdin.on('error', () => undefined);
    this.ended = new Promise<string>((resolve) => {
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('close', (code, signal) => resolve(signal ?? (this.lastComplaint || `exit code ${code}`)));
    }).finally(() => (this.isAlive = false));
  }

  send(request: object): void {
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
  }

  async nextReply<Reply>(seconds: number): Promise<Reply> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<string>(
      (resolve) => (timer = setTimeout(resolve, seconds * 1000, `no answer in ${seconds} s`)),
    );
    const outcome = await Promise.race([this.readReply(), silence]).finally(() => clearTimeout(timer));
    if (typeof outcome !== 'string') return outcome as Reply;
    this.stop();
    throw new BlenderStopped(outcome);
  }

  stop(): void {
    this.isAlive = false;
    this.child.kill('SIGKILL');
    // A launcher such as Flatpak's may leave Blender behind, which ends when its input does.
    for (const stream of [this.child.stdin, this.child.stdout, this.child.stderr]) stream.destroy();
  }

  /** Gives the cause in words if the process ends first. */
  private async readReply(): Promise<object | string> {
    for (;;) {
      const line = await Promise.race([this.lines.next(), this.ended]);
      if (typeof line === 'string' || line.done) return this.ended;
      if (line.value.startsWith(REPLY_MARK)) return JSON.parse(line.value.slice(REPLY_MARK.length)) as object;
    }
  }
}
