import { clamp } from '@common/collections';
import type { UvRemap, WrapMode } from '@common/scene/material';

export function wrapTexel(index: number, size: number, mode: WrapMode): number {
  if (mode === 'EdgeClamp') return clamp(index, 0, size - 1);
  const period = mode === 'Repeat' ? size : 2 * size;
  const inPeriod = ((index % period) + period) % period;
  return inPeriod < size ? inPeriod : period - 1 - inPeriod;
}

/** Signed, for the triangle whose six numbers start at `at`. */
export function uvArea(uvs: Float32Array, at: number): number {
  const [u0, v0, u1, v1, u2, v2] = uvs.subarray(at, at + 6);
  return ((u1 - u0) * (v2 - v0) - (u2 - u0) * (v1 - v0)) / 2;
}

/** Visits each texel that a triangle covers in the `to` layout, with where its centre lies in the `from` layout. */
export function rasterize(
  { from, to, toWrap }: UvRemap,
  width: number,
  height: number,
  visit: (texel: number, u: number, v: number) => void,
): void {
  for (let at = 0; at < to.length; at += 6) {
    const [x0, y0, x1, y1, x2, y2] = to.subarray(at, at + 6).map((c, i) => c * (i % 2 ? height : width) - 0.5);
    const [u0, v0, u1, v1, u2, v2] = from.subarray(at, at + 6);
    const area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
    if (area === 0) continue;
    const [left, right, bottom] = [Math.ceil(Math.min(x0, x1, x2)), Math.max(x0, x1, x2), Math.max(y0, y1, y2)];
    for (let y = Math.ceil(Math.min(y0, y1, y2)); y <= bottom; y++) {
      const row = wrapTexel(y, height, toWrap[1]) * width;
      for (let x = left; x <= right; x++) {
        const b = ((x - x0) * (y2 - y0) - (x2 - x0) * (y - y0)) / area;
        const c = ((x1 - x0) * (y - y0) - (x - x0) * (y1 - y0)) / area;
        if (b < -1e-6 || c < -1e-6 || b + c > 1 + 1e-6) continue;
        const texel = row + wrapTexel(x, width, toWrap[0]);
        visit(texel, u0 + b * (u1 - u0) + c * (u2 - u0), v0 + b * (v1 - v0) + c * (v2 - v0));
      }
    }
  }
}
