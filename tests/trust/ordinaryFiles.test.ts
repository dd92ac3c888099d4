import { pngQuantizeSync, Transformer } from '@napi-rs/image';
import { expect, test } from 'vitest';
import { decodeImage } from '@main/textures/decode';
import { keepImage } from '@main/textures/prepare';
import { imageSize } from '@main/textures/size';
import { readFiles, writeFiles } from '../support/files';
import { quadWith } from '../support/gltf';
import { flatPng, pixels, texelAt } from '../support/images';
import { TestProject } from '../support/project';

const SAVED_AS = {
  'with a byte-order mark': (text: string) => Buffer.from(`\ufeff${text}`),
  'in UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in big-endian UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'with CRLF': (text: string) => Buffer.from(text.replaceAll('\n', '\r\n')),
};

function outputsOf(
  save: (text: string) => Buffer,
  { image = 'maps/Bois é.png', named = image, gltf = 'Café.gltf', saveObj = save } = {} as any,
) {
  const model = quadWith((each) => ({ pbr: { baseColorTexture: each.texture(named) } }), 'Bois é').object('Other');
  const json = (value: object) => save(JSON.stringify(value, null, 1));
  const project = new TestProject({
    [gltf]: json(JSON.parse(model.text('data.bin'))),
    [`${gltf}.import.json`]: json({ version: 1, materials: { Default: { replaceWith: 'Game.j3m' } } }),
    'data.bin': model.binary(),
    'Wall.obj': saveObj('mtllib Wall.mtl\no Mur é\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl Bois é\nf 1/1 2/1 3/1\n'),
    'Wall.mtl': saveObj(`newmtl Bois é\nmap_Kd ${named}\n`),
    [image]: flatPng([200, 100, 50]),
    'jme-studio.json': json({ version: 1, targetPath: 'Modèles' }),
    ...{ '._Wall.obj': 'x', 'Wall.blend1': 'x', '.trash/Old.glb': 'x' },
  });
  writeFiles(project.assets, { 'Game.j3m': save('Material Game : Common/MatDefs/Misc/Unshaded.j3md {\n}\n') });
  expect(Object.values<any>(project.reimport()).map(({ error, warnings }) => error ?? warnings)).toEqual([[], []]);
  const asPlain = (text: string) => text.replace(/a(\+b 100%|%20b)(?=\.color)/, 'Bois é');
  const contentOf = (path: string, bytes: Buffer) =>
    path.endsWith('.j3m') ? asPlain(String(bytes)) : bytes.toString('base64');
  return Object.entries(readFiles(project.assets)).flatMap(([path, bytes]) =>
    path === 'Game.j3m' ? [] : [asPlain(path), contentOf(path, bytes)],
  );
}

const plain = (text: string) => Buffer.from(text);
let clean;
const expectAsClean = (outputs) => expect(outputs).toEqual((clean ??= outputsOf(plain)));

test.each(Object.keys(SAVED_AS))('glTF, OBJ, MTL, j3m and settings %s give the same result', (form) =>
  expectAsClean(outputsOf(SAVED_AS[form])),
);

test.each([
  ['an OBJ in a code page', { saveObj: (text) => Buffer.from(text, 'latin1') }],
  ['an upper-case extension and a decomposed accent', { gltf: 'Café.GLTF'.normalize('NFD') }],
  ['backslashes and the wrong case', { named: 'MAPS\\bois é.PNG' }],
  [
    'an image whose accent is composed the other way',
    { image: 'maps/Bois é.png'.normalize('NFD'), named: 'maps/Bois é.png' },
  ],
  ['plus and percent signs', { image: 'maps/a+b 100%.png' }],
  ['a name that only looks encoded', { image: 'maps/a%20b.png' }],
])('%s gives the same result', (_, options) => expectAsClean(outputsOf(plain, options)));

const source = () => Transformer.fromRgbaPixels(pixels(8, 8, () => [200, 100, 50]).data, 8, 8);
const tga = (kind: number, depth: number, flags: number, body: number[], entries = 0) =>
  Uint8Array.of(
    0,
    Number(entries > 0),
    kind,
    0,
    0,
    entries,
    0,
    entries && 24,
    0,
    0,
    0,
    0,
    8,
    0,
    8,
    0,
    depth,
    flags,
    ...body,
  );

/** 8 x 8 pixels of one colour, saved by Pillow. */
const CMYK_JPEG = Buffer.from(
  '/9j/7gAOQWRvYmUAZAAAAAAA/9sAQwADAgIDAgIDAwMDBAMDBAUIBQUEBAUKBwcGCAwKDAwLCgsLDQ4SEA0OEQ4LCxAWEBETFBUVFQwPFxgWFBgSFBUU/8AAFAgACAAIBEMRAE0RAFkRAEsRAP/EABYAAQEBAAAAAAAAAAAAAAAAAAgHCf/EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAOBEMATQBZAEsAAD8AYCaBe1Tf/9k=',
  'base64',
);

test.each([
  ['a JPEG', source().jpegSync(100), 'jpg'],
  ['a CMYK JPEG', CMYK_JPEG, 'png'],
  ['a palette PNG', pngQuantizeSync(source().pngSync()), 'png'],
  ['a BMP', source().bmpSync(), 'png'],
  ['a WebP', source().webpLosslessSync(), 'png'],
  [
    'a TGA from the bottom up',
    tga(2, 24, 0, [...Array(56 * 3).fill(0), ...Array(8).fill([50, 100, 200]).flat()]),
    'png',
  ],
  ['a TGA in runs, with an unused alpha', tga(10, 32, 32, [0, 50, 100, 200, 0, 128 + 62, 0, 0, 0, 0]), 'png'],
  ['a palette TGA', tga(1, 8, 32, [0, 0, 0, 50, 100, 200, ...Array(64).fill(1)], 2), 'png'],
])('%s is read whatever it is called, and kept in a form that the engine reads', async (_, bytes, extension) => {
  const image = { name: 'a.png', hash: '', bytes };
  expect([imageSize(bytes), texelAt(await decodeImage(image), 0, 0)]).toEqual([
    [8, 8],
    [200, 100, 50, 255].map((value) => expect.closeTo(value, -0.7)),
  ]);
  expect((await keepImage({ image, role: 'color' })).extension).toBe(extension);
});

test('a grey image is grey', async () => {
  const images = [
    source().grayscale().jpegSync(100),
    source().grayscale().pngSync(),
    tga(3, 8, 0, Array(64).fill(118)),
  ];
  for (const bytes of images)
    expect(texelAt(await decodeImage({ name: 'a', bytes }), 0, 0)).toEqual(
      [118, 118, 118, 255].map((value) => expect.closeTo(value, -0.7)),
    );
});
