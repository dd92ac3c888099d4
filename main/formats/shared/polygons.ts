import { groupBy } from '@common/collections';
import type { Influences, Mesh, MorphTarget } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import { faceNormal, triangulate } from './triangulate';

type Numbers = ArrayLike<number>;

/** A pool of values, and for each corner the index of its own. A negative index is none. */
export interface CornerValues {
  values: Numbers;
  size: number;
  indices: Numbers;
}

export type Weights = [joint: number, weight: number][];

/** A mesh as modelling tools hold it: faces of any size, whose corners share points and little else. */
export interface Polygons {
  name: string;
  points: Numbers;
  /** The point of each corner, face after face. */
  corners: Numbers;
  /** The first corner of each face, and last the number of corners. A face of two is a line, of one a dot. */
  starts: Numbers;
  normals?: CornerValues;
  colors?: CornerValues;
  /** With v running up the image. */
  uvs: CornerValues[];
  /** By point. */
  weights?: (Weights | undefined)[];
  shapes?: { name: string; offsets: Numbers }[];
}

const MODES = ['Points', 'Lines', 'Triangles'] as const;

function checkIndices(polygons: Polygons, faces: number[]): void {
  const { name, points, corners, starts, normals, colors, uvs } = polygons;
  const pools = [{ values: points, size: 3, indices: corners }, normals, colors, ...uvs];
  for (const face of faces) {
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
      const isInside = (pool?: CornerValues): boolean =>
        !pool || (pool.indices[corner] + 1) * pool.size <= pool.values.length;
      if (corners[corner] < 0 || !pools.every(isInside))
        throw new InputError(`A face of the mesh "${name}" uses a vertex that the file does not have.`);
    }
  }
}

function valueOf({ values, size, indices }: CornerValues, corner: number, part: number, fallback = 0): number {
  return indices[corner] < 0 || part >= size ? fallback : values[indices[corner] * size + part];
}

/** Gives corners that agree in everything one vertex. Each vertex is told by its first corner. */
function weld(polygons: Polygons, drawn: number[]): { indices: Uint32Array; vertices: number[] } {
  const pools = [polygons.normals, polygons.colors, ...polygons.uvs].filter((pool) => pool !== undefined);
  const agree = (a: number, b: number): boolean => {
    for (const pool of pools) {
      if (pool.indices[a] === pool.indices[b]) continue;
      for (let part = 0; part < pool.size; part++) if (valueOf(pool, a, part) !== valueOf(pool, b, part)) return false;
    }
    return true;
  };
  const latest = new Map<number, number>();
  const earlier: number[] = [];
  const vertices: number[] = [];
  const indices = new Uint32Array(drawn.length);
  drawn.forEach((corner, i) => {
    const head = latest.get(polygons.corners[corner]) ?? -1;
    let vertex = head;
    while (vertex >= 0 && !agree(vertices[vertex], corner)) vertex = earlier[vertex];
    if (vertex < 0) {
      vertex = vertices.push(corner) - 1;
      earlier.push(head);
      latest.set(polygons.corners[corner], vertex);
    }
    indices[i] = vertex;
  });
  return { indices, vertices };
}

export function influencesOf(lists: Weights[]): Influences {
  const perVertex = lists.reduce((most, { length }) => Math.max(most, Math.ceil(length / 4) * 4), 4);
  const [joints, weights] = [new Uint16Array(lists.length * perVertex), new Float32Array(lists.length * perVertex)];
  lists.forEach((list, vertex) =>
    list.forEach(([joint, weight], slot) => {
      joints[vertex * perVertex + slot] = joint;
      weights[vertex * perVertex + slot] = weight;
    }),
  );
  return { perVertex, joints, weights };
}

function smoothNormals({ corners, starts }: Polygons, points: Numbers): Float32Array {
  const sums = new Float32Array(points.length);
  for (let face = 0; face + 1 < starts.length; face++) {
    const normal = faceNormal(points, corners, starts[face], starts[face + 1]);
    for (let corner = starts[face]; corner < starts[face + 1]; corner++)
      for (let axis = 0; axis < 3; axis++) sums[corners[corner] * 3 + axis] += normal[axis];
  }
  return sums.map((value, i) => value / (Math.hypot(...sums.subarray(i - (i % 3), i - (i % 3) + 3)) || 1));
}

/** Files seldom say how a shape turns the normals, so that is worked out from how it turns the faces. */
function shapesByPoint(polygons: Polygons): MorphTarget[] {
  if (!polygons.shapes?.length) return [];
  const resting = smoothNormals(polygons, polygons.points);
  return polygons.shapes.map(({ name, offsets }) => {
    const moved = Float32Array.from(polygons.points, (value, i) => value + offsets[i]);
    const normals = smoothNormals(polygons, moved).map((value, i) => value - resting[i]);
    return { name, positions: Float32Array.from(offsets), normals };
  });
}

function meshOf(polygons: Polygons, faces: number[], mode: Mesh['mode'], shapes: MorphTarget[]): Mesh {
  const { name, points, corners, starts, normals, colors, uvs, weights } = polygons;
  const drawn: number[] = [];
  for (const face of faces) triangulate(points, corners, starts[face], starts[face + 1], drawn);
  const { indices, vertices } = weld(polygons, drawn);
  const collect = (pool: CornerValues, size: number, fallback = 0): Float32Array => {
    const values = new Float32Array(vertices.length * size);
    for (let i = 0; i < values.length; i++)
      values[i] = valueOf(pool, vertices[Math.floor(i / size)], i % size, fallback);
    return values;
  };
  const byPoint = (values: Numbers): Float32Array => collect({ values, size: 3, indices: corners }, 3);
  const isLit = mode === 'Triangles' && normals !== undefined;
  return {
    name,
    mode,
    indices,
    positions: byPoint(points),
    normals: isLit ? collect(normals, 3) : undefined,
    colors: colors && collect(colors, 4, 1),
    uvs: uvs.map((pool) => flipV(collect(pool, 2))),
    influences: weights && influencesOf(vertices.map((corner) => weights[corners[corner]] ?? [])),
    morphTargets: shapes.map((shape) => ({
      name: shape.name,
      positions: byPoint(shape.positions),
      normals: isLit && shape.normals ? byPoint(shape.normals) : undefined,
    })),
  };
}

/** Between v running up the image and down it. */
export function flipV(uvs: Float32Array): Float32Array {
  return uvs.map((value, i) => (i % 2 ? 1 - value : value));
}

/** A mesh for each material slot that has faces, and more for its lines and dots. */
export function meshesOf<Slot>(polygons: Polygons, slotOf: (face: number) => Slot): { mesh: Mesh; slot: Slot }[] {
  const { starts } = polygons;
  const sizeOf = (face: number): number => starts[face + 1] - starts[face];
  const faces = Array.from({ length: starts.length - 1 }, (_, face) => face).filter((face) => sizeOf(face) > 0);
  checkIndices(polygons, faces);
  const shapes = shapesByPoint(polygons);
  return [...groupBy(faces, slotOf)].flatMap(([slot, ofSlot]) =>
    [...groupBy(ofSlot, (face) => MODES[Math.min(sizeOf(face), 3) - 1])].map(([mode, ofMode]) => ({
      slot,
      mesh: meshOf(polygons, ofMode, mode, shapes),
    })),
  );
}
