import type { Accessor, Primitive } from '@gltf-transform/core';
import type { Influences, Mesh, MeshMode, MorphTarget } from '@common/scene/types';
import { InputError, type Warn } from '@main/base/errors';
import { toTriangles } from '@main/meshes/strips';
import { floatsOf, optionalFloats } from './accessors';

const MODES: MeshMode[] = ['Points', 'Lines', 'LineLoop', 'LineStrip', 'Triangles', 'Triangles', 'Triangles'];
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;
const MOST_UV_SETS = 8;
const KEPT_ATTRIBUTES = /^(POSITION|NORMAL|TANGENT|COLOR_0|TEXCOORD_[0-7]|(JOINTS|WEIGHTS)_\d+)$/;

function readIndices(primitive: Primitive, vertexCount: number): Uint32Array {
  const given = primitive.getIndices()?.getArray();
  const widened = given instanceof Uint32Array ? given : given && new Uint32Array(given);
  const indices = widened ?? Uint32Array.from({ length: vertexCount }, (_, i) => i);
  const mode = primitive.getMode();
  return mode === TRIANGLE_STRIP || mode === TRIANGLE_FAN ? toTriangles(indices, mode === TRIANGLE_FAN) : indices;
}

function readColors(accessor: Accessor): Float32Array {
  const given = floatsOf(accessor);
  if (accessor.getElementSize() === 4) return given;
  const colors = new Float32Array(accessor.getCount() * 4).fill(1);
  for (let i = 0; i < given.length; i++) colors[i + Math.floor(i / 3)] = given[i];
  return colors;
}

function numbered(primitive: Primitive, prefix: string): Accessor[] {
  const accessors: Accessor[] = [];
  for (let next; (next = primitive.getAttribute(`${prefix}_${accessors.length}`));) accessors.push(next);
  return accessors;
}

function readInfluences(primitive: Primitive, name: string): Influences | undefined {
  const jointSets = numbered(primitive, 'JOINTS').map(floatsOf);
  const weightSets = numbered(primitive, 'WEIGHTS').map(floatsOf);
  if (!jointSets.length) return undefined;
  const { length } = jointSets[0];
  if (weightSets.length !== jointSets.length || [...jointSets, ...weightSets].some((set) => set.length !== length)) {
    throw new InputError(`The mesh "${name}" has bone weights that do not match its bone indices.`);
  }
  const perVertex = jointSets.length * 4;
  const joints = new Uint16Array(length * jointSets.length);
  const weights = new Float32Array(joints.length);
  jointSets.forEach((set, index) => {
    for (let i = 0; i < length; i++) {
      const slot = (i >> 2) * perVertex + index * 4 + (i & 3);
      joints[slot] = set[i];
      weights[slot] = weightSets[index][i];
    }
  });
  return { perVertex, joints, weights };
}

function readMorphTargets(primitive: Primitive, length: number): MorphTarget[] {
  const targets = primitive.listTargets();
  // The engine wants the same buffers in all targets.
  const withNormals = primitive.getAttribute('NORMAL') && targets.some((target) => target.getAttribute('NORMAL'));
  return targets.map((target) => {
    const offsets = (semantic: string): Float32Array =>
      optionalFloats(target.getAttribute(semantic)) ?? new Float32Array(length);
    const name: unknown = target.getName();
    return { name: String(name), positions: offsets('POSITION'), normals: withNormals ? offsets('NORMAL') : undefined };
  });
}

/** Undefined for a primitive that draws nothing. */
export function readMesh(primitive: Primitive, name: string, warn: Warn): Mesh | undefined {
  const positions = optionalFloats(primitive.getAttribute('POSITION'));
  if (!positions?.length) {
    warn(`A part of the mesh "${name}" has no vertices and is left out.`);
    return undefined;
  }
  const morphed = primitive.listTargets().flatMap((target) => target.listSemantics());
  const lost = [
    ...primitive.listSemantics().filter((semantic) => !KEPT_ATTRIBUTES.test(semantic)),
    ...morphed.filter((semantic) => /^(COLOR|TEXCOORD)/.test(semantic)).map((semantic) => `morphed ${semantic}`),
  ];
  for (const semantic of lost) warn(`The engine has no place for the attribute ${semantic} of the mesh "${name}".`);

  const colors = primitive.getAttribute('COLOR_0');
  const normals = optionalFloats(primitive.getAttribute('NORMAL'));
  return {
    name,
    mode: MODES[primitive.getMode()],
    indices: readIndices(primitive, positions.length / 3),
    positions,
    normals,
    tangents: normals && optionalFloats(primitive.getAttribute('TANGENT')),
    colors: colors ? readColors(colors) : undefined,
    uvs: numbered(primitive, 'TEXCOORD').slice(0, MOST_UV_SETS).map(floatsOf),
    influences: readInfluences(primitive, name),
    morphTargets: readMorphTargets(primitive, positions.length),
  };
}
