import { expect, test } from 'vitest';
import { prepareTexture } from '@main/textures/prepare';
import { converted, near } from '../../../support/convert';
import { Gltf, QUAD, quadWith } from '../../../support/gltf';
import { flatPng, png, texelAt } from '../../../support/images';

const quadOf = async (describe: Parameters<typeof quadWith>[0]) => {
  const result = await converted(quadWith(describe));
  return { ...result, ...result.find('Quad'), ...result.find('Quad').material };
};
const baked = async ({ source }) => (await prepareTexture({ recipe: source, mipmaps: false })).levels[0];
const transformed = (info: object, transform: object) => ({
  ...info,
  extensions: { KHR_texture_transform: transform },
});
const leftRedRightBlue = png(64, 64, (x) => (x < 32 ? [255, 0, 0] : [0, 0, 255]));
const WHITE = flatPng([255, 255, 255]);

test('occlusion that shares the metal map stays packed, with its strength baked in', async () => {
  const { parameters } = await quadOf((gltf) => {
    const texture = gltf.texture(flatPng([0, 100, 200]));
    return { pbr: { metallicRoughnessTexture: texture }, extra: { occlusionTexture: { ...texture, strength: 0.6 } } };
  });
  expect(parameters).toMatchObject({ AoPackedInMRMap: true });
  expect(parameters.LightMap).toBeUndefined();
  expect(texelAt(await baked(parameters.MetallicRoughnessMap), 0, 0)).toEqual([102, 100, 200, 255]);
});

test('normal scale is baked in, since jME 3.6.1 has no such parameter', async () => {
  const { parameters } = await quadOf((gltf) => ({
    extra: { normalTexture: { ...gltf.texture(flatPng([218, 128, 218])), scale: 0.5 } },
  }));
  expect(Object.keys(parameters)).not.toContain('NormalScale');
  expect(texelAt(await baked(parameters.NormalMap), 0, 0)).toEqual([185, 128, 242, 255]);
});

test('a texture transform is baked into the UVs of whichever set it uses', async () => {
  const { mesh } = await quadOf((gltf) => ({
    mesh: { TEXCOORD_0: Array(8).fill(9), TEXCOORD_1: QUAD.TEXCOORD_0 },
    pbr: {
      baseColorTexture: transformed(gltf.texture(WHITE), {
        texCoord: 1,
        offset: [1, 2],
        scale: [2, 3],
        rotation: Math.PI / 2,
      }),
    },
  }));
  expect([...mesh.uvs[0]]).toEqual(near([1, 2, 4, 2, 4, 0, 1, 0]));
});

test('a map on another UV set is redrawn for the one in use', async () => {
  const { parameters, mesh, warnings } = await quadOf((gltf) => ({
    mesh: { TEXCOORD_1: [1, 0, 1, 1, 0, 1, 0, 0] },
    pbr: { baseColorTexture: gltf.texture(WHITE) },
    extra: { emissiveFactor: [1, 1, 1], emissiveTexture: { ...gltf.texture(leftRedRightBlue), texCoord: 1 } },
  }));
  const glow = await baked(parameters.EmissiveMap);
  expect([[...mesh.uvs[0]], warnings]).toEqual([QUAD.TEXCOORD_0, []]);
  expect([texelAt(glow, 8, 30), texelAt(glow, 56, 30)]).toEqual([
    [0, 0, 255, 255],
    [255, 0, 0, 255],
  ]);
});

test('where the colour map repeats, it is the one that is redrawn, at full detail', async () => {
  const { parameters, mesh } = await quadOf((gltf) => ({
    pbr: {
      baseColorTexture: transformed(gltf.texture(leftRedRightBlue), { scale: [4, 1] }),
      metallicRoughnessTexture: gltf.texture(WHITE),
    },
  }));
  // Without a chosen format, these stripes would shrink as a palette does.
  const color = await baked({ source: { ...parameters.BaseColorMap.source, format: 'rgba8' } });
  expect([[...mesh.uvs[0]], color.width, color.height]).toEqual([QUAD.TEXCOORD_0, 256, 64]);
  expect([16, 48, 80, 240].map((x) => texelAt(color, x, 9)[0])).toEqual([255, 0, 255, 0]);
});

test('maps that no layout can reconcile get a warning that names them', async () => {
  const gltf = new Gltf();
  const material = gltf.material('Paint', {
    baseColorTexture: gltf.texture(WHITE),
    metallicRoughnessTexture: { ...gltf.texture(WHITE), texCoord: 1 },
  });
  const half = (from: number) => QUAD.TEXCOORD_0.map((value) => from + value / 2);
  for (const [a, b] of [
    [0, 0],
    [0, 0.5],
    [0.5, 0],
  ])
    gltf.object(`Q${a}${b}`, { ...QUAD, material, TEXCOORD_0: half(a), TEXCOORD_1: half(b) });
  expect((await converted(gltf)).warnings).toEqual([
    expect.stringMatching(/"Paint", MetallicRoughnessMap is misplaced/),
  ]);
});

test('a material that several objects share is one, unless only some have vertex colours', async () => {
  const gltf = new Gltf();
  const material = gltf.material('Paint');
  gltf
    .object('A', { ...QUAD, material })
    .object('B', { ...QUAD, material })
    .object('C', { ...QUAD, material, COLOR_0: Array(16).fill(1) });
  const { materials } = await converted(gltf);
  expect(materials.map((entry) => [entry.material.name, entry.material.parameters.UseVertexColor])).toEqual([
    ['Paint', undefined],
    ['Paint_VertexColor', true],
  ]);
});

test('each feature that the shader lacks gets one warning', async () => {
  const gltf = new Gltf();
  const coated = { KHR_materials_clearcoat: { clearcoatFactor: 1 } };
  gltf.object('A', { ...QUAD, material: gltf.material('Lacquer', {}, { extensions: coated }) });
  gltf.object('B', {
    ...QUAD,
    material: gltf.material('Velvet', {}, { extensions: { ...coated, KHR_materials_sheen: {} } }),
  });
  expect((await converted(gltf)).warnings).toEqual([
    expect.stringMatching(/clearcoat.*"Lacquer" and "Velvet"/),
    expect.stringMatching(/sheen.*"Velvet"/),
  ]);
});

test.each(['EXT_texture_webp', 'KHR_texture_basisu'])('an image given only by %s is used', async (extension) => {
  const { parameters, warnings } = await quadOf((gltf) => {
    const info = gltf.texture(WHITE, undefined, 'packed');
    gltf.json.textures[0] = { extensions: { [extension]: { source: 0 } } };
    gltf.json.extensionsRequired = [extension];
    return { pbr: { baseColorTexture: info } };
  });
  expect([parameters.BaseColorMap.source.image.name, warnings]).toEqual(['packed', []]);
});

test.each([
  ['Khronos glTF Blender I/O v3.6.27', [1, 0, 0, 1], {}, 1],
  ['Khronos glTF Blender I/O v3.6.27', [1, 1, 1, 1], {}, 0],
  ['Khronos glTF Blender I/O v3.4.50', [1, 0, 0, 1], { jme_studio_layout: '{"collections":[],"origins":{}}' }, 0],
  ['Khronos glTF Blender I/O v4.1.63', [1, 0, 0, 1], {}, 0],
  ['Another tool v3.6', [1, 0, 0, 1], {}, 0],
])('vertex colours from %s tint %j, and only doubtful ones are named', async (generator, color, extras, count) => {
  const gltf = quadWith(() => ({ pbr: { baseColorFactor: color }, mesh: { COLOR_0: Array(16).fill(0.5) } }));
  Object.assign(gltf.json, { asset: { version: '2.0', generator }, scenes: [{ nodes: [0], extras }] });
  const { find, warnings } = await converted(gltf);
  expect(find('Quad').material.parameters.UseVertexColor).toBe(true);
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining('tint the material "Paint"')));
});
