import { clamp } from '@common/collections';
import { cubeOf, halfOf } from '@common/lighting/cube';
import type { Environment } from '@common/lighting/environment';
import { packCube, type PackedCube } from '@common/lighting/packedCube';
import { probeOf } from '@common/lighting/probe';
import type { ImportSettings } from '@common/settings/table';
import { counted } from '@common/text';
import type { Warn } from '@main/base/errors';
import { decodeHighRange, type FloatImage } from '@main/textures/highRange';
import { atMostWide, radianceOf, repair } from './panorama';
import { takeOutSun } from './sun';

type Settings = Pick<ImportSettings, 'strength' | 'rotation' | 'sun'>;

/** With faces of these sizes, a probe and a sky take just under 11 MB. */
const [SMALLEST_PROBE, LARGEST_PROBE, LARGEST_SKY] = [32, 256, 600];

const turnOf = ({ rotation }: Settings): number => (rotation * Math.PI) / 180;

export async function readPanorama(bytes: Uint8Array, subject: string, warn: Warn): Promise<FloatImage> {
  const image = await decodeHighRange(bytes, subject);
  const broken = repair(image);
  if (broken)
    warn(
      `${subject} has ${counted(broken, 'pixel')} with negative, endless or undefined (NaN) values. Those are repaired; check the result, or export it again.`,
    );
  return image;
}

export function skyFrom(image: FloatImage, settings: Settings): PackedCube {
  const size = clamp(Math.round(image.width / 3), 16, LARGEST_SKY);
  return packCube([cubeOf(size, radianceOf(atMostWide(image, 4096), turnOf(settings), settings.strength))], true);
}

export function lightFrom(image: FloatImage, settings: Settings, warn: Warn): Environment {
  const small = atMostWide(image, 6 * LARGEST_PROBE);
  const parted = settings.sun ? takeOutSun(small, turnOf(settings), settings.strength) : undefined;
  if (settings.sun && !parted)
    warn('It has no sun to take out, so all its light stays in the probe. Turn off "Sun as a light".');
  const size = clamp(2 ** Math.ceil(Math.log2(small.width / 4)), SMALLEST_PROBE, LARGEST_PROBE);
  // Four samples for each texel keep the light of a sun that is one pixel wide.
  const cube = halfOf(cubeOf(2 * size, radianceOf(parted?.rest ?? small, turnOf(settings), settings.strength)));
  return { probe: probeOf(cube), sun: parted?.sun };
}
