import { recipesOf } from '@common/scene/material';
import { materialsOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { cutToEightBits, isHighRange } from '@main/textures/sniff';
import type { PassContext } from '../draft';

export function warnOfHighRange({ root }: Scene, { warn }: PassContext): void {
  for (const { image, role } of materialsOf(root).flatMap(recipesOf))
    if (role === 'color' && isHighRange(image.bytes))
      warn(`${cutToEightBits(image.name)} Darken the image, and raise the strength of the material's emission.`);
}
