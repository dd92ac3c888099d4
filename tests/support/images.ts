import { Transformer } from '@napi-rs/image';

type ColorAt = (x: number, y: number) => number[];

export function pixels(width: number, height: number, colorAt: ColorAt) {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let i = 0; i < width * height; i++) data.set(colorAt(i % width, Math.floor(i / width)), i * 4);
  return { width, height, data };
}

export function png(width: number, height: number, colorAt: ColorAt) {
  return new Uint8Array(Transformer.fromRgbaPixels(pixels(width, height, colorAt).data, width, height).pngSync());
}

export const flatPng = (color: number[]) => png(8, 8, () => color);

/** Smooth, with a grain that keeps it from being taken for a palette. */
export const photo: ColorAt = (x, y) =>
  [0, 1, 2].map(
    (c) => 128 + 90 * Math.sin(x / (17 + 6 * c) + c) * Math.cos(y / (23 - 4 * c)) + ((x * 7 + y * 13 + c) % 5),
  );

export const photoPng = (shift = 0, size = 128) => png(size, size, (x, y) => photo(x + shift, y));

export function texelAt({ width, data }, x: number, y: number) {
  return [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)];
}

export function psnr(a: ArrayLike<number>, b: ArrayLike<number>, channels = [0, 1, 2]) {
  let sum = 0;
  for (let i = 0; i < a.length; i += 4) for (const c of channels) sum += (a[i + c] - b[i + c]) ** 2;
  return 10 * Math.log10(255 ** 2 / (sum / (a.length / 4) / channels.length));
}

/** Blocks of every kind that an encoder has a mode for: flat, sloping, two or three hues, a stray channel, and noise. */
export const zoo =
  (withAlpha = false): ColorAt =>
  (x, y) => {
    const random = (seed: number) => Math.floor(Math.abs(Math.sin(seed * 12.9898) * 43758.5453)) % 256;
    const block = (y >> 2) * 1000 + (x >> 2);
    const color = (n: number) => [0, 1, 2, 3].map((c) => random(block * 31 + n * 7 + c * 1.3));
    const [u, v, grain] = [x & 3, y & 3, random(x * 131 + y * 7.7)];
    const side = Number(u * (block % 3) + v * (block % 4) > 4);
    const kinds = [
      color(0),
      color(0).map((value, c) => value / 2 + u * 9 * c + v * 11),
      color(0).map((value) => value / 2 + grain / 2),
      color(side),
      color(side).map((value) => value * 0.8 + grain / 5),
      color(u < 2 ? 2 : v >> 1).map((value) => value * (0.7 + grain / 900)),
      color(u & 1).map((value, c) => (c === block % 4 ? grain : value)),
      color(grain & 1).map((value) => value * 0.8 + (grain & 2) * 20),
    ];
    return kinds[random(block) % kinds.length].slice(0, withAlpha ? 4 : 3);
  };
