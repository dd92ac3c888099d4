import type { Effect } from '@common/effects/schema';
import { encodePng } from '@main/textures/decode';

const SIZE = 128;

const falloff = (distance: number): number => Math.max(0, 1 - distance * distance) ** 2;

/** A round cloud whose lumps drift as `phase` grows. */
function puff(x: number, y: number, phase: number): number {
  let lumps = 0;
  for (let wave = 1; wave <= 7; wave++) {
    const along = x * Math.cos(wave * 2.4) + y * Math.sin(wave * 2.4);
    lumps += Math.sin(along * (2.5 + wave * 1.4) + wave * (1.7 + phase * 0.12)) / (2 + wave);
  }
  return Math.min(1, falloff(Math.hypot(x, y)) * (0.75 + 0.5 * lumps));
}

/** Each function takes a place in the sprite, from -1 to 1. */
const OPACITY: Record<Exclude<Effect['geometry']['sprite'], 'plain'>, (x: number, y: number) => number> = {
  glow: (x, y) => falloff(Math.hypot(x, y)) ** 1.5,
  puff: (x, y) => puff(2 * x - Math.sign(x), 2 * y - Math.sign(y), Number(x > 0) + 2 * Number(y < 0)),
};

/** A white PNG, so that the particle's colour tints it. */
export function drawSprite(sprite: keyof typeof OPACITY): Uint8Array {
  const data = new Uint8Array(SIZE * SIZE * 4).fill(255);
  const at = (texel: number): number => (2 * texel + 1) / SIZE - 1;
  for (let i = 0; i < SIZE * SIZE; i++)
    data[i * 4 + 3] = Math.round(255 * Math.max(0, OPACITY[sprite](at(i % SIZE), at(Math.floor(i / SIZE)))));
  return encodePng({ width: SIZE, height: SIZE, data });
}
