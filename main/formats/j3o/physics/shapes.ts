import { identityMatrix, matricesAgree } from '@common/math/transform';
import type { PlacedShape, Shape } from '@common/physics/types';
import { loadVector, saveVector } from '../math';
import { create, isA, valuesOf, type Savable } from '../savable';
import * as minie from './classes';
import { loadFrame, saveFrame } from './frames';

const Y_AXIS = 1;
/** Minie refuses zero. */
const SMALLEST_MARGIN = 1e-4;

function saveTriangles(vertices: Float32Array, indices: Uint32Array): Savable {
  const numVertices = vertices.length / 3;
  // Cloning chooses the width of an index by these counts, and throws if the file chose another.
  const indexStride = numVertices < 128 ? 3 : numVertices < 0x10000 ? 6 : 12;
  const fields = { numVertices, numTriangles: indices.length / 3, indexStride, indexInts: indices, vertices };
  return create(minie.CompoundMesh, { submeshes: [create(minie.IndexedMesh, fields)] });
}

function saveShape({ shape, margin }: PlacedShape): Savable {
  return create(minie.SHAPES[shape.kind], {
    margin: Math.max(margin, SMALLEST_MARGIN),
    axis: Y_AXIS,
    halfExtents: 'halfExtents' in shape ? saveVector(shape.halfExtents) : undefined,
    radius: 'radius' in shape ? shape.radius : undefined,
    height: 'height' in shape ? shape.height : undefined,
    points: shape.kind === 'hull' ? shape.points : undefined,
    nativeMesh: shape.kind === 'mesh' ? saveTriangles(shape.points, shape.indices) : undefined,
  });
}

export function saveShapes(shapes: PlacedShape[]): Savable {
  if (shapes.length === 1 && matricesAgree(shapes[0].place, identityMatrix())) return saveShape(shapes[0]);
  const children = shapes.map((placed) => {
    const [location, rotation] = saveFrame(placed.place);
    return create(minie.ChildShape, { shape: saveShape(placed), location, rotation });
  });
  return create(minie.CompoundShape, { children, margin: SMALLEST_MARGIN });
}

function loadShape(saved: Savable | undefined): Omit<PlacedShape, 'place'> {
  const kinds = Object.keys(minie.SHAPES) as Shape['kind'][];
  const kind = kinds.find((each) => isA(saved, minie.SHAPES[each])) ?? 'box';
  const { margin = 0, halfExtents, radius = 0, height = 0, points, nativeMesh } = valuesOf(saved, minie.SHAPES[kind]);
  const triangles = valuesOf(valuesOf(nativeMesh, minie.CompoundMesh).submeshes?.[0], minie.IndexedMesh);
  const sizes = { halfExtents: loadVector(halfExtents), radius, height };
  const surface = {
    points: points ?? triangles.vertices ?? new Float32Array(),
    indices: triangles.indexInts ?? new Uint32Array(),
  };
  return { margin, shape: kind === 'hull' || kind === 'mesh' ? { kind, ...surface } : { kind, ...sizes } };
}

export function loadShapes(saved: Savable | undefined): PlacedShape[] {
  if (!isA(saved, minie.CompoundShape)) return [{ ...loadShape(saved), place: identityMatrix() }];
  return (valuesOf(saved, minie.CompoundShape).children ?? []).map((child) => {
    const { shape, location, rotation } = valuesOf(child, minie.ChildShape);
    return { ...loadShape(shape), place: loadFrame(location, rotation) };
  });
}
