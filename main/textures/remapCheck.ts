import { clamp } from '@common/collections';
import type { UvRemap, WrapMode } from '@common/scene/material';
import { rasterize, uvArea, wrapTexel } from './uvRaster';

const MOST_WRONG_SHARE = 0.01;
/** Beyond these, the redrawn image would lose its detail or take too long to draw. */
const MOST_SHRINKING = 16 * 16;
const MOST_TILES = 256;
const PROBE_TEXELS = 1 << 21;
const SOURCE_STEPS = 4096;

function samePlace(a: number, b: number, wrap: WrapMode): boolean {
  const [first, second] = [a, b].map((value) => wrapTexel(Math.floor(value * SOURCE_STEPS), SOURCE_STEPS, wrap));
  const apart = Math.abs(first - second);
  return (wrap === 'Repeat' ? Math.min(apart, SOURCE_STEPS - apart) : apart) <= SOURCE_STEPS / 512;
}

/** True if the image can be redrawn for the new layout: triangles that overlap there must show the same thing. */
export function isFaithfulRemap(remap: UvRemap): boolean {
  let [fromArea, toArea, squeezedArea] = [0, 0, 0];
  for (let at = 0; at < remap.to.length; at += 6) {
    const [from, to] = [Math.abs(uvArea(remap.from, at)), Math.abs(uvArea(remap.to, at))];
    fromArea += from;
    toArea += to;
    if (from > to * MOST_SHRINKING) squeezedArea += from;
  }
  if (toArea === 0 || toArea > MOST_TILES || squeezedArea > fromArea * MOST_WRONG_SHARE) return false;

  const size = clamp(Math.round(Math.sqrt(PROBE_TEXELS / toArea)), 16, 512);
  const shown = new Float32Array(size * size * 2).fill(NaN);
  let [visits, conflicts] = [0, 0];
  rasterize(remap, size, size, (texel, u, v) => {
    visits++;
    const [shownU, shownV] = [shown[texel * 2], shown[texel * 2 + 1]];
    if (Number.isNaN(shownU)) shown.set([u, v], texel * 2);
    else if (!samePlace(shownU, u, remap.fromWrap[0]) || !samePlace(shownV, v, remap.fromWrap[1])) conflicts++;
  });
  return visits > 0 && conflicts <= visits * MOST_WRONG_SHARE;
}
