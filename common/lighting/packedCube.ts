import type { Cube } from './cube';

/** A cube map as the graphics card takes it: R11F_G11F_B10F, which both desktop OpenGL 3 and OpenGL ES 3 can filter. */
export interface PackedCube {
  size: number;
  /** Each mipmap holds its six faces, one after another. */
  levels: Uint32Array[];
}

const BRIGHTEST = 64000;
/** With this factor, the exponent of a 32-bit float becomes that of the short floats. */
const REBIAS = 2 ** -112;
const DITHER = [1, 9, 3, 11, 13, 5, 15, 7, 4, 12, 2, 10, 16, 8, 14, 6].map((rank) => (rank - 0.5) / 16);

/** The floats have only five or six bits after the point. Without dithering, a smooth sky would show bands. */
function pack({ size, colors }: Cube, dithers: boolean): Uint32Array {
  const floats = new Float32Array(3);
  const bits = new Uint32Array(floats.buffer);
  const texels = new Uint32Array(colors.length / 3);
  for (let i = 0; i < texels.length; i++) {
    for (let channel = 0; channel < 3; channel++)
      floats[channel] = Math.min(Math.max(colors[i * 3 + channel], 0), BRIGHTEST) * REBIAS;
    const rounding = (dithers ? DITHER[((i / size) & 3) * 4 + ((i % size) & 3)] : 0.5) * 2 ** 17;
    texels[i] =
      ((bits[0] + rounding) >>> 17) | (((bits[1] + rounding) >>> 17) << 11) | (((bits[2] + 2 * rounding) >>> 18) << 22);
  }
  return texels;
}

export function packCube(levels: Cube[], dithers = false): PackedCube {
  return { size: levels[0].size, levels: levels.map((level) => pack(level, dithers)) };
}

export function faceOf(level: Uint32Array, face: number): Uint32Array {
  return level.subarray((face * level.length) / 6, ((face + 1) * level.length) / 6);
}
