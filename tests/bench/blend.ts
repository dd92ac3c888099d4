import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { saveScenes } from '../blender/scenes';
import { BPY, cube, makeBlends } from '../blender/blender';
import { scratchFolder } from '../support/files';
import { TestProject } from '../support/project';
import { ms, timed } from './figures';
import { compareWatchToReimport } from './watch';

export async function benchBlendLatency() {
  const folder = scratchFolder();
  makeBlends(BPY, folder, { 'a.blend': cube('Box'), 'b.blend': 'bpy.ops.mesh.primitive_monkey_add()' });
  const versions = ['a.blend', 'b.blend'].map((name) => readFileSync(join(folder, name)));
  process.env.JME_STUDIO_BLENDER = BPY;
  await compareWatchToReimport('a small .blend', new TestProject({ 'M.blend': versions[1] }), 'M.blend', versions);
}

/** A bevelled crate whose colour, roughness and bump are all procedural. */
const prop = (x: number) => `n = material(crate := box("Crate", 2, location=(${x}, 0, 0)))
modifier(crate, "BEVEL", segments=2)
n.principled(Base_Color=n.ramp(n.TexNoise()), Roughness=n.TexVoronoi(), Normal=n.Bump(Height=n.TexNoise(Scale=20), Distance=0.02))`;

export async function benchBake() {
  const [sources, project] = [new TestProject(), new TestProject()];
  await saveScenes(BPY, sources, { a: { build: prop(0) }, b: { build: prop(3) } });
  const versions = ['a.blend', 'b.blend'].map((name) => readFileSync(join(sources.folder, name)));
  process.env.JME_STUDIO_BLENDER = BPY;
  const first = await timed(() => project.write({ 'M.blend': versions[1] }).reimport());
  console.log(`A prop with three procedural maps: ${ms(first)} for the first bake, Blender's start included`);
  await compareWatchToReimport('that prop, only moved', project, 'M.blend', versions);
}
