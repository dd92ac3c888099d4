import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { texturesOf } from '@common/scene/material';
import { geometriesOf } from '@common/scene/tree';
import { listFiles, readFiles } from '../support/files';
import { TestProject } from '../support/project';
import { BLENDERS } from './blender';
import { saveScenes, type SceneCase } from './scenes';
import { importedScenes, lookError, matching, shaderOf } from './shown';

const image = (paint: string, more = '') =>
  `n.image(painted(folder + "/${paint}.png", ${paint})${more && `, ${more}`})`;
const [STRIPES, SWELL] = [image('stripes'), image('swell', 'is_data=True')];
const on = (owner: string, lines: string, looks = ['color'], more = {}): SceneCase => ({
  build: `n = material(${owner})\n${lines}`,
  looks,
  ...more,
});
const mapped = (scale: string, rotation = 0) =>
  `n.Mapping(n.coordinates(), (0.3, 0.1, 0), (0, 0, ${rotation}), ${scale})`;
const TILED = 'change_uvs(sheet(), lambda u, v: (u * 3 - 1, v * 2))';
const STACKED = 'change_uvs(box(), lambda u, v: (u * 4, v * 4))';
const PAINTED = `
colors = bpy.data.objects["Sheet"].data.color_attributes.new("Dirt", "FLOAT_COLOR", "POINT")
for point, value in zip(colors.data, (0.1, 0.9, 0.4, 1)): point.color = (value, 1 - value, 0.5, 1)`;
const rock = (place = '(0, 0, 0)', color = 'GREEN') => `
n = material(configure(${STACKED}, location=${place}))
n.principled(Base_Color=n.ramp(n.clouds()), Normal=n.Bump(Height=n.clouds(), Distance=0.3))
material(box("Other", location=(4, 0, 0)), name="Plain").principled(Base_Color=${color})`;

const CASES: Record<string, SceneCase> = {
  noiseOnBall: on('ball()', 'n.principled(Base_Color=n.ramp(n.clouds()))'),
  noiseOnStackedUvs: { build: rock(), looks: ['color', 'normal'] },
  noiseWithoutUvs: on(
    'b := box()',
    'n.principled(Base_Color=n.ramp(n.clouds()))\nb.data.uv_layers.remove(b.data.uv_layers[0])',
  ),
  noiseUnderModifiers: on(
    'b := box(offset=(1, 0, 0))',
    `n.principled(Base_Color=n.ramp(n.clouds()))
modifier(b, "SIMPLE_DEFORM", angle=0.9)
modifier(b, "TRIANGULATE")`,
  ),
  noiseUnderMirror: on(
    'b := box(offset=(1, 0, 0))',
    'n.principled(Base_Color=n.ramp(n.clouds()))\nmodifier(b, "MIRROR")',
  ),
  noiseByUv: on(TILED, 'n.principled(Base_Color=n.ramp(n.clouds(n.coordinates())))'),
  noiseInTheWorld: on(
    'a := box(location=(1, 2, 3), rotation_euler=(0.4, 0, 1))',
    `n.principled(Base_Color=n.ramp(n.clouds(n.NewGeometry())))
add("Copy", a.data, location=(-3, 0, 0), scale=(1, 2, 1))`,
  ),
  twoMaterials: on(
    `b := ${STACKED}`,
    `n.principled(Base_Color=n.ramp(n.clouds(n.coordinates("Object"))))
n = material(b, name="Sides")
n.principled(Base_Color=${STRIPES})
for face in b.data.polygons[:3]: face.material_index = 1`,
  ),
  hueOnTiles: on(
    TILED,
    `n.principled(Base_Color=n.HueSaturation(0.3, 0.8, 1.1, 1, n.image(painted(folder + "/stripes.png", stripes), ${mapped('(2, 2, 1)', 0.4)})), Roughness=n.image(painted(folder + "/swell.png", swell), ${mapped('(2, 2, 1)', 0.4)}, True), Metallic=1)`,
    ['roughness'],
  ),
  hueTurned: on(
    TILED,
    `n.principled(Base_Color=n.HueSaturation(0.3, 0.8, 1.1, 1, ${image('stripes', mapped('(2, 2, 1)', 0.4))}))`,
  ),
  dirtAtAnotherScale: on(
    TILED,
    `n.principled(Base_Color=n.MixRGB(0.8, ${STRIPES}, ${image('swell', mapped('(0.37, 0.37, 1)'))}, blend_type="MULTIPLY"))`,
  ),
  curves: on(
    'sheet()',
    `curves = n.RGBCurve(Color=${STRIPES})
curves.mapping.curves[3].points.new(0.3, 0.6)
curves.mapping.update()
n.principled(Base_Color=curves)`,
  ),
  boxProjection: on(
    STACKED,
    `n.principled(Base_Color=${image('stripes', 'n.coordinates("Object"), projection="BOX"')})`,
  ),
  floatImage: on('sheet()', 'n.principled(Base_Color=n.image(painted(folder + "/stripes.exr", stripes)))'),
  glossInverted: on(TILED, `n.principled(Base_Color=${STRIPES}, Metallic=1, Roughness=n.Invert(1, ${SWELL}))`, [
    'roughness',
  ]),
  colourAsRoughness: on('sheet()', `n.principled(Metallic=1, Roughness=${image('stripes', 'is_data=True')})`, [
    'roughness',
  ]),
  bumpOnTiles: on(
    `configure(${TILED}, scale=(3, 2, 1))`,
    `n.principled(Normal=n.Bump(Height=${SWELL}, Distance=0.25))`,
    ['normal'],
  ),
  bumpTurned: on(
    'sheet()',
    `n.principled(Normal=n.Bump(Height=${image('swell', `${mapped('(-1, 1, 1)', 0.7)}, True`)}, Distance=0.3))`,
    ['normal'],
  ),
  bumpOnBall: on('ball(rotation_euler=(1, 0, 0))', 'n.principled(Normal=n.Bump(Height=n.clouds(), Distance=0.4))', [
    'normal',
  ]),
  bumpOverNormalMap: on(
    'sheet()',
    `n.principled(Normal=n.Bump(Height=n.clouds(), Distance=0.3, Normal=n.NormalMap(Color=${image('dents', 'is_data=True')})))`,
    ['normal'],
  ),
  normalMapTurned: on(
    'sheet()',
    `n.principled(Normal=n.NormalMap(Color=${image('dents', `${mapped('(1, 1, 1)', 1.2)}, True`)}))`,
    ['normal'],
  ),
  displacement: on('sheet()', `n.principled()\nn.show(n.Displacement(${SWELL}, Scale=0.4), "Displacement")`, [
    'normal',
  ]),
  objectColours: on(
    'a := box("A", color=GREEN)',
    `info = n.ObjectInfo().outputs
n.principled(Base_Color=n.MixRGB(info["Random"], info["Color"], (0, 0, 1, 1)))
add("Bé", a.data, location=(3, 0, 0), color=ORANGE)`,
  ),
  vertexMask: on(
    'sheet()',
    `${PAINTED}\nn.principled(Base_Color=n.MixRGB(n.SeparateColor(n.Attribute(attribute_name="Dirt")), GREEN, ${STRIPES}))`,
  ),
  vertexTint: on(
    'sheet()',
    `${PAINTED}\nn.principled(Base_Color=n.MixRGB(1, n.Invert(1, ${STRIPES}), n.VertexColor(), blend_type="MULTIPLY"))`,
  ),
  vertexUnused: on('sheet()', `${PAINTED}\nn.principled(Base_Color=GREEN)`),
  mixedShaders: on(
    'sheet()',
    `glossy = (n.BsdfAnisotropic if bpy.app.version >= (4, 0) else n.BsdfGlossy)(ORANGE, 0.3)
n.show(n.MixShader(${SWELL}, n.BsdfDiffuse(GREEN), glossy))`,
  ),
  addedGlow: on(
    'sheet()',
    `n.show(n.AddShader(n.BsdfDiffuse(GREEN), n.Emission(n.ramp(n.clouds()), n.Math(${SWELL}, 6, operation="MULTIPLY"))))`,
    ['color', 'glow'],
  ),
  groupWithMutedNode: on(
    'sheet()',
    `inner, given = node_tree("Shader", ["Color", "Float"], "Shader")
inner.GroupOutput(inner.BsdfDiffuse(inner.MixRGB(given[1], given[0], ORANGE)))
n.show(n.Group(n.Invert(1, ${STRIPES}, mute=True), ${STRIPES}, node_tree=inner.tree))`,
  ),
  occlusionNode: on(
    'sheet()',
    'n.principled(Base_Color=n.AmbientOcclusion(GREEN, 0.5))\nbox("Lid", location=(0, 0, 0.6))',
    [],
  ),
  plain: on(
    'sheet()',
    `n.principled(Base_Color=n.MixRGB(0.5, ${STRIPES}, ORANGE, blend_type="MULTIPLY"), Normal=n.NormalMap(Color=${image('dents', 'is_data=True')}))`,
    ['color', 'normal'],
  ),
  computedConstants: on(
    'sheet()',
    `n.principled(Base_Color=n.HueSaturation(0.7, 1, 1, 1, GREEN), Normal=n.NormalMap(Color=${image('dents', 'n.Mapping(n.coordinates(), n.VectorMath((0.2, 0.3, 0), (0.5, 0.1, 0), operation="SUBTRACT")), True')}))`,
    ['color', 'normal'],
  ),
  leaf: on(
    'sheet()',
    `n.show(n.MixShader(n.Math(n.clouds(), 0.5, operation="LESS_THAN"), n.BsdfTransparent(), n.BsdfDiffuse(${STRIPES})))`,
    [],
  ),
  veil: on(
    'sheet()',
    `n.show(n.MixShader(n.SeparateXYZ(n.coordinates()), n.BsdfTransparent(), n.BsdfDiffuse(GREEN)))`,
    [],
  ),
  unlit: on('sheet()', `n.show(${STRIPES})`, []),
  viewportColour: on('sheet()', 'n.principled()\nbpy.data.materials[0].diffuse_color = ORANGE', []),
  sized: on('ball()', 'n.principled(Base_Color=n.ramp(n.clouds()))', [], { settings: { bakeSize: 64 } }),
  byView: on('sheet()', 'n.show(n.MixShader(n.Fresnel(), n.BsdfDiffuse(GREEN), n.BsdfGlass()))', [], {
    warnings: ['no refraction, so the material "Paint"', '"Paint" has a Fresnel node'],
  }),
  objectSlot: on(
    'b := box()',
    `n.principled(Base_Color=GREEN)
material(name="Own").principled(Base_Color=ORANGE)
configure(b.material_slots[0], link="OBJECT", material=bpy.data.materials["Own"])
modifier(b, "TRIANGULATE")`,
  ),
  udim: on(
    's := change_uvs(sheet(cuts=2), lambda u, v: (u * 2, v))',
    `painted(folder + "/skin.1002.png", swell)
tiles = n.image(painted(folder + "/skin.1001.png", stripes))
configure(tiles.image, source="TILED").reload()
if len(tiles.image.tiles) < 2: tiles.image.tiles.new(1002)
n.principled(Base_Color=tiles)`,
  ),
  variants: on(
    'b := box()',
    `n.principled(Base_Color=GREEN)
n = material(name="Rusty")
n.principled(Base_Color=n.Invert(1, ${STRIPES}))
modifier(b, "TRIANGULATE")
bpy.context.preferences.addons["io_scene_gltf2"].preferences.KHR_materials_variants_ui = True
configure(bpy.context.scene.gltf2_KHR_materials_variants_variants.add(), name="Old", variant_idx=0)
configure(b.data.gltf2_variant_mesh_data.add(), material=bpy.data.materials["Rusty"]).variants.add().variant.variant_idx = 0`,
  ),
};
const LIMITS = { color: 0.04, glow: 0.04, roughness: 0.03, normal: 0.08 };

describe.each(BLENDERS)('materials through Blender $version', (blender) => {
  const { cases, open, project, reimport } = importedScenes(blender, CASES);
  const mapsOf = async (name: string) => {
    const { details, images } = await open(name);
    return details.textures.map(
      ({ image, path, isBaked }) => `${image} ${images[path].width}x${images[path].height}${isBaked ? ' baked' : ''}`,
    );
  };
  const materialOf = async (name: string): Promise<any> => geometriesOf((await open(name)).scene.root)[0].material;

  test.each(cases)('%s looks as Cycles has it, with no needless warning', async (name, { looks, warnings }) => {
    const model = await open(name);
    expect(model.warnings).toEqual(matching(warnings));
    for (const channel of looks) expect.soft(lookError(model, channel), channel).toBeLessThan(LIMITS[channel]);
  });

  test('only what needs it is baked, at the size of its images or its area, and is marked', async () => {
    expect(await mapsOf('plain')).toEqual(['stripes 48x48', 'dents 48x48']);
    expect(await mapsOf('computedConstants')).toEqual(['dents 48x48']);
    expect(await mapsOf('objectColours')).toEqual([]);
    expect(await mapsOf('glossInverted')).toEqual(['stripes 48x48', 'Paint metal and roughness 48x48 baked']);
    expect(await mapsOf('hueOnTiles')).toEqual(['Paint colour 48x48 baked', 'swell 48x48']);
    expect(await mapsOf('vertexTint')).toEqual(['Paint colour 48x48 baked']);
    expect(await mapsOf('noiseOnBall')).toEqual(['Paint colour 512x512 baked']);
    expect(await mapsOf('sized')).toEqual(['Paint colour 64x64 baked']);
  });

  test('no texel of a new layout is left empty, so mipmaps mix in no black', async () => {
    const { images, scene } = await open('noiseOnStackedUvs');
    const [[, { source }]]: any = texturesOf(geometriesOf(scene.root)[0].material);
    const greens = images[source].levels[0].filter((_, i) => i % 4 === 1);
    expect(greens.reduce((least, green) => Math.min(least, green))).toBeGreaterThan(140);
  });

  test('a transparent shader gives alpha, which is cut out if it has two values', async () => {
    expect((await materialOf('leaf')).parameters.AlphaDiscardThreshold).toBe(0.5);
    expect((await materialOf('veil')).renderState.Blend).toBe('Alpha');
    expect(shaderOf(await open('veil'))([-0.5, 0, 0])).toMatchObject({
      alpha: [expect.closeTo(0.25, 1)],
      color: [0.05, 0.6, 0.1].map((each) => expect.closeTo(each, 2)),
    });
  });

  test('a glossy shader is metal, a bare colour is unlit, and an untouched shader takes the viewport colour', async () => {
    const { metallic, roughness } = shaderOf(await open('mixedShaders'))([-1, 0, 0]);
    expect([metallic[0], roughness[0]]).toEqual([expect.closeTo(0.7, 1), expect.closeTo(0.3, 2)]);
    expect((await materialOf('unlit')).definition).toContain('Unshaded');
    expect((await materialOf('viewportColour')).parameters.BaseColor[0]).toBeCloseTo(0.9);
  });

  test('an Ambient Occlusion node sees the objects nearby', async () => {
    const shade = shaderOf(await open('occlusionNode'));
    expect([shade([0, 0, 0]).color[1], shade([0.98, 0, 0.98]).color[1]]).toEqual([
      expect.closeTo(0.02, 1),
      expect.closeTo(0.6, 1),
    ]);
  });

  test('material variants become looks', async () => {
    expect((await open('variants')).model.looks).toEqual({
      Old: { Box: { name: 'Rusty', path: 'Models/variants.materials/Rusty.j3m' } },
    });
  });

  test('moving an object or editing another material bakes nothing, and a repainted UDIM tile is noticed', async () => {
    const bakes = () => listFiles(join(project.folder, '.jme-studio/bakes'));
    const before = bakes();
    await saveScenes(blender.program, project, { noiseOnStackedUvs: { build: rock('(5, 1, 2)', 'ORANGE') } });
    cpSync(join(project.folder, 'dents.png'), join(project.folder, 'skin.1002.png'));
    const report = reimport();
    expect([report['noiseOnStackedUvs.blend'].status, report['udim.blend'].reason]).toEqual([
      'converted',
      'skin.1002.png changed',
    ]);
    // A Blender that cannot split by tile bakes the repainted one.
    expect(bakes().filter((file) => !before.includes(file))).toHaveLength(parseFloat(blender.version) < 4.2 ? 2 : 0);
  });

  test('a clean build bakes the same bytes', () => {
    const names = ['noiseOnStackedUvs.blend', 'bumpOnBall.blend', 'occlusionNode.blend', 'jme-studio.json'];
    const clean = new TestProject(
      Object.fromEntries(Object.entries(readFiles(project.folder)).filter(([name]) => names.includes(name))),
    );
    clean.reimport();
    const [again, first] = [readFiles(clean.assets), readFiles(project.assets)];
    expect(Object.keys(again).length).toBeGreaterThan(9);
    // Among more models, an image may be shared, and then has another path.
    const isKnown = (path: string) => Object.values(first).some((bytes) => bytes.equals(again[path]));
    expect(Object.keys(again).filter((path) => !path.endsWith('.j3m') && !isKnown(path))).toEqual([]);
  });
});
