import { join } from 'node:path';
import { runLongIn } from './blender';
import { IMPORT_KIT } from './scenes';

export const EYE = [2.5, 3.5, 6];

const matte = (owners: string, name: string, color: string, more = '') =>
  `material(${owners}, name="${name}").principled(Base_Color=${color}, Roughness=1${more})`;

export const BALLS = `${matte('ball("Clay", location=(-1.1, 0, 0))', 'Clay', '(0.7, 0.6, 0.5, 1)')}
material(ball("Gold", location=(1.1, 0, 0)), name="Gold").principled(Base_Color=(1, 0.7, 0.3, 1), Metallic=1, Roughness=0.4)`;

/** It has copies of one mesh in sun and shade, one of them mirrored, and a smooth ball, a glowing slab and two lamps. */
export const YARD = `${matte('box("Floor", scale=(7, 7, 0.1), location=(0, 0, -0.55))', 'Floor', '(0.6, 0.6, 0.6, 1)')}
${matte('box("Wall", scale=(0.2, 3, 2), location=(-1.6, 1, 0.5))', 'Red', '(0.8, 0.1, 0.1, 1)')}
${matte('crate := box("Crate", location=(-0.8, 1, 0)), ball("Ball", location=(0.3, -1.2, 0.1), scale=(0.6,) * 3)', 'Stone', '(0.7, 0.7, 0.7, 1)')}
add("Copy", crate.data, location=(1.8, 0.5, 0), scale=(-1, 1, 1))
n = material(box("Slab", scale=(1, 0.1, 0.5), location=(0.5, 2.5, 0.3)), name="Glow")
n.show(n.Emission(Color=(0.2, 0.5, 1, 1), Strength=6))
lamp("Sun", "SUN", (-4, 0.5, 3), energy=2.5)
lamp("Bulb", "POINT", (2, -1.5, 1), energy=25, color=(1, 0.7, 0.4))
world((0.1, 0.15, 0.25, 1))`;

export const BAKED = { world: true, bakeLight: true, lightQuality: 'draft' };

/** Saves each scene with its settings, and Cycles' picture of it into the project's home if that is given a size. */
export function saveLitScenes(program: string, project, scenes: Record<string, [string, object]>, pictureSize = 0) {
  const steps = Object.entries(scenes).map(([name, [build, settings]]) => {
    project.write({ [`${name}.blend.import.json`]: JSON.stringify({ version: 1, settings }) });
    return `bpy.ops.wm.read_homefile(use_empty=True)\n${build}\nbpy.context.scene.frame_set(1)
bpy.context.preferences.filepaths.save_version = 0
bpy.ops.wm.save_as_mainfile(filepath=${JSON.stringify(join(project.folder, `${name}.blend`))})
${pictureSize ? `photograph(${JSON.stringify(join(project.home, `${name}.png`))}, ${JSON.stringify(EYE)}, ${pictureSize})` : ''}`;
  });
  return runLongIn(program, [IMPORT_KIT, `folder = ${JSON.stringify(project.folder)}`, ...steps].join('\n'));
}
