import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { scratchFolder, writeFiles } from './files';

export const CLI = resolve('out/main/cli.js');

export function cli(...args: string[]) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });
}

/** An export folder and an assets root on disk, driven through the built command line. */
export class TestProject {
  readonly home = scratchFolder();
  readonly folder = join(this.home, 'export');
  readonly assets = join(this.home, 'game/src/main/resources');

  constructor(files: Record<string, string | Uint8Array> = {}) {
    mkdirSync(this.folder);
    this.write(files);
  }

  write(files: Record<string, string | Uint8Array>) {
    writeFiles(this.folder, files);
    return this;
  }

  output(path: string) {
    return readFileSync(join(this.assets, path), 'utf8');
  }

  /** The report's assets by source, with the exit status under `exit`. */
  reimport(...flags: string[]): any {
    const { stdout, stderr, status } = cli('reimport', this.folder, '--out', this.assets, '--json', ...flags);
    if (!stdout) throw new Error(stderr);
    return Object.defineProperty(bySource(stdout), 'exit', { value: status });
  }

  watch(...flags: string[]) {
    const child = spawn(process.execPath, [CLI, 'watch', this.folder, '--out', this.assets, '--json', ...flags]);
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const exited = once(child, 'exit');
    return {
      child,
      next: async (): Promise<any> => bySource((await lines.next()).value),
      stop: async () => (child.kill('SIGINT'), (await exited)[0]),
    };
  }
}

function bySource(report: string) {
  return Object.fromEntries(JSON.parse(report).assets.map((asset) => [asset.source, asset]));
}

export function statuses(report: object) {
  return Object.fromEntries(Object.entries(report).map(([source, { status }]) => [source, status]));
}
