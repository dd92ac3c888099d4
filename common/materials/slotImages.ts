/** An edit may fill a texture slot with an image of the export folder, which is then converted like the source's own. */
import type { Material, Texture, TextureRecipe, TextureRole } from '../scene/material';
import { baseName } from '../text';
import { isDataSlot, shadingOf } from './shading';

export const SLOT_IMAGE_EXTENSIONS = ['png', 'jpg', 'jpeg', 'webp', 'tga', 'bmp', 'gif', 'psd', 'dds', 'ktx2'];

export const isSlotImage = (path: string): boolean =>
  SLOT_IMAGE_EXTENSIONS.includes(path.slice(path.lastIndexOf('.') + 1).toLowerCase());

/** Stands for the image until the importer reads it, and has no hash until then. */
export function unreadImage(path: string): TextureRecipe {
  return { image: { name: baseName(path), hash: '', path }, role: 'color' };
}

export function unreadPathOf(source: Texture['source'] | undefined): string | undefined {
  return typeof source === 'object' && !source.image.hash ? source.image.path : undefined;
}

export function roleOfSlot(slot: string, material: Material): TextureRole {
  if (slot === 'NormalMap') return 'normal';
  if (slot === 'LightMap' && material.parameters.LightMapAsAOMap === true) return 'occlusion';
  return isDataSlot(slot, shadingOf(material).model) ? 'data' : 'color';
}
