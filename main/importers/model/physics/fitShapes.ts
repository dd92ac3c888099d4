import { boxCenter, boxExtents, boxFromPoints } from '@common/bounds/box';
import { identityMatrix, identityTransform, toMatrix, type Vec3 } from '@common/math/transform';
import type { Collider } from '@common/physics/collider';
import type { PlacedShape, Shape } from '@common/physics/types';
import type { ImportContext } from '../../importer';
import { decompose } from './decompose';
import type { Surface } from './surface';

/** Bullet visits every point of a hull at each contact. */
const MOST_HULL_POINTS = 128;
const THINNEST = 0.005;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The outermost point in each of many directions, spread evenly over the shape as if its box were a cube. */
function outermost(points: Float32Array): Float32Array {
  if (points.length <= MOST_HULL_POINTS * 3) return points;
  const [width, height, depth] = boxExtents(boxFromPoints(points)).map((half) => Math.max(half, THINNEST));
  const chosen = new Set<number>();
  for (let i = 0; i < MOST_HULL_POINTS; i++) {
    const y = 1 - (2 * i) / (MOST_HULL_POINTS - 1);
    const [x, z] = [Math.cos, Math.sin].map((wave) => wave(i * GOLDEN_ANGLE) * Math.sqrt(1 - y * y));
    let [best, furthest] = [0, -Infinity];
    for (let at = 0; at < points.length; at += 3) {
      const reach = (points[at] * x) / width + (points[at + 1] * y) / height + (points[at + 2] * z) / depth;
      if (reach > furthest) [best, furthest] = [at, reach];
    }
    chosen.add(best);
  }
  return new Float32Array([...chosen].flatMap((at) => [...points.subarray(at, at + 3)]));
}

function primitive(kind: Exclude<Shape['kind'], 'hull' | 'mesh'>, [x, y, z]: Vec3): Shape {
  const radius = Math.max(x, z);
  switch (kind) {
    case 'box':
      return { kind, halfExtents: [x, y, z] };
    case 'sphere':
      return { kind, radius: Math.max(radius, y) };
    case 'cylinder':
      return { kind, halfExtents: [radius, y, radius] };
    case 'capsule':
      return { kind, radius, height: 2 * Math.max(0, y - radius) };
    case 'cone':
      return { kind, radius, height: 2 * y };
  }
}

/** Bullet cannot move a concave mesh, so one that moves becomes several hulls. */
export async function fitShapes(
  surface: Surface,
  { shape: kind, margin }: Collider,
  moves: boolean,
  memo: ImportContext['memo'],
): Promise<PlacedShape[]> {
  const atOrigin = (shape: Shape): PlacedShape => ({ shape, margin, place: identityMatrix() });
  if (kind === 'mesh' && !moves) return [atOrigin({ kind, ...surface })];
  if (kind === 'mesh' || kind === 'hull' || kind === 'compound') {
    const pieces = kind === 'mesh' ? await decompose(surface, memo) : [];
    return (pieces.length ? pieces : [outermost(surface.points)]).map((points) => atOrigin({ kind: 'hull', points }));
  }
  const box = boxFromPoints(surface.points);
  const halfExtents = boxExtents(box).map((half) => Math.max(half, THINNEST)) as Vec3;
  const place = toMatrix({ ...identityTransform(), translation: boxCenter(box) });
  return [{ shape: primitive(kind, halfExtents), margin, place }];
}
