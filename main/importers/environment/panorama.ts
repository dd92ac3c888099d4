import { halved, type Radiance } from '@common/lighting/cube';
import type { Vec3 } from '@common/math/transform';
import type { FloatImage } from '@main/textures/highRange';

/** Larger values count as endless, since sums of them could overflow. */
const BRIGHTEST = 1e9;

/** Sets what is no light to black, and endless values to the brightest of the others. Gives how many pixels had such. */
export function repair({ colors }: FloatImage): number {
  let [brightest, count, lastPixel] = [0, 0, -1];
  for (let i = 0; i < colors.length; i++) if (colors[i] > brightest && colors[i] < BRIGHTEST) brightest = colors[i];
  for (let i = 0; i < colors.length; i++) {
    if (colors[i] >= 0 && colors[i] < BRIGHTEST) continue;
    // Lossy compression leaves slightly negative values beside bright ones, which are not worth a word.
    const [pixel, isSlight] = [Math.floor(i / 3), colors[i] < 0 && colors[i] > -0.01];
    if (!isSlight && pixel !== lastPixel) [count, lastPixel] = [count + 1, pixel];
    colors[i] = colors[i] > 0 ? brightest : 0;
  }
  return count;
}

export function atMostWide(image: FloatImage, limit: number): FloatImage {
  const { width, height, colors } = image;
  if (width <= limit) return image;
  return atMostWide({ width: width >> 1, height: height >> 1, colors: halved(colors, width, 3) }, limit);
}

/** The middle of the image looks along +X, as in Blender, and `turn` is that of a Mapping node about Z, in radians. */
export function directionOfPixel({ width, height }: FloatImage, column: number, row: number, turn: number): Vec3 {
  const [around, down] = [((column + 0.5) / width - 0.5) * 2 * Math.PI + turn, ((row + 0.5) / height) * Math.PI];
  return [Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)];
}

export function radianceOf({ width, height, colors }: FloatImage, turn: number, strength: number): Radiance {
  const start = 2.5 - ((turn / (2 * Math.PI)) % 1);
  return (x, y, z, result, at) => {
    const u = (start + Math.atan2(z, x) / (2 * Math.PI)) * width - 0.5;
    const v = Math.min(Math.max((Math.acos(y) / Math.PI) * height - 0.5, 0), height - 1);
    const [left, right] = [(Math.floor(u) % width) * 3, ((Math.floor(u) + 1) % width) * 3];
    const [above, below] = [Math.floor(v) * width * 3, Math.ceil(v) * width * 3];
    const [across, down] = [u - Math.floor(u), v - Math.floor(v)];
    for (let c = 0; c < 3; c++) {
      const upper = colors[above + left + c] * (1 - across) + colors[above + right + c] * across;
      const lower = colors[below + left + c] * (1 - across) + colors[below + right + c] * across;
      result[at + c] = (upper * (1 - down) + lower * down) * strength;
    }
  };
}
