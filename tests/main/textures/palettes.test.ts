import { expect, test } from 'vitest';
import { decodeBlocks } from '@common/textures/decodeBlocks';
import { encodeBlocks } from '@main/textures/encodeBlocks';
import { prepareTexture } from '@main/textures/prepare';
import { pixels, png, texelAt } from '../../support/images';

const hue = (n: number) => [(n * 67) % 200, (n * 131 + 40) % 200, (n * 29 + 90) % 200];
const swatches = (side: number) => (x, y) => hue(Math.floor(x / side) + 37 * Math.floor(y / side));
const gradients = (x, y) => hue((x >> 6) + 8 * (y >> 7)).map((value) => value + (y & 127) * 0.4);

async function prepare(colorAt, recipe = {}, side = 512) {
  const image = { name: 'a.png', hash: '', bytes: png(side, side, colorAt) };
  const { format, levels } = await prepareTexture({ recipe: { image, role: 'color', ...recipe }, mipmaps: true });
  return { top: levels[0], summary: `${format} ${levels[0].width}x${levels[0].height}` };
}

/** As nearest filtering shows it, which hides nothing. */
function largestError(stored, colorAt, side = 512) {
  const [{ data }, { width, height }] = [pixels(side, side, colorAt), stored];
  let largest = 0;
  for (let i = 0; i < data.length; i++) {
    const [x, y] = [
      Math.floor((((i >> 2) % side) * width) / side),
      Math.floor((Math.floor(i / 4 / side) * height) / side),
    ];
    largest = Math.max(largest, Math.abs(data[i] - stored.data[(y * width + x) * 4 + (i & 3)]));
  }
  return largest;
}

test.each([
  ['flat swatches', swatches(64), 'rgba8 128x128', 0],
  ['gradient swatches', gradients, 'rgba8 128x128', 1],
  ['strips that are alike from top to bottom', (x) => hue(x >> 5), 'rgba8 128x4', 0],
  ['see-through swatches', (x, y) => [...swatches(64)(x, y), x & 192], 'rgba8 128x128', 0],
  ['gradients too steep to lose a row', (x, y) => [x & 192, (y & 15) * 16, 0], 'rgba8 128x512', 0],
  ['a ramp of single texels', (x) => hue(x), 'rgba8 512x4', 0],
])('%s shrink as far as their look allows', async (_, colorAt, expected, error) => {
  const { top, summary } = await prepare(colorAt);
  expect(summary).toBe(expected);
  expect(largestError(top, colorAt)).toBeLessThanOrEqual(error);
});

test('a large palette keeps as many texels as a common one', async () => {
  const { top, summary } = await prepare(swatches(256), {}, 2048);
  expect([summary, texelAt(top, 31, 0), texelAt(top, 32, 0)]).toEqual([
    'rgba8 256x256',
    [...hue(0), 255],
    [...hue(1), 255],
  ]);
});

test.each([
  ['enlarged pixel art', swatches(8), 2],
  ['swatches whose borders lie on no grid', swatches(103), undefined],
  ['thin lines', (x, y) => hue(Number(x % 128 < 4 || y % 128 < 4)), 2],
])('%s stay sharp, in blocks', async (_, colorAt, error) => {
  const { top, summary } = await prepare(colorAt);
  expect(summary).toBe('bc1 512x512');
  const shown = decodeBlocks('bc1', encodeBlocks({ pixels: top, format: 'bc1', quality: 'fast' }), 512, 512);
  if (error) expect(largestError(shown, colorAt)).toBeLessThanOrEqual(error);
  expect(Math.abs(texelAt(shown, 52, 52)[0] - colorAt(52, 52)[0])).toBeLessThanOrEqual(2);
});

test('a small drawing on an empty sheet is neither shrunk nor compressed', async () => {
  expect((await prepare((x, y) => (x < 32 && y < 32 ? hue(x + 37 * y) : hue(0)))).summary).toBe('rgba8 512x512');
});

test.each([
  ['a loose image', { isFlipped: true }, 'rgba8 512x512'],
  ['a chosen format', { format: 'rgba8' }, 'rgba8 512x512'],
  ['a chosen size', { maxSize: 256 }, 'rgba8 256x256'],
  ['a normal map', { role: 'normal' }, 'bc1 512x512'],
])('%s keeps its size', async (_, recipe, expected) => {
  expect((await prepare(swatches(64), recipe)).summary).toBe(expected);
});

test('a cut-out keeps its outline', async () => {
  const { summary } = await prepare((x) => [9, 9, 9, x < 256 ? 0 : 255], { alphaCutoff: 0.2, isSeeThrough: true });
  expect(summary).toBe('bc3 512x512');
});
