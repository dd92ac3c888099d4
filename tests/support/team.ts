import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { readJ3m } from '@main/formats/j3m/read';
import { Project, type ReimportOptions } from '@main/project/project';
import { WorkerPool } from '@main/workers/pool';
import { listEverything, readFiles, writeFiles } from './files';
import { CLI, TestProject } from './project';

const pool = new WorkerPool('./out/main/worker.js', 2);
afterAll(() => pool.stop());

export const json = (values: object) => JSON.stringify({ version: 1, ...values }, null, 2);
export const settings = (values = {}) => ({
  'jme-studio.json': json({ assetsRoot: '../game/src/main/resources', ...values }),
});

/** Reimports in this process, which is many times as fast as starting the command line. */
export async function build(folder: string, options: ReimportOptions = {}): Promise<any> {
  const project = new Project(folder, pool);
  const report = await project.reimport(options).finally(() => project.blender.stop());
  const errors = report.assets.flatMap(({ error }) => error ?? []);
  const said = report.assets.flatMap(({ warnings, reason }) => (reason ? warnings : []));
  return { ...report, ...Object.fromEntries(report.assets.map((asset) => [asset.source, asset])), errors, said };
}

/** A git repository with an export folder and a game in it. */
export class Clone extends TestProject {
  private origin?: Clone;

  static async start(files: object, { ignore = '' } = {}) {
    const clone = new Clone({ ...settings(), ...files });
    writeFiles(clone.home, { '.gitignore': ignore });
    clone.git('init', '-b', 'main');
    expect((await clone.build()).errors).toEqual([]);
    return clone.commit();
  }

  tryGit(...args: string[]) {
    const config = [
      ...['user.name=Test', 'user.email=test@example.com', 'core.safecrlf=false', 'merge.directoryRenames=false'],
      `merge.jme-studio.driver="${process.execPath}" "${CLI}" merge-edits %O %A %B %P`,
    ];
    const env = { ...process.env, GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_GLOBAL: join(this.home, 'no-config') };
    return spawnSync('git', [...config.flatMap((each) => ['-c', each]), ...args], {
      cwd: this.home,
      encoding: 'utf8',
      env,
    });
  }

  git(...args: string[]) {
    const { status, stdout, stderr } = this.tryGit(...args);
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  }

  clone(...config: string[]) {
    const clone = Object.assign(new Clone(), { origin: this });
    clone.git('init', '-b', 'main');
    for (const each of config) clone.git('config', ...each.split('='));
    this.origin ??= clone;
    return clone.pull();
  }

  commit() {
    this.git('add', '-A');
    this.git('commit', '--allow-empty', '-m', 'Change');
    return this;
  }

  tryPull(from = this.origin) {
    return this.tryGit('pull', '--no-rebase', '--no-edit', from.home, 'main');
  }

  pull(from = this.origin) {
    const { status, stdout, stderr } = this.tryPull(from);
    expect(status, stdout + stderr).toBe(0);
    return this;
  }

  /** The paths that differ from the last commit. */
  get changes() {
    this.git('add', '-A');
    return this.git('diff', '--cached', '--name-only', '--no-renames').split('\n').filter(Boolean);
  }

  build(options?: ReimportOptions) {
    return build(this.folder, options);
  }

  async buildAndCommit() {
    const report = await this.build();
    expect(report.errors).toEqual([]);
    this.commit();
    return report;
  }

  parameters(path: string): any {
    return readJ3m(this.output(path)).parameters;
  }

  editByHand(path: string, from: string | RegExp, to: string) {
    writeFiles(this.assets, { [path]: this.output(path).replace(from, to) });
    return this;
  }

  read(path: string) {
    return JSON.parse(readFileSync(join(this.folder, path), 'utf8'));
  }

  /** The manifest counts too. `own` are files of the game's, which the clean build gets first. */
  async expectAsCleanBuild(own: string[] = []) {
    const sources = Object.entries(readFiles(this.folder)).filter(([path]) => !path.startsWith('.'));
    const clean = new TestProject(Object.fromEntries(sources));
    mkdirSync(clean.assets, { recursive: true });
    writeFiles(clean.assets, Object.fromEntries(own.map((path) => [path, this.output(path)])));
    await build(clean.folder);
    const contents = ({ assets }: TestProject) =>
      listEverything(assets).map((path) => [
        path,
        /\.(j3m|jsonl?|gitattributes)$/.test(path)
          ? readFileSync(join(assets, path), 'utf8').replaceAll('\r', '')
          : readFileSync(join(assets, path), 'base64'),
      ]);
    expect(Object.fromEntries(contents(this))).toEqual(Object.fromEntries(contents(clean)));
    const again = await this.build({ dryRun: true, leftovers: 'report' });
    expect([again.assets.filter(({ status }) => status !== 'unchanged'), again.leftovers]).toEqual([[], undefined]);
  }
}
