import { normalize } from '@common/animation/keys';
import { isTexture, type Material, type ParameterValue } from '@common/scene/material';
import { geometriesOf, replaceMaterials, subtree } from '@common/scene/tree';
import type { Geometry, Influences, Mesh, Scene, Spatial } from '@common/scene/types';
import { counted } from '@common/text';
import { InputError, type Warn } from '@main/base/errors';
import { faceNormals } from '@main/meshes/faceNormals';
import { replaceMeshes } from '@main/meshes/replace';
import { dropUnusedVertices, vertexCount } from '@main/meshes/vertices';
import type { PassContext } from '../draft';

/** Repairs what is harmless, with a warning, and fails the asset for what is not. */
export function validate(scene: Scene, { warn }: PassContext): void {
  subtree(scene.root).forEach(checkTransform);
  for (const spatial of subtree(scene.root)) checkOptics(spatial, warn);
  replaceMaterials(geometriesOf(scene.root), (material) => validMaterial(material, warn));
  replaceMeshes(
    geometriesOf(scene.root),
    (geometry) => validMesh(geometry, warn),
    (geometry) => geometry.skin,
  );
}

function allFinite(values: ArrayLike<number>): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function checkTransform({ name, transform: { translation, rotation, scale } }: Spatial): void {
  if (!allFinite([...translation, ...scale].map(Math.fround))) {
    throw new InputError(`The position or scale of "${name}" is not a number.`, 'Reset it and export again.');
  }
  // A matrix that scales an axis to nothing holds no rotation to be read.
  if (!allFinite(rotation) || rotation.every((value) => value === 0)) rotation.splice(0, 4, 0, 0, 0, 1);
  normalize(rotation);
}

/** The engine's numbers have 32 bits, so one that is too large for those is none either. */
function fitsFloats(values: unknown[]): boolean {
  return values.flat().every((value) => typeof value !== 'number' || Number.isFinite(Math.fround(value)));
}

function checkOptics(spatial: Spatial, warn: Warn): void {
  if (spatial.kind !== 'node') return;
  for (const kind of ['light', 'camera'] as const) {
    if (fitsFloats(Object.values(spatial[kind] ?? {}))) continue;
    warn(`The ${kind} "${spatial.name}" has a value that is not a number, and is left out. Reset it and export again.`);
    spatial[kind] = undefined;
  }
}

/** The engine refuses a whole model for one such value in a `.j3m`. */
function validMaterial(material: Material, warn: Warn): Material {
  const isValid = (value: ParameterValue): boolean =>
    fitsFloats(isTexture(value) ? (value.mapping?.matrix ?? []) : [value]);
  if (Object.values(material.parameters).every(isValid)) return material;
  const entries = Object.entries(material.parameters).flatMap(([name, value]): [string, ParameterValue][] => {
    if (isValid(value)) return [[name, value]];
    const what = isTexture(value) ? `The placement of the ${name}` : `The ${name}`;
    warn(
      `${what} of the material "${material.name}" is not a number, so the default is used. Correct it and export again.`,
    );
    return isTexture(value)
      ? [[name, { ...value, mapping: value.mapping && { ...value.mapping, matrix: [1, 0, 0, 1, 0, 0] } }]]
      : [];
  });
  return { ...material, parameters: Object.fromEntries(entries) };
}

function broken({ name }: Mesh, fault: string): InputError {
  return new InputError(`The mesh "${name}" has ${fault}.`, 'Clean it up in Blender and export it again.');
}

function attributesOf(mesh: Mesh): [name: string, values: ArrayLike<number> | undefined, size: number][] {
  return [
    ['normals', mesh.normals, 3],
    ['tangents', mesh.tangents, 4],
    ['colours', mesh.colors, 4],
    ['bone weights', mesh.influences?.weights, mesh.influences?.perVertex ?? 0],
    ...mesh.uvs.map((uvs): [string, Float32Array, number] => ['texture coordinates', uvs, 2]),
    ...mesh.morphTargets.flatMap(({ name, positions, normals }) =>
      [positions, normals].map((values): [string, Float32Array | undefined, number] => [
        `offsets in "${name}"`,
        values,
        3,
      ]),
    ),
  ];
}

function validMesh({ mesh: original, skin }: Geometry, warn: Warn): Mesh {
  const repaired: Warn = (what) => warn(`The mesh "${original.name}" ${what}.`);
  let mesh = { ...original, influences: skin && original.influences };
  if (original.influences && !skin) repaired('has bone weights but no armature, so they are left out');

  const count = vertexCount(mesh);
  for (const [name, values, size] of attributesOf(mesh)) {
    if (values && values.length !== count * size) {
      throw broken(mesh, `${counted(count, 'vertex', 'vertices')} but ${values.length / size} ${name}`);
    }
  }
  const stray = mesh.indices.find((index) => index >= count);
  if (stray !== undefined) throw broken(mesh, `the index ${stray} but only ${counted(count, 'vertex', 'vertices')}`);
  const spare = mesh.indices.length % (mesh.mode === 'Triangles' ? 3 : mesh.mode === 'Lines' ? 2 : 1);
  if (spare) {
    repaired(`ends with ${counted(spare, 'index', 'indices')} too many, now left out`);
    mesh.indices = mesh.indices.subarray(0, -spare);
  }

  if (!allFinite(mesh.positions)) {
    mesh = { influences: undefined, ...dropUnusedVertices(mesh) };
    if (!allFinite(mesh.positions)) throw broken(mesh, 'a vertex whose position is not a number');
    repaired('has unused vertices whose position is not a number, now left out');
  }
  const zeroed = (values: Float32Array, name: string): Float32Array => {
    if (allFinite(values)) return values;
    repaired(`has ${name} that are not numbers, now zero`);
    return values.map((value) => (Number.isFinite(value) ? value : 0));
  };
  return {
    ...mesh,
    normals: mesh.normals && validNormals(mesh, mesh.normals, repaired),
    tangents: mesh.tangents && validTangents(mesh.tangents, repaired),
    colors: mesh.colors && zeroed(mesh.colors, 'colours'),
    uvs: mesh.uvs.map((uvs) => zeroed(uvs, 'texture coordinates')),
    influences: mesh.influences && validInfluences(mesh, mesh.influences, skin?.joints.length ?? 0, repaired),
    morphTargets: mesh.morphTargets.map(({ name, positions, normals }) => ({
      name,
      positions: zeroed(positions, 'shape key offsets'),
      normals: normals && zeroed(normals, 'shape key normals'),
    })),
  };
}

function hasDirection(values: Float32Array, at: number): boolean {
  const squared = values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2;
  return squared > 1e-12 && squared < Infinity;
}

function validNormals({ positions, indices, mode }: Mesh, normals: Float32Array, repaired: Warn): Float32Array {
  if (mode !== 'Triangles' || indices.every((vertex) => hasDirection(normals, vertex * 3))) return normals;
  repaired('has normals with no direction, now taken from its faces');
  const [result, ofFaces] = [normals.slice(), faceNormals(positions, indices)];
  indices.forEach((vertex, corner) => {
    if (!hasDirection(normals, vertex * 3)) result.set(ofFaces.subarray(corner * 3, corner * 3 + 3), vertex * 3);
  });
  return result;
}

function validTangents(tangents: Float32Array, repaired: Warn): Float32Array | undefined {
  for (let at = 0; at < tangents.length; at += 4) {
    if (hasDirection(tangents, at) && Number.isFinite(tangents[at + 3])) continue;
    repaired('has tangents with no direction, so all are made anew where a normal map needs them');
    return undefined;
  }
  return tangents;
}

function validInfluences(mesh: Mesh, { perVertex, joints, weights }: Influences, bones: number, repaired: Warn) {
  const result: Influences = { perVertex, joints: joints.slice(), weights: weights.slice() };
  let unweighted = 0;
  for (let first = 0; first < weights.length; first += perVertex) {
    let total = 0;
    for (let slot = first; slot < first + perVertex; slot++) {
      if (!(weights[slot] > 0 && weights[slot] < Infinity)) result.weights[slot] = result.joints[slot] = 0;
      else if (joints[slot] >= bones) throw broken(mesh, `a weight on bone ${joints[slot]} of a skin with ${bones}`);
      total += result.weights[slot];
    }
    if (total === 0) {
      unweighted++;
      result.weights[first] = total = 1;
    }
    for (let slot = first; slot < first + perVertex; slot++) result.weights[slot] /= total;
  }
  if (unweighted) repaired(`has ${counted(unweighted, 'vertex', 'vertices')} with no weight, now on the first bone`);
  return result;
}
