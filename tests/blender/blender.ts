import { execFileSync, spawnSync, execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { isPython } from '@main/blender/locate';
import { blenderRuntime } from '../../scripts/blenderRuntime.mjs';
import { scratchFolder, writeFiles } from '../support/files';

export const BPY = blenderRuntime();
const installed = /Blender (\d+\.\d+)/.exec(
  spawnSync('blender', ['--version'], { encoding: 'utf8' }).stdout ?? '',
)?.[1];

/** Blender 5.0 as a Python module and, where there is one on the path, a Blender program too. */
export const BLENDERS = [
  { version: '5.0', program: BPY },
  ...(installed ? [{ version: installed, program: 'blender' }] : []),
];

function argumentsFor(program: string, script: string, withPreferences = false) {
  const file = join(writeFiles(scratchFolder(), { 'script.py': `import bpy\n${script}` }), 'script.py');
  const flags = ['-b', ...(withPreferences ? [] : ['--factory-startup']), '--python-exit-code', '1', '--python'];
  return [...(isPython(program) ? [] : flags), file];
}

/** Runs Python in a Blender, with `bpy` imported, and gives what it printed. */
export function runIn(program: string, script: string, { env = {}, withPreferences = false } = {}) {
  const args = argumentsFor(program, script, withPreferences);
  return execFileSync(program, args, { encoding: 'utf8', env: { ...process.env, ...env }, stdio: 'pipe' });
}

/** Vitest gives up on a worker that is blocked for a minute, so long scripts run by this. */
export function runLongIn(program: string, script: string) {
  return promisify(execFile)(program, argumentsFor(program, script), { maxBuffer: 1 << 28 });
}

/** Saves a .blend for each script, which starts from an empty file and finds its folder in `folder`. */
export function makeBlends(program: string, folder: string, scripts: Record<string, string>) {
  const steps = Object.entries(scripts).map(
    ([name, script]) =>
      `bpy.ops.wm.read_factory_settings(use_empty=True)\n${script}\nbpy.ops.wm.save_as_mainfile(filepath=folder + ${JSON.stringify(`/${name}`)})`,
  );
  runIn(program, [`folder = ${JSON.stringify(folder)}`, ...steps].join('\n'));
}

export const cube = (name: string) =>
  `bpy.ops.mesh.primitive_cube_add()\ncube = bpy.context.object\ncube.name = "${name}"`;
