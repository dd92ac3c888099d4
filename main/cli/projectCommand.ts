import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { TARGETS, TEXTURE_MODES, type Target, type TextureMode } from '@common/textures/options';
import { ProjectWithAndroid } from '@main/project/mergeRoots';
import type { Project } from '@main/project/project';
import { loadSettings, saveAssetsRoot, SETTINGS_FILE } from '@main/store/projectFile';
import { openRoot } from '@main/store/root';
import type { WorkerPool } from '@main/workers/pool';

export interface ProjectFlags {
  out?: string;
  textures?: TextureMode;
  target?: Target;
  physics?: boolean;
  script?: string[];
  force?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

/** Adds a command with the argument and flags that `reimport` and `watch` share. */
export function addProjectCommand(program: Command, name: string, jsonHelp: string): Command {
  return program
    .command(name)
    .argument('<export-folder>', 'the folder that Blender exports to')
    .option('--out <assets-root>', `the game's assets root; may be left out once ${SETTINGS_FILE} names it`)
    .addOption(
      new Option('--textures <mode>', 'compress to DDS (the default), or keep the images').choices(TEXTURE_MODES),
    )
    .addOption(
      new Option('--target <target>', 'what to compress for; desktop (the default) runs on macOS too').choices(TARGETS),
    )
    .option('--physics', 'write rigid bodies and joints, which need Minie in the game')
    .option(
      '--script <file>',
      "run this after the project's own scripts; may be repeated",
      (file, all: string[] = []) => [...all, file],
    )
    .option('--force', 'convert everything, stale or not')
    .option('--dry-run', 'say what would be done, and write nothing')
    .option('--json', jsonHelp);
}

export function openProject(path: string, flags: ProjectFlags, pool: WorkerPool): Project {
  const folder = resolve(path);
  const overrides = {
    assetsRoot: flags.out === undefined ? undefined : resolve(flags.out),
    textures: flags.textures,
    target: flags.target,
    physics: flags.physics,
    scripts: flags.script?.map((file) => resolve(file)),
  };
  const { assetsRoot } = openRoot(folder, overrides);
  if (!flags.dryRun && !loadSettings(folder)) {
    saveAssetsRoot(folder, assetsRoot);
    if (!flags.json)
      console.error(`The assets root is now in ${SETTINGS_FILE}, so --out may be left out from here on.`);
  }
  return new ProjectWithAndroid(folder, pool, overrides);
}
