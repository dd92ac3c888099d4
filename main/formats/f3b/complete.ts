import { posix } from 'node:path';
import type { Material, Texture } from '@common/scene/material';
import { writeMaterial } from './materials';
import { encode, materialId } from './schema';

/** Adds the materials to what `writeF3b` made. Their textures are named from the file's own folder. */
export function completeF3b(
  { path, bytes }: { path: string; bytes: Uint8Array },
  materials: { source: Material; material: Material; look?: string }[],
  pathOf: (texture: Texture) => string,
): { path: string; bytes: Uint8Array } {
  const fromFile = (texture: Texture): string => posix.relative(`/${posix.dirname(path)}`, `/${pathOf(texture)}`);
  const written = materials
    .filter(({ look }) => look === undefined)
    .map(({ source, material }) => writeMaterial(material, materialId(source.name), fromFile));
  return { path, bytes: Buffer.concat([bytes, encode({ materials: written })]) };
}
