import { vec3 } from 'gl-matrix';
import { levelsOf } from '@common/scene/levels';
import type { Mesh } from '@common/scene/types';
import { toTriangles } from '@main/meshes/strips';
import { dropUnusedVertices } from '@main/meshes/vertices';
import { flipV, influencesOf, type Weights } from '../shared/polygons';
import type * as f3b from './schema';

const KINDS = { position: 1, normal: 2, tangent: 3, color: 5, firstUv: 6 };
const UV_SETS = 8;

/** The exporter's signs are unreliable, so each is told from the way in which v runs across a triangle. */
function withTrueSigns({ indices, positions, normals, uvs: [uvs] }: Mesh, tangents: Float32Array): Float32Array {
  const vector = (values: Float32Array, at: number): Float32Array => values.subarray(at, at + 3);
  const [first, second, up] = [vec3.create(), vec3.create(), vec3.create()];
  for (let corner = 0; normals && corner + 2 < indices.length; corner += 3) {
    const [a, b, c] = indices.subarray(corner, corner + 3);
    const [ub, vb, uc, vc] = [b * 2, b * 2 + 1, c * 2, c * 2 + 1].map((at) => uvs[at] - uvs[a * 2 + (at % 2)]);
    vec3.subtract(first, vector(positions, b * 3), vector(positions, a * 3));
    vec3.subtract(second, vector(positions, c * 3), vector(positions, a * 3));
    vec3.scale(up, vec3.scaleAndAdd(up, vec3.scale(up, first, uc), second, -ub), ub * vc - uc * vb);
    for (const vertex of [a, b, c]) {
      const side = vec3.dot(vec3.cross(first, vector(normals, vertex * 3), vector(tangents, vertex * 4)), up);
      if (side) tangents[vertex * 4 + 3] = Math.sign(side);
    }
  }
  return tangents;
}

function weightsOf({ counts, bones, weights }: NonNullable<f3b.Mesh['skin']>): Weights[] {
  let next = 0;
  return counts.map((count) => bones.slice(next, next + count).map((bone) => [bone, weights[next++]]));
}

export function readMesh({ name = 'mesh', mode = 'Triangles', attributes, indices, skin }: f3b.Mesh): Mesh {
  const floats = (kind: number, size: number, morph = 0): Float32Array | undefined => {
    const given = attributes.find((each) => each.kind === kind && (each.morph ?? 0) === morph)?.floats;
    const stride = given?.size || size;
    const valueAt = (i: number): number =>
      i % size < stride ? (given?.values[Math.floor(i / size) * stride + (i % size)] ?? 0) : 1;
    return (
      given && Float32Array.from({ length: Math.floor(given.values.length / stride) * size }, (_, i) => valueAt(i))
    );
  };
  const positions = floats(KINDS.position, 3) ?? new Float32Array();
  const list = indices.at(0)?.integers?.values ?? Array.from({ length: positions.length / 3 }, (_, i) => i);
  const colors = floats(KINDS.color, 4);
  const morphs = attributes.flatMap(({ kind, morph }) => (kind === KINDS.position && morph ? morph : []));
  const mesh: Mesh = {
    name,
    mode: mode === 'TriangleStrip' ? 'Triangles' : mode,
    indices: mode === 'TriangleStrip' ? toTriangles(list, false) : new Uint32Array(list),
    positions,
    normals: floats(KINDS.normal, 3),
    // The exporter gives black to a mesh that has no colours.
    colors: colors?.some((value, i) => i % 4 < 3 && value) ? colors : undefined,
    uvs: Array.from({ length: UV_SETS }, (_, set) => floats(KINDS.firstUv + set, 2) ?? [])
      .flat()
      .map(flipV),
    influences: skin?.counts.length ? influencesOf(weightsOf(skin)) : undefined,
    morphTargets: morphs.map((morph) => ({
      name: `morph_${morph}`,
      positions: (floats(KINDS.position, 3, morph) ?? positions).map((value, i) => value - positions[i]),
    })),
  };
  const tangents = mesh.uvs.length && mesh.mode === 'Triangles' ? floats(KINDS.tangent, 4) : undefined;
  return { ...mesh, tangents: tangents && withTrueSigns(mesh, tangents) };
}

function skinOf({ influences }: Mesh, boneNames: string[]): f3b.Mesh['skin'] {
  if (!influences) return undefined;
  const { perVertex, joints, weights } = influences;
  const used = [...weights.keys()].filter((slot) => weights[slot] > 0);
  const counts = new Array<number>(weights.length / perVertex).fill(0);
  for (const slot of used) counts[Math.floor(slot / perVertex)]++;
  return { counts, boneNames, bones: used.map((slot) => joints[slot]), weights: used.map((slot) => weights[slot]) };
}

/** One message for each level of detail. */
export function writeMesh(whole: Mesh, id: string, boneNames: string[]): f3b.Mesh[] {
  return levelsOf(whole).map((indices, level) => {
    const mesh = whole.levelStarts ? dropUnusedVertices({ ...whole, indices }) : whole;
    const attribute = (kind: number, size: number, values?: Float32Array) =>
      values ? [{ kind, floats: { size, values: [...values] } }] : [];
    const list = [...mesh.indices, ...(mesh.mode === 'LineLoop' ? mesh.indices.subarray(0, 1) : [])];
    return {
      id: level ? `${id}_${level}` : id,
      name: mesh.name,
      level,
      mode: mesh.mode === 'LineLoop' ? 'LineStrip' : mesh.mode,
      attributes: [
        ...attribute(KINDS.position, 3, mesh.positions),
        ...attribute(KINDS.normal, 3, mesh.normals),
        ...attribute(KINDS.tangent, 4, mesh.tangents),
        ...attribute(KINDS.color, 4, mesh.colors),
        ...mesh.uvs.flatMap((uvs, set) => attribute(KINDS.firstUv + set, 2, flipV(uvs))),
      ],
      indices: [{ integers: { size: mesh.mode === 'Triangles' ? 3 : mesh.mode === 'Lines' ? 2 : 1, values: list } }],
      skin: skinOf(mesh, boneNames),
    };
  });
}
