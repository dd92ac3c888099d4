import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, run, succeeds } from './commands.mjs';

const BPY = '5.0.1';

/** That release of Blender's Python module exists for Python 3.11 alone. */
export function pythonForBlender() {
  const check = 'import ensurepip, sys; sys.exit(sys.version_info[:2] != (3, 11))';
  return ['python3.11', 'python3', 'python'].find((python) => succeeds(python, ['-c', check]));
}

/**
 * Gives the path of a Python that has these packages, and installs them first if need be.
 * @param {string[]} packages Each is pinned, as in `name==1.0`.
 */
export function pythonWith(...packages) {
  const folder = join(CACHE, packages.join('-').replaceAll('==', '-'));
  const python = join(folder, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  if (!existsSync(join(folder, 'ready'))) {
    console.error(`Installing ${packages.join(' and ')}…`);
    run(pythonForBlender() ?? 'python3.11', ['-m', 'venv', folder]);
    run(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...packages]);
    writeFileSync(join(folder, 'ready'), '');
  }
  return python;
}

/** Gives the path of a Python that is a Blender. */
export const blenderRuntime = () => pythonWith(`bpy==${BPY}`);
