import type { Material } from '@common/scene/material';
import { decodeText } from '@main/base/decodeText';
import { readJ3m } from '@main/formats/j3m/read';
import type { ConvertedModel } from './convert';

/** The material that a model brings for a `.j3m` path, whether it is still to be written or is a finished file. */
export function materialAt({ materials, copies }: ConvertedModel, path: string): Material | undefined {
  const copy = copies.find((file) => file.path === path);
  return materials.find((entry) => entry.path === path)?.material ?? (copy && readJ3m(decodeText(copy.bytes)));
}
