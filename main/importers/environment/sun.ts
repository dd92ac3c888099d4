import { vec3 } from 'gl-matrix';
import { luminance } from '@common/lighting/cube';
import type { Sun } from '@common/lighting/environment';
import type { Vec3 } from '@common/math/transform';
import type { FloatImage } from '@main/textures/highRange';
import { directionOfPixel } from './panorama';

/** The sun and its glare lie within the first of these angles, plain sky up to the second, and all that is looked at within the third. */
const [GLARE, AROUND, NEAR] = [6, 10, 16].map((degrees) => Math.cos((degrees * Math.PI) / 180));
/** A bright spot with less than this share of all the light casts no shadow that anyone would see. */
const LEAST_SHARE = 0.02;

/** Gives the sun, and the panorama with plain sky in its place. Gives undefined if nothing in it is like a sun. */
export function takeOutSun(
  image: FloatImage,
  turn: number,
  strength: number,
): { sun: Sun; rest: FloatImage } | undefined {
  const { width, height } = image;
  const colors = image.colors.slice();
  const lightAt = (pixel: number): number => luminance(colors[pixel * 3], colors[pixel * 3 + 1], colors[pixel * 3 + 2]);
  const directionAt = (pixel: number): Vec3 => directionOfPixel(image, pixel % width, Math.floor(pixel / width), turn);
  const areaAt = (pixel: number): number =>
    (Math.sin(((Math.floor(pixel / width) + 0.5) / height) * Math.PI) * 2 * Math.PI ** 2) / (width * height);

  let [brightest, allLight] = [0, 0];
  for (let pixel = 0; pixel < width * height; pixel++) {
    if (lightAt(pixel) > lightAt(brightest)) brightest = pixel;
    allLight += lightAt(pixel) * areaAt(pixel);
  }
  const within = (cosine: number, middle: Vec3, pixels: Iterable<number>): number[] => {
    const found: number[] = [];
    for (const pixel of pixels) if (vec3.dot(directionAt(pixel), middle) > cosine) found.push(pixel);
    return found;
  };
  // In a sun that the camera has clipped, the first of the brightest pixels lies at the rim.
  const [near, peak]: [number[], Vec3] = [
    within(NEAR, directionAt(brightest), Array(width * height).keys()),
    [0, 0, 0],
  ];
  for (const pixel of near) if (lightAt(pixel) >= lightAt(brightest) / 2) vec3.add(peak, peak, directionAt(pixel));
  vec3.normalize(peak, peak);
  const glare = new Set(within(GLARE, peak, near));
  const around = within(AROUND, peak, near).filter((pixel) => !glare.has(pixel));

  const sun: Sun = { towards: [0, 0, 0], color: [0, 0, 0] };
  for (let channel = 0; channel < 3; channel++) {
    const plain = around.reduce((sum, pixel) => sum + colors[pixel * 3 + channel] / around.length, 0);
    for (const pixel of [...glare].filter((each) => colors[each * 3 + channel] > plain)) {
      const excess = (colors[pixel * 3 + channel] - plain) * areaAt(pixel);
      colors[pixel * 3 + channel] = plain;
      sun.color[channel] += excess;
      vec3.scaleAndAdd(sun.towards, sun.towards, directionAt(pixel), excess);
    }
  }
  if (luminance(...sun.color) <= LEAST_SHARE * allLight) return undefined;
  vec3.normalize(sun.towards, sun.towards);
  // The engine's lights leave out the division by pi.
  vec3.scale(sun.color, sun.color, strength / Math.PI);
  return { sun, rest: { width, height, colors } };
}
