import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { TEXTURE_MODES, type TextureMode } from '@common/textures/options';
import { UsageError } from '@main/errors';
import { Project } from '@main/project/project';
import { loadSettings, saveAssetsRoot, SETTINGS_FILE } from '@main/project/settings';
import { openWorkspace } from '@main/project/workspace';
import type { WorkerPool } from '@main/workers/pool';

export interface ProjectFlags {
  out?: string;
  textures?: TextureMode;
  target?: string;
  physics?: boolean;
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
      new Option('--target <target>', 'what to compress for; only desktop so far').choices([
        'desktop',
        'bc7',
        'android',
      ]),
    )
    .option('--physics', 'write rigid bodies and joints, which need Minie in the game')
    .option('--force', 'convert everything, stale or not')
    .option('--dry-run', 'say what would be done, and write nothing')
    .option('--json', jsonHelp);
}

export function openProject(path: string, flags: ProjectFlags, pool: WorkerPool): Project {
  if (flags.target && flags.target !== 'desktop') {
    throw new UsageError(`This version cannot build for --target ${flags.target}. Use --target desktop.`);
  }
  const folder = resolve(path);
  const overrides = {
    assetsRoot: flags.out === undefined ? undefined : resolve(flags.out),
    textures: flags.textures,
    physics: flags.physics,
  };
  const { assetsRoot } = openWorkspace(folder, overrides);
  if (!flags.dryRun && !loadSettings(folder)) {
    saveAssetsRoot(folder, assetsRoot);
    if (!flags.json)
      console.error(`The assets root is now in ${SETTINGS_FILE}, so --out may be left out from here on.`);
  }
  return new Project(folder, pool, overrides);
}
