import { crc32, deflateSync } from 'node:zlib';
import { Transformer } from '@napi-rs/image';
import { encodeToKTX2 } from 'ktx2-encoder';
import { expect, test } from 'vitest';
import { chooseFormat } from '@main/textures/chooseFormat';
import { decodeImage } from '@main/textures/decode';
import { buildMipmaps } from '@main/textures/mipmaps';
import { keepImage } from '@main/textures/prepare';
import { flatPng, photo, pixels, psnr, texelAt } from '../../support/images';

const checker = (a: number[], b: number[]) => pixels(2, 2, (x, y) => ((x + y) % 2 ? a : b));
const smallest = (image, options) => texelAt(buildMipmaps(image, options).at(-1), 0, 0);

test('colour is averaged in linear light, and data as it is', () => {
  const image = checker([0, 0, 0], [255, 255, 255]);
  expect([smallest(image, { role: 'color' })[0], smallest(image, { role: 'data' })[0]]).toEqual([188, 128]);
});

test('clear texels lend no colour, unless alpha is data', () => {
  const image = checker([0, 0, 0, 0], [255, 0, 0, 255]);
  expect([smallest(image, { role: 'color' })[0], smallest(image, { role: 'color', alphaIsData: true })[0]]).toEqual([
    255, 188,
  ]);
});

test('normals are renormalised', () => {
  expect(smallest(checker([218, 128, 218], [37, 128, 218]), { role: 'normal' })).toEqual([128, 128, 255, 255]);
});

test('an odd size loses no row or column', () => {
  const levels = buildMipmaps(
    pixels(5, 3, (x) => [x === 4 ? 250 : 0, 0, 0]),
    { role: 'data' },
  );
  expect(levels.map(({ width, height }) => [width, height])).toEqual([
    [5, 3],
    [2, 1],
    [1, 1],
  ]);
  expect(levels[2].data[0]).toBe(50);
});

test('thin cut-out shapes keep their coverage, which plain averaging wears away', () => {
  const grass = pixels(128, 128, (x, y) => [0, 200, 0, Math.sin(x * x * 0.37 + y * y * 0.91) > 0.7 ? 255 : 0]);
  const coverage = ({ data }) => data.filter((value, i) => i % 4 === 3 && value >= 128).length / (data.length / 4);
  expect(coverage(buildMipmaps(grass, { role: 'color' })[3])).toBeLessThan(0.05);
  expect(coverage(buildMipmaps(grass, { role: 'color', alphaCutoff: 0.5 })[3])).toBeCloseTo(coverage(grass), 1);
});

test.each([
  ['a photograph', pixels(128, 128, photo), 'color', 'bc1'],
  ['one with alpha', pixels(128, 128, (x, y) => [...photo(x, y), x]), 'color', 'bc3'],
  ['data with stray alpha', pixels(128, 128, (x, y) => [...photo(x, y), x]), 'data', 'bc1'],
  ['a tiny image', pixels(64, 64, photo), 'color', 'rgba8'],
  ['a palette of gradient strips', pixels(256, 256, (x, y) => [x & 224, y, 40]), 'color', 'rgba8'],
  ['tiny occlusion', pixels(4, 4, photo), 'occlusion', 'bc4'],
])('the format for %s', (_, image, role: any, format) => expect(chooseFormat([image], { role } as any)).toBe(format));

/** One texel. */
function rawPng(bitDepth: number, colorType: number, samples: number[]) {
  const chunk = (type: string, data: Buffer) => {
    const [body, ends] = [Buffer.concat([Buffer.from(type), data]), Buffer.alloc(8)];
    ends.writeUInt32BE(data.length);
    ends.writeUInt32BE(crc32(body), 4);
    return Buffer.concat([ends.subarray(0, 4), body, ends.subarray(4)]);
  };
  const header = Buffer.from([0, 0, 0, 1, 0, 0, 0, 1, bitDepth, colorType, 0, 0, 0]);
  return Buffer.concat([
    flatPng([0, 0, 0]).subarray(0, 8),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.from([0, ...samples]))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

test.each([
  ['16-bit RGB', rawPng(16, 2, [200, 9, 100, 9, 50, 9]), [199, 100, 50, 255]],
  ['16-bit grey', rawPng(16, 0, [128, 128]), [128, 128, 128, 255]],
  ['grey with alpha', rawPng(8, 4, [70, 30]), [70, 70, 70, 30]],
])('a %s PNG is read, and rewritten where it is to be kept', async (_, bytes, texel) => {
  const kept = await keepImage({ image: { name: 'a', hash: '', bytes }, role: 'color' });
  expect([kept.bytes[24], texelAt(await decodeImage({ name: 'a', bytes: kept.bytes }), 0, 0)]).toEqual([8, texel]);
});

test('WebP and KTX2 are read', async () => {
  const image = pixels(32, 32, photo);
  const webp = Transformer.fromRgbaPixels(image.data, 32, 32).webpLosslessSync();
  expect((await decodeImage({ name: 'a', bytes: webp })).data).toEqual(image.data);
  const ktx2 = await encodeToKTX2(new Uint8Array(1), { isUASTC: true, imageDecoder: async () => image });
  expect(psnr((await decodeImage({ name: 'a', bytes: ktx2 })).data, image.data)).toBeGreaterThan(38);
});

test('an unreadable image is named', async () => {
  await expect(decodeImage({ name: 'wall.png', bytes: flatPng([1, 2, 3]).subarray(0, 40) })).rejects.toThrow(
    /"wall\.png" cannot be read/,
  );
});
