import type { Document, GLTF } from '@gltf-transform/core';
import { required } from '@common/collections';
import { floatsOf } from './accessors';

const FLOAT = 5126;
const SIZES: Record<string, number | undefined> = { SCALAR: 1, VEC3: 3, VEC4: 4 };

export interface Animations {
  list: GLTF.IAnimation[];
  /** May be a view of the file itself. */
  floatsAt(accessor: number): Float32Array | undefined;
}

function plainFloats(json: GLTF.IGLTF, resources: Record<string, Uint8Array>, index: number): Float32Array | undefined {
  const {
    bufferView = -1,
    byteOffset = 0,
    count = 0,
    type = '',
    componentType,
    sparse,
  } = json.accessors?.[index] ?? {};
  const [view, size] = [json.bufferViews?.[bufferView], SIZES[type]];
  const uri = view && !view.extensions && !view.byteStride ? json.buffers?.[view.buffer]?.uri : undefined;
  if (!uri || !size || sparse || componentType !== FLOAT) return undefined;
  const start = resources[uri].byteOffset + (view?.byteOffset ?? 0) + byteOffset;
  return start % 4 ? undefined : new Float32Array(resources[uri].buffer, start, count * size);
}

function usedByOthers({ meshes = [], skins = [], nodes = [] }: GLTF.IGLTF): Set<unknown> {
  const instancing = nodes.map(
    ({ extensions }) => extensions?.EXT_mesh_gpu_instancing as { attributes?: object } | undefined,
  );
  const sets = [
    ...meshes.flatMap(({ primitives }) =>
      primitives.flatMap(({ attributes, targets = [], indices }) => [attributes, ...targets, { indices }]),
    ),
    ...instancing.map((extension) => extension?.attributes ?? {}),
  ];
  return new Set<unknown>([
    ...sets.flatMap((set): unknown[] => Object.values(set)),
    ...skins.map((skin) => skin.inverseBindMatrices),
  ]);
}

/**
 * Takes the animations, and their plain data, out of the JSON. The library would build a graph of some 40,000 objects
 * for a character with 76 clips, which takes longer than all the rest. What is packed or sparse is still left to it.
 */
export function detachAnimations(
  json: GLTF.IGLTF,
  resources: Record<string, Uint8Array>,
): (document: Document) => Animations {
  const { animations: list = [], accessors = [] } = json;
  const plain = new Map<number, Float32Array>();
  for (const { samplers } of list) {
    for (const index of samplers.flatMap(({ input, output }) => [input, output])) {
      const floats = plain.get(index) ?? plainFloats(json, resources, index);
      if (floats) plain.set(index, floats);
    }
  }
  const needed = usedByOthers(json);
  const kept = [...accessors.keys()].filter((index) => !plain.has(index) || needed.has(index));
  // The holes keep the others' numbers.
  json.accessors = [];
  for (const index of kept) json.accessors[index] = accessors[index];
  json.animations = [];
  return (document) => {
    const made = document.getRoot().listAccessors();
    const byIndex = new Map(kept.map((index, i) => [index, made[i]]));
    return {
      list,
      floatsAt: (index) =>
        plain.get(index) ?? (byIndex.has(index) ? floatsOf(required(byIndex.get(index))) : undefined),
    };
  };
}
