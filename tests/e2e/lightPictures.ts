import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeImage, encodePng } from '@main/textures/decode';
import { BPY } from '../blender/blender';
import { BALLS, EYE, saveLitScenes, YARD } from '../blender/litScenes';
import { engineFolder, javaFlags } from '../engine/install';
import { scratchFolder } from '../support/files';
import { TestProject } from '../support/project';

const SIZE = 440;
const SMOOTH = `for each in bpy.data.objects:
    if each.type == "MESH" and each.data.polygons[0].use_smooth:
        modifier(each, "SUBSURF", levels=3, render_levels=3)`;

/** Gives a PNG of a baked scene, as Cycles renders it on the left and as the engine draws it on the right. */
export async function blenderBesideEngine() {
  const project = new TestProject();
  const build = `${YARD}\n${BALLS.replaceAll('(-1.1, 0, 0)', '(-1.6, -1.6, 0), scale=(0.5,) * 3').replaceAll('(1.1, 0, 0)', '(1.5, -1, -0.1), scale=(0.4,) * 3')}\n${SMOOTH}`;
  await saveLitScenes(BPY, project, { Yard: [build, { world: true, bakeLight: true }] }, SIZE);
  process.env.JME_STUDIO_BLENDER = BPY;
  project.reimport();
  const request = { root: project.assets, model: 'Models/Yard.j3o', eye: EYE, fieldOfView: 40, size: SIZE };
  const { stdout } = spawnSync('java', [...javaFlags(engineFolder('3.9.0-stable')), 'EngineProbe'], {
    ...{ input: JSON.stringify(request), cwd: scratchFolder(), maxBuffer: 1 << 28 },
  });
  const drawn = Buffer.from(JSON.parse(/^reply (.*)/m.exec(String(stdout))[1]).pixels, 'base64');
  const rendered = await decodeImage({ name: '', bytes: readFileSync(join(project.home, 'Yard.png')) });
  const rowOf = (data: Uint8Array, row: number) => data.subarray(row * SIZE * 4, (row + 1) * SIZE * 4);
  const gap = Buffer.alloc(8 * 4, 255);
  const rows = Array.from({ length: SIZE }, (_, row) => [rowOf(rendered.data, row), gap, rowOf(drawn, SIZE - 1 - row)]);
  return encodePng({ width: 2 * SIZE + 8, height: SIZE, data: Buffer.concat(rows.flat()) });
}
