import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BPY, cube, makeBlends } from '../blender/blender';
import { scratchFolder } from '../support/files';
import { TestProject } from '../support/project';
import { compareWatchToReimport } from './watch';

export async function benchBlendLatency() {
  const folder = scratchFolder();
  makeBlends(BPY, folder, { 'a.blend': cube('Box'), 'b.blend': 'bpy.ops.mesh.primitive_monkey_add()' });
  const versions = ['a.blend', 'b.blend'].map((name) => readFileSync(join(folder, name)));
  process.env.JME_STUDIO_BLENDER = BPY;
  await compareWatchToReimport('a small .blend', new TestProject({ 'M.blend': versions[1] }), 'M.blend', versions);
}
