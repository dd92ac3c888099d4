import { canonicalName } from '@common/materials/shading';
import { roleOfSlot, unreadPathOf } from '@common/materials/slotImages';
import { texturesOf, type Material, type Texture } from '@common/scene/material';
import { baseName } from '@common/text';
import { hashOf } from '@main/base/hash';
import type { PassContext } from '../draft';

/** Gives the textures of the slots that an edit has filled with an image of the export folder. */
export function readSlotImages(material: Material, { read, warn }: PassContext): Record<string, Texture> {
  const threshold = material.parameters.AlphaDiscardThreshold;
  const entries = texturesOf(material).flatMap(([slot, texture]): [string, Texture][] => {
    const path = unreadPathOf(texture.source);
    if (path === undefined) return [];
    const file = read(path, 'standalone');
    if (!file)
      warn(
        `${slot} of the material "${material.name}" is ${path}, which is not in the export folder. ` +
          'A placeholder stands in until you put it back or choose another.',
      );
    const isCutOut = typeof threshold === 'number' && canonicalName(slot) === 'BaseColorMap';
    const source = {
      image: { name: baseName(path), hash: hashOf(''), ...file },
      role: roleOfSlot(slot, material),
      alphaCutoff: isCutOut ? threshold : undefined,
      alphaIsData: slot === 'SpecularGlossinessMap' || undefined,
    };
    return [[slot, { ...texture, source }]];
  });
  return Object.fromEntries(entries);
}
