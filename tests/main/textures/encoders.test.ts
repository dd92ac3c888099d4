import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeBlocks } from '@common/textures/decodeBlocks';
import { QUALITIES } from '@common/textures/options';
import { readDds, writeDds } from '@main/formats/dds/dds';
import { compressTexture } from '@main/workers/compress';
import { encodeBlocks } from '@main/textures/encodeBlocks';
import { WorkerPool } from '@main/workers/pool';
import { photo, pixels, psnr, zoo } from '../../support/images';

// tests/engine has the graphics driver decode these formats too, as a decoder that is not ours.
const through = (image, format, quality: any = 'balanced') =>
  decodeBlocks(format, encodeBlocks({ pixels: image, format, quality }), image.width, image.height).data;
const largestError = (a, b, channels: number[]) =>
  Math.max(...Array.from(a, (value: number, i) => (channels.includes(i % 4) ? Math.abs(value - b[i]) : 0)));
const byte = fc.integer({ min: 0, max: 255 });
const side = fc.integer({ min: 1, max: 21 });

test('a flat colour of any size comes back within two levels, and its alpha exactly', () => {
  fc.assert(
    fc.property(
      side,
      side,
      fc.tuple(byte, byte, byte, byte),
      fc.constantFrom(...QUALITIES),
      (width, height, color, quality) => {
        const image = pixels(width, height, () => color);
        expect(largestError(image.data, through(image, 'bc1', quality), [0, 1, 2])).toBeLessThanOrEqual(2);
        expect(largestError(image.data, through(image, 'bc3', quality), [3])).toBe(0);
      },
    ),
  );
});

test('two colours in a block stay apart, even when they are equally bright', () => {
  const image = pixels(4, 4, (x) => (x % 2 ? [255, 0, 0] : [0, 255, 0]));
  expect(through(image, 'bc1', 'fast')).toEqual(image.data);
});

test('each quality is better than the one before', () => {
  const image = pixels(128, 128, photo);
  const [fast, balanced, best] = QUALITIES.map((quality) => psnr(image.data, through(image, 'bc1', quality)));
  expect([fast > 37, balanced > fast, best > balanced]).toEqual([true, true, true]);
});

test('one channel is never off by more than a quarter of its range, and clear and solid stay so', () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(byte, fc.constantFrom(0, 255)), { minLength: 16, maxLength: 16 }), (values) => {
      const image = pixels(4, 4, (x, y) => [values[y * 4 + x], 255 - values[y * 4 + x], 0]);
      const decoded = through(image, 'bc5');
      expect(largestError(image.data, decoded, [0, 1])).toBeLessThanOrEqual(
        (Math.max(...values) - Math.min(...values)) / 4 + 1,
      );
      values.forEach((value, i) => (value === 0 || value === 255) && expect(decoded[i * 4]).toBe(value));
      expect(largestError(decoded, through(image, 'bc4'), [0])).toBe(0);
    }),
  );
});

test('bands on several workers give the bytes of one pass, and the DDS reads back', async () => {
  const image = pixels(1030, 517, photo);
  const pool = new WorkerPool('./out/main/worker.js', 2);
  const compressed = await compressTexture(
    pool,
    { format: 'bc3', levels: [image] },
    { quality: 'fast', isSrgb: true },
  ).finally(() => pool.stop());
  const read = readDds(writeDds(compressed));
  expect(read).toMatchObject({ format: 'bc3', width: 1030, height: 517 });
  expect(Buffer.compare(read.levels[0], encodeBlocks({ pixels: image, format: 'bc3', quality: 'fast' }))).toBe(0);
});

test.each([
  ['bc7', 2],
  ['etc2a', 5],
])('in %s too, a flat colour of any size stays close, and clear and solid stay so', (format, tolerance) => {
  const alpha = fc.oneof(byte, fc.constantFrom(0, 255));
  fc.assert(
    fc.property(
      side,
      side,
      fc.tuple(byte, byte, byte, alpha),
      fc.constantFrom(...QUALITIES),
      (width, height, color, quality) => {
        const image = pixels(width, height, () => color);
        const decoded = through(image, format, quality);
        expect(largestError(image.data, decoded, [0, 1, 2])).toBeLessThanOrEqual(tolerance);
        expect(largestError(image.data, decoded, [3])).toBeLessThanOrEqual(color[3] % 255 ? 1 : 0);
      },
    ),
  );
});

test.each(['bc3', 'bc7', 'etc2a'])(
  '%s gets better with each quality, and keeps the sides of a cut-out apart',
  (format) => {
    const image = pixels(64, 64, zoo(true));
    const [fast, balanced, best] = QUALITIES.map((quality) =>
      psnr(image.data, through(image, format, quality), [0, 1, 2, 3]),
    );
    expect([balanced > fast, best > balanced]).toEqual([true, true]);
    const cutOut = pixels(64, 64, (x, y) => [...photo(x, y), (x * y) % 7 < 3 ? 0 : 255]);
    for (const quality of QUALITIES) expect(largestError(cutOut.data, through(cutOut, format, quality), [3])).toBe(0);
  },
);

test('BC7 finds a use for every one of its modes, and keeps an opaque image opaque', () => {
  const images = [false, true].map((withAlpha) => pixels(128, 128, zoo(withAlpha)));
  const firstBytes = images.flatMap((image) =>
    [...encodeBlocks({ pixels: image, format: 'bc7', quality: 'best' })].filter((_, i) => i % 16 === 0),
  );
  expect(new Set(firstBytes.map((bits) => bits & -bits)).size).toBe(8);
  for (const quality of QUALITIES)
    expect(largestError(images[0].data, through(images[0], 'bc7', quality), [3])).toBe(0);
});
