import { posix } from 'node:path';
import { vec3 } from 'gl-matrix';
import { cached } from '@common/collections';
import type { Vec3 } from '@common/math/transform';
import { createNode } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import type { ReadContext } from '../reader';
import { ClassicMaterials, DEFAULT_MATERIAL } from '../shared/classicMaterial';
import type { ClassicMaterial } from '../shared/classicTypes';
import { readNearby } from '../shared/nearby';
import { objectOf } from '../shared/objects';
import { meshesOf, type Polygons } from '../shared/polygons';
import { faceNormal } from '../shared/triangulate';
import { readMtl } from './mtl';
import { parseObj, type ObjFile, type ObjObject } from './parse';

/** Corners without a normal get their face's, blended with those of the same smoothing group at that point. */
function addMissingNormals(file: ObjFile, { starts, points, normals, smoothingGroups }: ObjObject): void {
  const sums = new Map<string, { sum: Vec3; corners: number[] }>();
  smoothingGroups.forEach((group, face) => {
    let normal: Vec3 | undefined;
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      if (normals[corner] >= 0) continue;
      normal ??= faceNormal(file.points, points, starts[face], starts[face + 1]);
      const key = group ? `${points[corner]} ${group}` : String(face);
      const { sum, corners } = cached(sums, key, () => ({ sum: [0, 0, 0] as Vec3, corners: [] }));
      vec3.add(sum, sum, normal);
      corners.push(corner);
    }
  });
  for (const { sum, corners } of sums.values()) {
    for (const corner of corners) normals[corner] = file.normals.length / 3;
    file.normals.push(...(vec3.length(sum) ? vec3.normalize(sum, sum) : [0, 1, 0]));
  }
}

function polygonsOf(file: ObjFile, name: string, object: ObjObject): Polygons {
  addMissingNormals(file, object);
  return {
    name,
    points: file.points,
    corners: object.points,
    starts: object.starts,
    normals: { values: file.normals, size: 3, indices: object.normals },
    colors: file.colors.length ? { values: file.colors, size: 3, indices: object.points } : undefined,
    uvs: object.uvs.some((index) => index >= 0) ? [{ values: file.uvs, size: 2, indices: object.uvs }] : [],
  };
}

/** One `mtllib` line is a name that may have spaces in it, or else several names. */
function loadLibraries(lines: string[], context: ReadContext): Map<string, () => ClassicMaterial> {
  const load = (path: string, ...fallbacks: string[]): [string, () => ClassicMaterial][] => {
    const file = readNearby([path, ...fallbacks], context, true);
    if (file?.bytes.length === 0)
      context.warn(`The material file "${path}" is empty, so its materials are plain grey. Export it again.`);
    if (file) return [...readMtl(file.bytes, posix.dirname(path.replaceAll('\\', '/')), context)];
    context.warn(`The material file "${path}" is missing. It is picked up as soon as it appears.`);
    return [];
  };
  const paths = [...new Set(lines.flatMap((line) => line.split(/(?<=\.mtl"?)\s+/i)))];
  return new Map(paths.flatMap((path) => load(path.replace(/^"(.*)"$/, '$1'), `${context.name}.mtl`)));
}

/** OBJ names neither unit nor axes. Like Blender, we take metres with Y up. */
export function readObj(context: ReadContext): Scene[] {
  const file = parseObj(context.bytes, context.name, context.warn);
  const loaders = loadLibraries(file.libraries, context);
  const [classics, materials] = [new Map<string, ClassicMaterial>(), new ClassicMaterials(context)];
  const classicOf = (name: string): ClassicMaterial =>
    cached(classics, name, () => {
      if (loaders.size && !loaders.has(name) && !/^(\(null\)|None)$/.test(name))
        context.warn(`Its material files do not have "${name}", so that is plain grey.`);
      return loaders.get(name)?.() ?? { name, maps: {} };
    });
  const objects = [...file.objects].map(([name, object]) => {
    const parts = meshesOf(polygonsOf(file, name, object), (face) => object.materials[face]).map(({ mesh, slot }) => {
      const classic = slot ? classicOf(slot) : DEFAULT_MATERIAL;
      return { mesh, material: materials.for(classic, mesh), materialName: classic.name };
    });
    return objectOf(name, parts, true).spatial;
  });
  return [{ root: createNode(context.name, objects), skins: [], clips: [] }];
}
