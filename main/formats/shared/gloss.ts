import type { SourceImage } from '@common/scene/material';

/** Whether an image in a shininess slot is what the slot says. Blender puts roughness there, and so do some artists. */
export function holdsGloss({ name }: SourceImage, isFromBlender: boolean): boolean {
  return !isFromBlender && (/gloss/i.test(name) || !/roughness|rough\.\w+$/i.test(name));
}
