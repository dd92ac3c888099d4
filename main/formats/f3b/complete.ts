import { posix } from 'node:path';
import type { Material, Texture } from '@common/scene/material';
import { writeMaterial } from './materials';
import { encode } from './schema';

/** Adds the materials to what `writeF3b` made. Their textures are named from the file's own folder. */
export function completeF3b(
  { path, bytes }: { path: string; bytes: Uint8Array },
  materials: { path: string; material: Material }[],
  pathOf: (texture: Texture) => string,
): { path: string; bytes: Uint8Array } {
  const fromFile = (texture: Texture): string => posix.relative(`/${posix.dirname(path)}`, `/${pathOf(texture)}`);
  const written = materials.map(({ material, path: id }) => writeMaterial(material, id, fromFile));
  return { path, bytes: Buffer.concat([bytes, encode({ materials: written })]) };
}
