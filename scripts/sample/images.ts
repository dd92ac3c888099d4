import type { Vec3 } from '@common/math/transform';
import { encodePng } from '@main/textures/decode';

const SIZE = 256;
const PLANKS = 4;

function paint(colorAt: (u: number, v: number) => number[]): Uint8Array {
  const data = new Uint8ClampedArray(SIZE * SIZE * 4);
  for (let i = 0; i < SIZE * SIZE; i++)
    data.set([...colorAt((i % SIZE) / SIZE, Math.floor(i / SIZE) / SIZE), 255], i * 4);
  return encodePng({ width: SIZE, height: SIZE, data: new Uint8Array(data.buffer) });
}

/** Smooth noise from 0 to 1 that tiles, with so many cells across and down. */
function noise(u: number, v: number, across: number, down: number): number {
  const corner = (x: number, y: number): number => {
    const seed = Math.imul(((x % across) * 7919) ^ ((y % down) * 104729 + 13), 0x9e3779b1);
    return (Math.imul(seed ^ (seed >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24;
  };
  const mix = (a: number, b: number, share: number): number => a + (b - a) * share * share * (3 - 2 * share);
  const [x, y] = [Math.floor(u * across), Math.floor(v * down)];
  const row = (at: number): number => mix(corner(x, at), corner(x + 1, at), u * across - x);
  return mix(row(y), row(y + 1), v * down - y);
}

const shaded = (color: Vec3, light: number): number[] => color.map((channel) => channel * light);

export function furImage(): Uint8Array {
  return paint((u, v) => shaded([134, 84, 52], 0.86 + 0.16 * noise(u, v, 110, 18) + 0.1 * noise(u, v, 12, 6)));
}

export function scarfImage(): Uint8Array {
  const isLight = (u: number): boolean => Math.floor(u * 16) % 2 === 0;
  return paint((u, v) => shaded(isLight(u) ? [244, 238, 222] : [30, 150, 150], 0.9 + 0.12 * noise(u, v, 128, 32)));
}

function woodHeight(u: number, v: number): number {
  const inPlank = (u * PLANKS) % 1;
  return Math.min(1, Math.min(inPlank, 1 - inPlank) * 22) * (0.9 + 0.1 * noise(u, v, 72, 4));
}

export function woodImage(): Uint8Array {
  return paint((u, v) => {
    const plank = noise(Math.floor(u * PLANKS) / PLANKS, 0, PLANKS, 1);
    return shaded([206, 148, 88], (0.45 + 0.55 * woodHeight(u, v)) * (0.8 + 0.12 * plank + 0.14 * noise(u, v, 56, 3)));
  });
}

export function woodNormalImage(): Uint8Array {
  return paint((u, v) => {
    const slope = (du: number, dv: number): number => 2 * (woodHeight(u + du, v + dv) - woodHeight(u, v));
    const normal = [-slope(1 / SIZE, 0), slope(0, 1 / SIZE), 1];
    return normal.map((part) => 127.5 + (127.5 * part) / Math.hypot(...normal));
  });
}
