import { describe, expect, test } from 'vitest';
import { Gltf, QUAD, quadWith } from '../support/gltf';
import { flatPng, photo, pixels, png, psnr } from '../support/images';
import { TestProject } from '../support/project';
import { expectColor, HEADLIGHT, useEngine, VERSIONS } from './engine';

const UNLIT = { extensions: { KHR_materials_unlit: {} } };
const unlitImage = (image: Uint8Array, extra = {}, sampler?: object) =>
  quadWith((gltf) => ({ pbr: { baseColorTexture: gltf.texture(image, sampler) }, extra: { ...UNLIT, ...extra } }));
const quarters = png(8, 8, (x, y) => [x < 4 ? 255 : 0, y < 4 ? 255 : 0, 128]);
const NEAREST = { magFilter: 9728, minFilter: 9728 };

describe.each(VERSIONS)('materials in jME %s', (version) => {
  const engine = useEngine(version);

  test.each(['dds', 'keep'])('an image is upright and has its own colours with --textures %s', async (mode) => {
    const { colorAt } = await engine.open(unlitImage(quarters), '--textures', mode)();
    expectColor(colorAt(0.25, 0.25), [255, 255, 128], 1);
    expectColor(colorAt(0.75, 0.25), [0, 255, 128], 1);
    expectColor(colorAt(0.25, 0.75), [255, 0, 128], 1);
  });

  test.each([128, 97])('the graphics driver decodes our BC1 of a %i-pixel picture faithfully', async (size) => {
    const { image, find } = await engine.open(unlitImage(png(size, size, photo), {}, NEAREST))({ size });
    expect(find('Quad').parameters.ColorMap).toMatch(/^DXT1 /);
    expect(psnr(image.data, pixels(size, size, (x, y) => photo(x, size - 1 - y)).data)).toBeGreaterThan(37);
  });

  test('BC3 alpha blends, in the transparent bucket', async () => {
    const fading = png(128, 128, (x, y) => [255, 255, 250 + ((x + y) % 5), x * 2]);
    const { colorAt, find } = await engine.open(unlitImage(fading, { alphaMode: 'BLEND' }))({ size: 128 });
    expect(find('Quad')).toMatchObject({
      bucket: 'Transparent',
      parameters: { ColorMap: expect.stringMatching(/^DXT5 /) },
    });
    expectColor(colorAt(0.25, 0.5), [137, 137, 137]);
    expectColor(colorAt(0.5, 0.5), [188, 188, 188]);
  });

  test('a cut-out discards below its cutoff and stays opaque', async () => {
    const image = png(8, 8, (x) => [255, 0, 0, x < 4 ? 150 : 200]);
    const { colorAt, find } = await engine.open(unlitImage(image, { alphaMode: 'MASK', alphaCutoff: 0.7 }))();
    expect([colorAt(0.25, 0.5), colorAt(0.75, 0.5), find('Quad').bucket]).toEqual([[0, 0, 0], [255, 0, 0], 'Opaque']);
  });

  test('samplers arrive as they were set', async () => {
    const sampler = { wrapS: 33648, wrapT: 33071, magFilter: 9728, minFilter: 9985 };
    const { find } = await engine.open(unlitImage(quarters, {}, sampler))();
    expect(find('Quad').parameters.ColorMap).toBe('RGBA8 MirroredRepeat EdgeClamp BilinearNearestMipMap Nearest');
  });

  test('only a double-sided material shows from behind', async () => {
    const from = async (doubleSided: boolean) =>
      (await engine.open(quadWith(() => ({ extra: { ...UNLIT, doubleSided } })))({ eye: [0, 0, -5] })).colorAt(
        0.5,
        0.5,
      );
    expect([await from(true), await from(false)]).toEqual([
      [255, 255, 255],
      [0, 0, 0],
    ]);
  });

  test('a mirrored object shows its front', async () => {
    const gltf = new Gltf();
    gltf.object(
      'Quad',
      { ...QUAD, material: gltf.material('Paint', { baseColorTexture: gltf.texture(quarters) }, UNLIT) },
      { scale: [-1, 1, 1] },
    );
    expectColor((await engine.open(gltf)()).colorAt(0.25, 0.25), [0, 255, 128]);
  });

  test.each([
    ['upwards', [128, 218, 218], [0, -1, -1]],
    ['to the right', [218, 128, 218], [-1, 0, -1]],
  ])('a normal map that leans %s faces a light from there, by generated tangents', async (_, normal, direction) => {
    const load = engine.open(
      quadWith((gltf) => ({
        pbr: { baseColorFactor: [0.5, 0.5, 0.5, 1] },
        extra: { normalTexture: gltf.texture(flatPng(normal)) },
      })),
    );
    const brightness = async (sign: number) => {
      const suns = [{ direction: [direction[0] * sign, direction[1] * sign, -1], color: [1, 1, 1] }];
      return (await load({ suns })).colorAt(0.5, 0.5)[0];
    };
    expect(await brightness(1)).toBeGreaterThan(180);
    expect(await brightness(-1)).toBeLessThan(30);
  });

  test('glow is map times factor times strength', async () => {
    const gltf = quadWith((file) => ({
      pbr: { baseColorFactor: [0, 0, 0, 1] },
      extra: {
        emissiveTexture: file.texture(flatPng([255, 255, 255, 10])),
        emissiveFactor: [0.25, 0.1, 0],
        extensions: { KHR_materials_emissive_strength: { emissiveStrength: 2 } },
      },
    }));
    expectColor(
      (await engine.open(gltf)({ suns: [{ direction: [0, 0, 1], color: [0, 0, 0] }] })).colorAt(0.5, 0.5),
      [188, 124, 0],
    );
  });

  test('vertex colours tint the mesh that has them, and do not blacken the one that has not', async () => {
    const gltf = new Gltf();
    const material = gltf.material('Paint', { baseColorFactor: [0.5, 0.5, 0.5, 1] });
    gltf.object(
      'Tinted',
      { ...QUAD, material, COLOR_0: Array(4).fill([1, 0, 0, 1]).flat() },
      { translation: [-1, 0, 0] },
    );
    gltf.object('Plain', { ...QUAD, material }, { translation: [1, 0, 0] });
    const { colorAt } = await engine.open(gltf)({ suns: HEADLIGHT });
    expect(colorAt(0.25, 0.5)[0] - colorAt(0.25, 0.5)[1]).toBeGreaterThan(100);
    expectColor(colorAt(0.75, 0.5), [190, 190, 190], 10);
  });

  test('occlusion on the second UV set, normal scale and specular-glossiness all load and draw', async () => {
    const gltf = quadWith((file) => ({
      mesh: { TEXCOORD_1: QUAD.TEXCOORD_0 },
      extra: {
        occlusionTexture: { ...file.texture(quarters), texCoord: 1, strength: 0.5 },
        normalTexture: { ...file.texture(flatPng([128, 128, 255])), scale: 0.5 },
        extensions: {
          KHR_materials_pbrSpecularGlossiness: {
            diffuseFactor: [0, 0.5, 0, 1],
            specularFactor: [0, 0, 0],
            glossinessFactor: 0,
          },
        },
      },
    }));
    const { colorAt, find } = await engine.open(gltf)({ suns: HEADLIGHT });
    expect(find('Quad').parameters).toMatchObject({
      LightMap: expect.stringMatching(/^RGTC1 /),
      SeparateTexCoord: 'true',
    });
    expectColor(colorAt(0.5, 0.5), [0, 188, 0]);
  });

  test('awkward names of files and materials load', async () => {
    const gltf = quadWith(
      (file) => ({ pbr: { baseColorTexture: file.texture(quarters, undefined, 'a;b{\n//"') }, extra: UNLIT }),
      'x: {y}; // "z" é ❤\n.',
    );
    const project = new TestProject({ 'my props/Café {1}; ❤.glb': gltf.glb() });
    const [{ outputs }] = Object.values<any>(project.reimport());
    expectColor((await engine.load(project.assets, outputs[0])).colorAt(0.25, 0.25), [255, 255, 128]);
  });
});
