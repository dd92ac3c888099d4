import { clamp } from '@common/collections';
import type { UvRemap } from '@common/scene/material';
import type { Pixels } from '@common/textures/image';
import { rasterize, uvArea, wrapTexel } from './uvRaster';

const SMALLEST_SIDE = 64;
const LARGEST_SIDE = 4096;

/** The size at which the new layout has about as many texels on each triangle as the old one. */
function matchingSize(image: Pixels, { from, to }: UvRemap): [number, number] {
  const texelsPerUnit = [0, 0];
  let total = 0;
  for (let at = 0; at < to.length; at += 6) {
    const edge = (uvs: Float32Array, corner: number, axis: number): number =>
      uvs[at + corner * 2 + axis] - uvs[at + axis];
    for (const axis of [0, 1]) {
      const slope = (fromAxis: number): number =>
        edge(from, 1, fromAxis) * edge(to, 2, 1 - axis) - edge(from, 2, fromAxis) * edge(to, 1, 1 - axis);
      texelsPerUnit[axis] += Math.hypot(slope(0) * image.width, slope(1) * image.height) / 2;
    }
    total += Math.abs(uvArea(to, at));
  }
  const side = (texels: number): number =>
    clamp(2 ** Math.ceil(Math.log2(texels / total || 1) - 0.1), SMALLEST_SIDE, LARGEST_SIDE);
  return [side(texelsPerUnit[0]), side(texelsPerUnit[1])];
}

/** Spreads drawn texels over the rest, so that filtering and mipmaps pull in no foreign colour at the seams. */
function fillGaps(texels: Uint32Array, drawn: Uint8Array, width: number): void {
  const queue = new Uint32Array(texels.length);
  let length = 0;
  for (let i = 0; i < drawn.length; i++) if (drawn[i]) queue[length++] = i;
  const spread = (from: number, to: number): void => {
    if (to < 0 || to >= drawn.length || drawn[to]) return;
    drawn[to] = 1;
    texels[to] = texels[from];
    queue[length++] = to;
  };
  for (let next = 0; next < length; next++) {
    const at = queue[next];
    if (at % width > 0) spread(at, at - 1);
    if (at % width < width - 1) spread(at, at + 1);
    spread(at, at - width);
    spread(at, at + width);
  }
}

export function remapImage(image: Pixels, remap: UvRemap): Pixels {
  const [width, height] = matchingSize(image, remap);
  const data = new Uint8ClampedArray(width * height * 4);
  const drawn = new Uint8Array(width * height);
  const [wrapU, wrapV] = remap.fromWrap;
  rasterize(remap, width, height, (texel, u, v) => {
    if (drawn[texel]) return;
    drawn[texel] = 1;
    const x = u * image.width - 0.5;
    const y = v * image.height - 0.5;
    const left = wrapTexel(Math.floor(x), image.width, wrapU) * 4;
    const right = wrapTexel(Math.floor(x) + 1, image.width, wrapU) * 4;
    const top = wrapTexel(Math.floor(y), image.height, wrapV) * image.width * 4;
    const bottom = wrapTexel(Math.floor(y) + 1, image.height, wrapV) * image.width * 4;
    const across = x - Math.floor(x);
    const down = y - Math.floor(y);
    for (let c = 0; c < 4; c++) {
      const upper = image.data[top + left + c] * (1 - across) + image.data[top + right + c] * across;
      const lower = image.data[bottom + left + c] * (1 - across) + image.data[bottom + right + c] * across;
      data[texel * 4 + c] = upper * (1 - down) + lower * down;
    }
  });
  fillGaps(new Uint32Array(data.buffer), drawn, width);
  return { width, height, data: new Uint8Array(data.buffer) };
}
