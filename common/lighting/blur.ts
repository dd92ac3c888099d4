import { cubeOf, forEachTexel, halved, luminance, type Cube } from './cube';

/**
 * A patch of sky has these numbers: its light in red, green and blue, and its solid angle; then where its light
 * is centred, and where its area is. So a sun keeps its place, however large the patch around it.
 */
const [AREA, LIGHT_CENTER, CENTER, STRIDE] = [3, 4, 7, 10];
/** A patch is split while it is wider than this share of its distance from the middle of the lobe. */
const COARSENESS = 0.45;

function patchesOf({ size, colors }: Cube): Float32Array {
  const patches = new Float32Array(6 * size * size * STRIDE);
  forEachTexel(size, (texel, x, y, z, area) => {
    const [red, green, blue] = [0, 1, 2].map((channel) => colors[texel * 3 + channel] * area);
    const light = luminance(red, green, blue);
    patches.set(
      [red, green, blue, area, x * light, y * light, z * light, x * area, y * area, z * area],
      texel * STRIDE,
    );
  });
  return patches;
}

function withUnitDirections(patches: Float32Array): Float32Array {
  const unit = patches.slice();
  for (let patch = 0; patch < unit.length; patch += STRIDE) {
    for (const at of [patch + LIGHT_CENTER, patch + CENTER]) {
      const length = Math.sqrt(unit[at] ** 2 + unit[at + 1] ** 2 + unit[at + 2] ** 2) || 1;
      for (let axis = at; axis < at + 3; axis++) unit[axis] /= length;
    }
  }
  return unit;
}

/** Gives ever finer patches, beginning with one for each face. Their numbers are means, and not sums. */
function pyramidOf(cube: Cube): Float32Array[] {
  const levels = [patchesOf(cube)];
  for (let size = cube.size; size > 1; size /= 2) levels.unshift(halved(levels[0], size, STRIDE));
  return levels.map(withUnitDirections);
}

/**
 * Gives a function that works out what a surface of some roughness reflects when it is seen from the front.
 * It sums over the whole sky, in patches that grow with the distance. Random samples would turn a sun into dots.
 */
export function blurrer(cube: Cube): (size: number, roughness: number) => Cube {
  const pyramid = pyramidOf(cube);
  return (size, roughness) => {
    const width = roughness ** 4;
    const sum = new Float64Array(4);
    const way = new Float64Array(3);
    const cosineAt = (values: Float32Array, at: number): number =>
      values[at] * way[0] + values[at + 1] * way[1] + values[at + 2] * way[2];
    const lobe = (cosine: number): number => {
      const spread = ((1 + cosine) / 2) * (width - 1) + 1;
      return Math.max(cosine, 0) / (spread * spread);
    };

    function gather(level: number, column: number, row: number): void {
      const patches = pyramid[level];
      const at = ((row << level) + column) * STRIDE;
      const cosine = cosineAt(patches, at + CENTER);
      const extent = 2 / (1 << level);
      if (cosine < -extent) return;
      const reach = Math.min(2 - 2 * cosine + 4 * width, 1);
      if (level + 1 < pyramid.length && extent * extent > COARSENESS * COARSENESS * reach) {
        for (let child = 0; child < 4; child++) gather(level + 1, column * 2 + (child & 1), row * 2 + (child >> 1));
        return;
      }
      const weight = lobe(cosineAt(patches, at + LIGHT_CENTER)) * extent * extent;
      for (let channel = 0; channel < 3; channel++) sum[channel] += patches[at + channel] * weight;
      sum[AREA] += patches[at + AREA] * lobe(cosine) * extent * extent;
    }

    return cubeOf(size, (x, y, z, colors, at) => {
      way.set([x, y, z]);
      sum.fill(0);
      for (let face = 0; face < 6; face++) gather(0, 0, face);
      for (let channel = 0; channel < 3; channel++) colors[at + channel] = sum[channel] / sum[AREA];
    });
  };
}
