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
