import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { Project } from '@main/project/project';
import { loadSettings, saveAssetsRoot, SETTINGS_FILE } from '@main/store/projectFile';
import { openRoots } from '@main/store/root';
import type { WorkerPool } from '@main/workers/pool';
import { SETTING_FLAGS, type SettingFlag } from './settingFlags';

export interface ProjectFlags {
  out?: string;
  script?: string[];
  force?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

function optionOf({ key, help, valueName = 'value', isSwitch, choices, parse }: SettingFlag): Option {
  const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (isSwitch) return new Option(`--${name}`, help);
  const option = new Option(`--${name} <${valueName}>`, help);
  return choices ? option.choices(choices) : option.argParser((word) => parse(word) ?? refuse());
}

function refuse(): never {
  throw new InvalidArgumentError('That number is out of range.');
}

/** Adds a command with the argument and flags that `reimport` and `watch` share. */
export function addProjectCommand(program: Command, name: string, jsonHelp: string): Command {
  const command = program
    .command(name)
    .argument('<export-folder>', 'the folder that Blender exports to')
    .option('--out <assets-root>', `the game's assets root; may be left out once ${SETTINGS_FILE} names it`);
  for (const flag of SETTING_FLAGS) command.addOption(optionOf(flag));
  return command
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
    settings: Object.fromEntries(
      Object.entries(flags).filter(([name]) => SETTING_FLAGS.some(({ key }) => key === name)),
    ),
    scripts: flags.script?.map((file) => resolve(file)),
  };
  const [{ assetsRoot, targetPath, savedTargetPath }] = openRoots(folder, overrides);
  if (!flags.dryRun && !loadSettings(folder)) {
    saveAssetsRoot(folder, assetsRoot, savedTargetPath && targetPath);
    if (!flags.json)
      console.error(`The assets root is now in ${SETTINGS_FILE}, so --out may be left out from here on.`);
  }
  return new Project(folder, pool, overrides);
}
