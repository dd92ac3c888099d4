import { cubeOf, forEachTexel, halved, luminance, type Cube, type Radiance } from './cube';

/**
 * A patch of sky has these numbers: its light in red, green and blue, and its solid angle; then where its light
 * is centred, and where its area is. So a sun keeps its place, however large the patch around it.
 */
const [AREA, LIGHT_CENTER, CENTER, STRIDE] = [3, 4, 7, 10];
/** A patch is split while it is wider than this share of its distance from the middle of the lobe. */
const COARSENESS = 0.6;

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

/** The GGX distribution, by the cosine between the eye and a light, times that cosine. */
function lobe(cosine: number, width: number): number {
  const spread = ((1 + cosine) / 2) * (width - 1) + 1;
  return cosine > 0 ? cosine / (spread * spread) : 0;
}

function reflectionOf(pyramid: Float32Array[], roughness: number): Radiance {
  const width = roughness ** 4;
  // Each patch that is still to be looked at has its level, its row and its column here.
  const stack = new Int32Array(3 * (6 + 4 * pyramid.length));
  return (x, y, z, colors, to) => {
    let red = 0;
    let green = 0;
    let blue = 0;
    let weights = 0;
    let top = 0;
    for (let face = 0; face < 6; face++) {
      stack[top++] = 0;
      stack[top++] = face;
      stack[top++] = 0;
    }
    while (top) {
      const column = stack[--top];
      const row = stack[--top];
      const level = stack[--top];
      const patches = pyramid[level];
      const at = ((row << level) + column) * STRIDE;
      const cosine = patches[at + CENTER] * x + patches[at + CENTER + 1] * y + patches[at + CENTER + 2] * z;
      const extent = 2 / (1 << level);
      if (cosine < -extent) continue;
      if (level + 1 < pyramid.length && extent * extent > COARSENESS ** 2 * Math.min(2 - 2 * cosine + 4 * width, 1)) {
        for (let child = 0; child < 4; child++) {
          stack[top++] = level + 1;
          stack[top++] = row * 2 + (child >> 1);
          stack[top++] = column * 2 + (child & 1);
        }
        continue;
      }
      const lit = at + LIGHT_CENTER;
      const weight = lobe(patches[lit] * x + patches[lit + 1] * y + patches[lit + 2] * z, width) * extent * extent;
      red += patches[at] * weight;
      green += patches[at + 1] * weight;
      blue += patches[at + 2] * weight;
      weights += patches[at + AREA] * lobe(cosine, width) * extent * extent;
    }
    colors.set([red / weights, green / weights, blue / weights], to);
  };
}

/**
 * Gives a function that works out what a surface of some roughness reflects when it is seen from the front.
 * It sums over the whole sky, in patches that grow with the distance. Random samples would turn a sun into dots.
 */
export function blurrer(cube: Cube): (size: number, roughness: number) => Cube {
  const pyramid = pyramidOf(cube);
  return (size, roughness) => cubeOf(size, reflectionOf(pyramid, roughness));
}
