import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { LIGHT_MAPPED, PBR_LIGHTING } from '@common/scene/material';
import { geometriesOf, subtree } from '@common/scene/tree';
import { decodeImage } from '@main/textures/decode';
import { decodeHighRange } from '@main/textures/highRange';
import { useEngine, VERSIONS } from '../engine/engine';
import { listFiles } from '../support/files';
import { texelAt } from '../support/images';
import { COMPASS, hdrOf } from '../support/panoramas';
import { previewOf } from '../support/preview';
import { CLI, TestProject } from '../support/project';
import { BLENDERS, BPY, runIn } from './blender';
import { BAKED, BALLS, EYE, saveLitScenes, YARD } from './litScenes';

const VIEW = { eye: EYE, fieldOfView: 40, size: 96 };
const WORLD = { world: true };
const TURNED = 'n.Mapping(n.coordinates("Generated"), Rotation=(0, 0, 2))';
const SKY = '"MULTIPLE_SCATTERING" if bpy.app.version >= (5, 0) else "NISHITA"';

/** Each has its Python, its settings, and by how many of 255 the engine's picture may differ from Cycles' on average. */
const SCENES: Record<string, [string, object, number]> = {
  image: [
    `${BALLS}\nworld(lambda n: n.TexEnvironment(${TURNED}, image=bpy.data.images.load(folder + "/Compass.hdr")), 0.4)`,
    WORLD,
    4,
  ],
  sky: [
    `${BALLS}\nworld(lambda n: n.TexSky(sky_type=${SKY}, sun_elevation=0.7, sun_rotation=2.5), 0.02)`,
    { ...WORLD, sun: true },
    5,
  ],
  backdrop: [`${BALLS}\nworld(lambda n: n.MixRGB(n.LightPath(), (0.8, 0.7, 0.6, 1), (0, 0.02, 0.2, 1)))`, WORLD, 3],
  panel: [`${BALLS}\nlamp("Panel", "AREA", (2, -4, 4), energy=250)`, {}, 6],
  yard: [YARD, BAKED, 5],
  bumps: [
    `n = material(sheet(scale=(3, 3, 3), rotation_euler=(0, 0, 0.6)))
n.principled(Roughness=1, Normal=n.NormalMap(Color=n.image(painted(folder + "/dents.png", dents), is_data=True)))
lamp("Sun", "SUN", (3, 2, 3), energy=2)`,
    { ...BAKED, world: false },
    4,
  ],
  // It has instances of two kinds, a material that is baked too, a mesh without UVs, and a panel that the camera does not see.
  village: [
    `n = material(ground := sheet("Ground", scale=(4, 4, 4), location=(0, 0, -0.5)))
n.principled(Base_Color=n.ramp(n.clouds()), Roughness=1)
material(hut := box("Hut", within=exclude(huts := group("Huts"))), name="Hut").principled(Roughness=1)
hut.data.uv_layers.remove(hut.data.uv_layers[0])
for x in (-2, 2):
    instance(f"Hut{x}", huts, location=(x, 0, 0), rotation_euler=(0, 0, x))
posts = sheet("Posts", instance_type="VERTS", show_instancer_for_render=False, scale=(0.7,) * 3)
material(box("Post", 0.6, parent=posts, scale=(1, 1, 2)), name="Post").principled(Roughness=1)
n = material(sheet("Panel", location=(0, -2, 3), visible_camera=False), name="Panel")
n.show(n.Emission(Strength=9))
world((0.05, 0.05, 0.1, 1))`,
    { ...BAKED, split: 'objects', bakeSize: 64 },
    5,
  ],
  walker: [
    `${YARD}
animate(add("Walker", crate.data, location=(0, 0, 3)), "location", {1: (0, 0, 3), 9: (1, 0, 3)}, "Fly")
animate(lamp("Firefly", "POINT", (0, 0, 1), energy=1), "location", {1: (0, 0, 1), 9: (1, 0, 1)}, "Dance")`,
    BAKED,
    Infinity,
  ],
};

async function reimport(project, program) {
  const args = [CLI, 'reimport', project.folder, '--out', project.assets, '--json'];
  const { stdout } = await promisify(execFile)('node', args, { env: { ...process.env, JME_STUDIO_BLENDER: program } });
  return Object.fromEntries(JSON.parse(stdout).assets.map((asset) => [asset.source, asset]));
}

/** The engine's pictures have their bottom row first. */
function meanDifference(drawn, other, isUpright = false) {
  let sum = 0;
  for (let i = 0; i < 96 * 96; i++) {
    const [x, y] = [i % 96, Math.floor(i / 96)];
    const wanted = texelAt(other, x, isUpright ? 95 - y : y);
    for (let c = 0; c < 3; c++) sum += Math.abs(texelAt(drawn, x, y)[c] - wanted[c]);
  }
  return sum / (96 * 96 * 3);
}

const engines = VERSIONS.map(useEngine);

describe.each(BLENDERS)('with Blender $version', ({ program }) => {
  let project, report;
  beforeAll(async () => {
    project = new TestProject({ 'Compass.hdr': hdrOf(COMPASS) });
    await saveLitScenes(program, project, SCENES as any, 96);
    report = await reimport(project, program);
  }, 400_000);
  const draw = async (name, options = {}, engine = engines[0]) =>
    (await engine.load(project.assets, `Models/${name}.j3o`, { ...VIEW, ...options })).image;

  test.each(Object.keys(SCENES).filter((name) => name !== 'walker'))('%s looks as in Cycles', async (name) => {
    const wanted = await decodeImage({ name, bytes: readFileSync(join(project.home, `${name}.png`)) });
    expect(report[`${name}.blend`].warnings.filter((text) => !text.includes('Hut_2'))).toEqual([]);
    expect(meanDifference(await draw(name), wanted, true)).toBeLessThan(SCENES[name][2]);
    expect(meanDifference(await draw(name, {}, engines[1]), wanted, true)).toBeLessThan(SCENES[name][2] + 2);
  });

  test("a world's image is an environment too, and no texture", () => {
    expect(report['Compass.hdr'].outputs).toEqual(['Models/Compass.j3o']);
  });

  test.each(engines)(
    "a sun does not light a baked level twice, and the game's own lamps do light it",
    async (engine) => {
      const [plain, suns] = [await draw('yard', {}, engine), [{ direction: [0, -1, 0], color: [0.5, 0.5, 0.5] }]];
      expect(meanDifference(await draw('yard', { suns }, engine), plain)).toBeLessThan(1);
      expect(meanDifference(await draw('yard', { torches: [[0, 2, 0]] }, engine), plain)).toBeGreaterThan(10);
    },
  );

  test.each(engines)('a shadow renderer works on a baked level, and its sky casts none', async (engine) => {
    const suns = [{ direction: [-1, -1, -0.5], color: [0, 0, 0] }];
    const change = meanDifference(await draw('yard', { suns, shadows: true }, engine), await draw('yard', {}, engine));
    expect(change).toBeGreaterThan(1);
    expect(change).toBeLessThan(25);
  });

  test('what moves keeps the stock shader, and is lit by the lamps and the probe', async () => {
    const { scene } = await previewOf(project, 'walker.blend');
    const materials = Object.fromEntries(geometriesOf(scene.root).map(({ name, material }) => [name, material]));
    expect(materials.Walker).toMatchObject({ name: 'Stone', definition: PBR_LIGHTING });
    expect(materials.Crate).toMatchObject({ name: 'Stone_Baked', definition: LIGHT_MAPPED });
    const ranges = subtree(scene.root).flatMap((each: any) =>
      each.light?.range ? [[each.name, each.light.range]] : [],
    );
    expect(Object.fromEntries(ranges.map(([name, range]) => [name, range.toFixed(4).endsWith('370')]))).toEqual({
      Bulb: true,
      Firefly: false,
    });
    const { colorAt } = await engines[0].load(project.assets, 'Models/walker.j3o', {
      eye: [0, 8, 0.1],
      fieldOfView: 30,
    });
    expect(Math.min(...colorAt(0.5, 0.5))).toBeGreaterThan(140);
  });

  test('an edit in the studio or a change to what moves bakes nothing again, and a moved crate does', async () => {
    const bakes = () =>
      listFiles(join(project.folder, '.jme-studio/bakes')).filter((path) => path.endsWith('.light.png'));
    const stamps = () => bakes().map((path) => statSync(join(project.folder, '.jme-studio/bakes', path)).ino);
    const before = stamps();
    const change = (python) =>
      saveLitScenes(program, project, {
        walker: [`bpy.ops.wm.open_mainfile(filepath=folder + "/walker.blend")\n${python}`, BAKED],
      });
    await change('bpy.data.objects["Walker"].scale.z = 2');
    const edit = { version: 1, settings: BAKED, materials: { Floor: { parameters: { LightMapStrength: 0 } } } };
    project.write({ 'walker.blend.import.json': JSON.stringify(edit) });
    expect((await reimport(project, program))['walker.blend']).toMatchObject({ status: 'converted', warnings: [] });
    expect(project.output('Models/walker.materials/Floor.j3m')).toContain('LightMapStrength : 0');
    expect(stamps()).toEqual(before);

    await change('bpy.data.objects["Crate"].location.x = -0.5');
    await reimport(project, program);
    expect(bakes()).toHaveLength(before.length + 1);
  });
});

test('every compression that Blender writes is read', async () => {
  const { folder } = new TestProject({ 'Compass.hdr': hdrOf((x, y) => [3 + x, 0.5 + 0.25 * y, 0.1]) });
  runIn(
    BPY,
    `folder = ${JSON.stringify(folder)}
image, settings = bpy.data.images.load(folder + "/Compass.hdr"), bpy.context.scene.render.image_settings
settings.file_format, settings.color_depth = "OPEN_EXR", "16"
for settings.exr_codec in "NONE RLE ZIP ZIPS PIZ PXR24 B44 B44A DWAA DWAB".split():
    image.save_render(f"{folder}/{settings.exr_codec}.exr")`,
  );
  const read = async (name) => (await decodeHighRange(readFileSync(join(folder, name)), name)).colors;
  const [wanted, names] = [await read('Compass.hdr'), readdirSync(folder).filter((name) => name.endsWith('.exr'))];
  expect(names).toHaveLength(10);
  for (const name of names)
    expect(Math.max(...(await read(name)).map((value, i) => Math.abs(value - wanted[i]))), name).toBeLessThan(0.1);
});
