import { expect, test } from 'vitest';
import { isRangeOfBakedLamp, rangeOfBakedLamp } from '@common/lighting/bakedLamps';
import { blurrer } from '@common/lighting/blur';
import { cubeOf, forEachTexel } from '@common/lighting/cube';
import { packCube } from '@common/lighting/packedCube';
import { harmonicsAt, probeOf } from '@common/lighting/probe';

const grey = (size, light) => cubeOf(size, (x, y, z, colors, at) => colors.fill(light(x, y, z), at, at + 3));
const redOf = (texel) => 2 ** (((texel >> 6) & 31) - 15) * (1 + (texel & 63) / 64);
const matte = (probe, ...normal: [number, number, number]) =>
  harmonicsAt(...normal).reduce((sum, term, i) => sum + term * probe.harmonics[i][0], 0);

test('even light is the same on every side and at every roughness', () => {
  const probe = probeOf(grey(32, () => 3));
  expect(matte(probe, 0.6, 0, -0.8)).toBeCloseTo(3, 2);
  expect(new Set(probe.reflections.levels.flatMap((level) => [...level].map(redOf)))).toEqual(new Set([3]));
  expect(probe.reflections.levels.at(-1)).toHaveLength(6);
});

test.each([
  [1, 0, 0],
  [0, 0.6, 0.8],
  [0.48, -0.6, 0.64],
])('the harmonics give the cosine-weighted mean of a smooth sky, towards %d %d %d', (...normal) => {
  const light = (x, y, z) => 2 + x + 0.5 * y * z - 0.7 * x * y + z * z - 0.4 * z * x + 0.3 * y * y;
  let wanted = 0;
  forEachTexel(64, (_, x, y, z, area) => {
    wanted += (light(x, y, z) * Math.max(0, x * normal[0] + y * normal[1] + z * normal[2]) * area) / Math.PI;
  });
  expect(matte(probeOf(grey(32, light)), ...normal)).toBeCloseTo(wanted, 2);
});

test.each([0.16, 0.36, 1])('a sun is blurred as by the full sum over the sky, at roughness %d', (roughness) => {
  const sky = grey(32, (x, y, z) => (x * 0.48 + y * 0.6 + z * 0.64 > 0.998 ? 500 : 0.3));
  const blurred = blurrer(sky)(8, roughness);
  forEachTexel(8, (texel, ...way) => {
    let [sum, weights] = [0, 0];
    forEachTexel(32, (source, x, y, z, area) => {
      const cosine = x * way[0] + y * way[1] + z * way[2];
      const weight = (Math.max(cosine, 0) * area) / (((1 + cosine) / 2) * (roughness ** 4 - 1) + 1) ** 2;
      [sum, weights] = [sum + sky.colors[source * 3] * weight, weights + weight];
    });
    expect(Math.abs(blurred.colors[texel * 3] / (sum / weights) - 1)).toBeLessThan(0.1);
  });
});

test('packing keeps the range above one, and dithering the mean between two steps', () => {
  const reds = (light, dithers) => [...packCube([grey(4, () => light)], dithers).levels[0]].map(redOf);
  expect([0.5, 1000, 1e9].map((light) => reds(light, false)[0])).toEqual([0.5, 1000, 64000]);
  expect(reds(1.004, true).reduce((sum, value) => sum + value) / 96).toBeCloseTo(1.004, 3);
});

test('the mark of a baked lamp survives a float, and round ranges do not have it', () => {
  for (const range of [0.05, 1, 7.77, 63.6, 900]) {
    expect(isRangeOfBakedLamp(Math.fround(rangeOfBakedLamp(range)))).toBe(true);
    expect(isRangeOfBakedLamp(range)).toBe(false);
  }
});
