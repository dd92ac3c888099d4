import { join, resolve } from 'node:path';
import type { TestProject } from '../support/project';
import { runLongIn } from './blender';

export interface SceneCase {
  /** Python, with all of `kit.py` and the export folder as `folder`. */
  build: string;
  /** The clips to compare, each with the object that has to be given its action first, if any. */
  clips?: Record<string, string>;
  /** The surface's channels to compare. */
  looks?: string[];
  warnings?: (string | RegExp)[];
  settings?: object;
  /** The oldest Blender that can build the scene. */
  since?: number;
}

export const IMPORT_KIT = `import sys
sys.dont_write_bytecode = True
sys.path.insert(0, ${JSON.stringify(resolve('tests/blender'))})
import truth
from kit import *`;

export function saveScenes(program: string, project: TestProject, cases: Record<string, SceneCase>) {
  const steps = Object.entries(cases).flatMap(([name, { build, clips = {}, looks, settings }]) => {
    if (settings) project.write({ [`${name}.blend.import.json`]: JSON.stringify({ version: 1, settings }) });
    const path = JSON.stringify(join(project.folder, `${name}.blend`));
    return [
      `bpy.ops.wm.read_homefile(use_empty=True)\n${build}\nbpy.context.scene.frame_set(1)`,
      `bpy.ops.wm.save_as_mainfile(filepath=${path})\ntruth.record(${path}, ${JSON.stringify(clips)}, ${looks ? 1 : 0})`,
    ];
  });
  return runLongIn(program, [IMPORT_KIT, `folder = ${JSON.stringify(project.folder)}`, ...steps].join('\n'));
}
