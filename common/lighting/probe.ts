import type { Vec3 } from '../math/transform';
import { blurrer } from './blur';
import { forEachTexel, halfOf, type Cube } from './cube';
import { packCube, type PackedCube } from './packedCube';

/** The light from all around, as the engine's PBR shader reads it. */
export interface Probe {
  /** These multiply the terms of `harmonicsAt`, and their sum multiplies the colour of a matte surface. */
  harmonics: Vec3[];
  reflections: PackedCube;
  /** Of this many mipmaps, the first is for a mirror and the last for chalk. The square root of roughness picks one. */
  levelCount: number;
}

/** For each term, the square of its basis constant and the share of it that a matte surface keeps, times pi. */
const WEIGHTS = [1 / 4, 1 / 2, 1 / 2, 1 / 2, 15 / 16, 15 / 16, 5 / 64, 15 / 16, 15 / 64];
const ROUGHEST_SIZE = 8;
const FINEST_BLURRED_SIZE = 64;
/** A lobe of this roughness is narrower than a texel of its level. */
const SMOOTHEST_BLURRED = 0.1;

export function harmonicsAt(x: number, y: number, z: number): number[] {
  return [1, y, z, x, x * y, y * z, 3 * z * z - 1, z * x, x * x - y * y];
}

function harmonicsOf({ size, colors }: Cube): Vec3[] {
  const sums = WEIGHTS.map((): Vec3 => [0, 0, 0]);
  forEachTexel(size, (texel, x, y, z, solidAngle) =>
    harmonicsAt(x, y, z).forEach((term, i) => {
      for (let channel = 0; channel < 3; channel++)
        sums[i][channel] += (colors[texel * 3 + channel] * term * solidAngle * WEIGHTS[i]) / Math.PI;
    }),
  );
  return sums;
}

/** The cube's size has to be a power of two, and 16 at least. */
export function probeOf(cube: Cube): Probe {
  const mipmaps = [cube];
  while (mipmaps[mipmaps.length - 1].size > 1) mipmaps.push(halfOf(mipmaps[mipmaps.length - 1]));
  const coarse = mipmaps.find(({ size }) => size <= FINEST_BLURRED_SIZE) ?? cube;
  const [blur, levelCount] = [blurrer(coarse), Math.log2(cube.size / ROUGHEST_SIZE) + 1];
  // The levels beyond the roughest are never read, but without them some drivers take the texture for incomplete.
  const levels = mipmaps.map((mipmap, level) => {
    const roughness = Math.min(level / (levelCount - 1), 1) ** 2;
    return roughness < SMOOTHEST_BLURRED ? mipmap : blur(mipmap.size, roughness);
  });
  return { harmonics: harmonicsOf(halfOf(coarse)), reflections: packCube(levels), levelCount };
}
