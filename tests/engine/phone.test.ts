import { Transformer } from '@napi-rs/image';
import { beforeAll, expect, test } from 'vitest';
import { writeDds } from '@main/formats/dds/dds';
import { Gltf, QUAD, quadWith, texturedQuad } from '../support/gltf';
import { photoPng, png, zoo } from '../support/images';
import { COMPASS, hdrOf } from '../support/panoramas';
import { TestProject } from '../support/project';
import { VERSIONS } from './engine';
import { uploadToPhones } from './phone';

const sidecar = (content: object) => JSON.stringify({ version: 1, ...content });
const jpeg = (shift: number) => new Transformer(photoPng(shift)).jpegSync();
const leaf = quadWith((gltf) => ({
  pbr: { baseColorTexture: gltf.texture(png(101, 75, zoo(true))) },
  extra: { alphaMode: 'BLEND' },
})).glb();

const withAllMaps = (image: (shift: number) => Uint8Array) =>
  quadWith((gltf) => ({
    pbr: { baseColorTexture: gltf.texture(image(1)), metallicRoughnessTexture: gltf.texture(image(2)) },
    extra: { normalTexture: gltf.texture(image(3)), occlusionTexture: gltf.texture(image(4)) },
  })).glb();

function bakedRoom() {
  const gltf = new Gltf();
  const mesh = { ...QUAD, TEXCOORD_1: QUAD.TEXCOORD_0, material: gltf.material('Wall') };
  gltf.object('Wall', mesh, { extras: { jme_studio_static: true } }).texture(photoPng(5));
  const jme_studio_surroundings = JSON.stringify({ hasOwnWorld: false, images: { lightMap: 0 } });
  gltf.json.scenes = [{ nodes: [0], extras: { jme_studio_surroundings } }];
  return gltf.glb();
}

const [COLOR, DATA, LIGHT] = ['SRGB8_ALPHA8', 'RGBA8', 'R11F_G11F_B10F'];
const WANTED = {
  'Models/Maps.j3o BaseColorMap': COLOR,
  'Models/Maps.j3o MetallicRoughnessMap': DATA,
  'Models/Maps.j3o NormalMap': DATA,
  // The slot of occlusion decodes sRGB, so it is written that way.
  'Models/Maps.j3o LightMap': COLOR,
  'Models/Kept.j3o BaseColorMap': COLOR,
  'Models/Kept.j3o MetallicRoughnessMap': 'RGB8',
  'Models/Kept.j3o NormalMap': 'RGB8',
  'Models/Kept.j3o LightMap': COLOR,
  'Models/Leaf.j3o BaseColorMap': COLOR,
  'Models/Blocks.j3o BaseColorMap': COLOR,
  'Models/Torch.j3o Texture': COLOR,
  'Models/Room.j3o LightMap': DATA,
  'Models/Sky.j3o Texture': LIGHT,
  'Models/Sky.j3o probe': LIGHT,
  'Models/ui/Logo.dds image': COLOR,
};

let project: TestProject;
beforeAll(() => {
  project = new TestProject({
    ...{ 'Maps.glb': withAllMaps(photoPng), 'Leaf.glb': leaf, 'Sky.hdr': hdrOf(COMPASS), 'ui/Logo.png': photoPng(6) },
    'jme-studio.json': sidecar({ folders: { ui: { looseImages: true } } }),
    'Kept.glb': withAllMaps(jpeg),
    'Kept.glb.import.json': sidecar({ settings: { textures: 'keep' } }),
    'Blocks.glb': texturedQuad('blocks.dds'),
    'blocks.dds': writeDds({ format: 'etc2', width: 128, height: 128, levels: [photoPng().subarray(0, 8192)] }),
    'Torch.glb': new Gltf().object('Torch').glb(),
    'Torch.glb.import.json': sidecar({ effects: { Fire: { node: 'Torch' } } }),
    'Room.glb': bakedRoom(),
    'Room.glb.import.json': sidecar({ settings: { bakeLight: true } }),
    ...{ 'EtcMaps.glb': withAllMaps((shift) => photoPng(shift + 10)), 'EtcLeaf.glb': leaf },
    'EtcMaps.glb.import.json': sidecar({ settings: { phoneEtc2: true } }),
    'EtcLeaf.glb.import.json': sidecar({ settings: { phoneEtc2: true } }),
  });
  expect(Object.values<any>(project.reimport('--target', 'android')).flatMap(({ error }) => error ?? [])).toEqual([]);
});

test.each(VERSIONS)('jME %s uploads every kind of texture to a phone, in the right colour space', async (version) => {
  const paths = new Set(Object.keys(WANTED).map((name) => name.split(' ')[0]));
  // jME 3.6.1 knows no sRGB on phones, and does without gamma correction there.
  const inThisEngine = (format: string) => (format === COLOR && version.startsWith('3.6') ? DATA : format);
  const wanted = Object.fromEntries(Object.entries(WANTED).map(([name, format]) => [name, inThisEngine(format)]));
  expect(await uploadToPhones(version, project.assets, [...paths])).toEqual([wanted, wanted]);
});

test('ETC2 has to be asked for, because jME 3.9.0 cannot upload it to a phone', async () => {
  const [, uploads] = await uploadToPhones(VERSIONS[0], project.assets, ['Models/EtcMaps.j3o', 'Models/EtcLeaf.j3o']);
  expect(uploads).toMatchObject({
    'Models/EtcMaps.j3o BaseColorMap': 'ETC1, ETC2 blocks, wrong size',
    'Models/EtcLeaf.j3o BaseColorMap': expect.stringContaining("'ETC2' is unsupported"),
  });
});
