import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { succeeds } from '../../scripts/commands.mjs';
import { listFiles, scratchFolder, writeFiles } from '../support/files';
import { coloredQuad } from '../support/gltf';
import { cli, CLI, TestProject } from '../support/project';
import { startGame, withOurCommand } from './game';

const PATIENCE = { timeout: 150_000, interval: 500 };
const GRADLE_VERSION = Number(/^Gradle (\d+)/m.exec(String(spawnSync('gradle', ['--version']).stdout))?.[1]);

function play(folder: string, ...command: string[]) {
  const game = startGame(folder, ...command);
  onTestFinished(game.stop);
  return game;
}

const isLeaf = (red: number, green: number, blue: number) => green > 90 && green > 1.2 * red && green > 1.2 * blue;
const isGold = (red: number, green: number, blue: number) => red > 170 && green > 130 && blue < 0.7 * green;
const isMagenta = (red: number, green: number, blue: number) => red > 120 && blue > 120 && green < 0.6 * red;

function copyOfSample() {
  const home = join(scratchFolder(), 'my sample');
  cpSync('resources/sample', home, { recursive: true });
  return { game: join(home, 'game'), folder: join(home, 'Jungle') };
}

async function expectTheSample(game: ReturnType<typeof play>) {
  await expect.poll(() => game.shareOf(isLeaf), PATIENCE).toBeGreaterThan(0.003);
  await expect.poll(() => game.shareOf(isGold), PATIENCE).toBeGreaterThan(0.001);
  const first = game.picture();
  await expect.poll(() => game.picture().equals(first), PATIENCE).toBe(false);
  expect(game.log()).not.toMatch(/SEVERE|Exception/);
}

describe.runIf(process.platform === 'linux')("the sample's game", () => {
  test('converts its assets in a Maven build, shows them lit and moving, and follows the live link', async () => {
    const sample = copyOfSample();
    expect(listFiles(join(sample.game, 'src/main/resources'))).toEqual([]);
    const game = play(sample.game, 'mvn', '-B', '-q');
    await expectTheSample(game);

    expect(game.shareOf(isMagenta)).toBe(0);
    const watch = spawn(process.execPath, [CLI, 'watch', sample.folder, '--link']);
    onTestFinished(() => void watch.kill());
    await once(watch.stdout, 'data');
    writeFiles(sample.folder, { 'props/Palm.glb': coloredQuad([1, 0, 1, 1]) });
    await expect.poll(() => game.shareOf(isMagenta), PATIENCE).toBeGreaterThan(0.003);
  });

  test.runIf(GRADLE_VERSION >= 7)('does the same in a Gradle build', async () => {
    await expectTheSample(play(copyOfSample().game, 'gradle', '--no-daemon', '-q', 'run'));
  });
});

describe.runIf(process.platform === 'linux')("the manual's recipe", () => {
  const recipe = (language: string) =>
    new RegExp(`\`\`\`${language}\n([^\`]+)`).exec(readFileSync('docs/command-line.md', 'utf8'))[1];
  function build(files: Record<string, string>, command: string, ...args: string[]) {
    const cwd = writeFiles(scratchFolder(), { ...files, 'art/export/Cube.glb': coloredQuad([1, 0, 0, 1]) });
    execFileSync(command, args, { cwd, env: withOurCommand(), stdio: 'pipe' });
    return listFiles(cwd);
  }

  test('for Maven puts a model among the classes', () => {
    const names =
      '<modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>b</artifactId><version>1</version>';
    const pom = `<project>${names}<build><plugins>${recipe('xml')}</plugins></build></project>`;
    expect(build({ 'pom.xml': pom }, 'mvn', '-B', 'process-resources')).toContain('target/classes/Models/Cube.j3o');
  });

  test.runIf(succeeds('gradle', ['--version']))('for Gradle puts a model among the resources', () => {
    const files = { 'build.gradle': `apply plugin: 'java'\n${recipe('groovy')}`, 'settings.gradle': '' };
    expect(build(files, 'gradle', '--no-daemon', 'classes')).toContain('build/resources/main/Models/Cube.j3o');
  });
});

test('a starter is written beside a new project, and never over a game', () => {
  const project = new TestProject({ 'A.glb': coloredQuad([1, 0, 0, 1]) });
  const game = join(project.home, 'game');
  expect(cli('starter', project.folder)).toMatchObject({ status: 0, stdout: expect.stringContaining(game) });
  expect(readFileSync(join(game, 'pom.xml'), 'utf8')).toContain('${project.basedir}/../export<');
  writeFiles(game, { 'pom.xml': 'mine' });
  expect(cli('starter', project.folder)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('a game already'),
  });
  expect(readFileSync(join(game, 'pom.xml'), 'utf8')).toBe('mine');
});
