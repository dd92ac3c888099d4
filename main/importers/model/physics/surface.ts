import { Pose } from '@common/animation/pose';
import { cached } from '@common/collections';
import { multiply, splitStretch, transformPoint, type Matrix, type Vec3 } from '@common/math/transform';
import { indicesAt } from '@common/scene/levels';
import { geometriesOf, ownGeometriesOf } from '@common/scene/tree';
import type { Geometry, Spatial } from '@common/scene/types';

/** Triangles with no vertex twice. */
export interface Surface {
  points: Float32Array;
  indices: Uint32Array;
}

/** An object's own mesh or, if it has none, all the meshes below it. */
function geometriesFor(spatial: Spatial): Geometry[] {
  const own = ownGeometriesOf(spatial);
  return own.length ? own : geometriesOf(spatial);
}

/** Skinned vertices are taken at rest, each by its first bone. */
function placesOfVertices(geometry: Geometry, spatial: Spatial, rest: Pose): (vertex: number) => Matrix {
  const { skin, mesh } = geometry;
  if (!skin || !mesh.influences) return () => rest.world(geometry);
  const { joints, perVertex } = mesh.influences;
  const inHost = new Pose(skin.host ?? spatial);
  const matrices = skin.joints.map((joint, i) =>
    multiply(rest.world(geometry), multiply(inHost.world(joint), skin.inverseBinds[i])),
  );
  return (vertex) => matrices[joints[vertex * perVertex]];
}

/** What the spatial is to collide with, in its body's frame. `world` is the spatial's place. */
export function surfaceOf(spatial: Spatial, world: Matrix): Surface {
  // The values are rounded, so that turning an object does not change its shape by noise, and have it decomposed again.
  const stretch = splitStretch(world).stretch.map((value) =>
    Math.abs(value) < 1e-6 ? 0 : Number(value.toPrecision(6)),
  );
  const rest = new Pose(spatial);
  const [points, indices]: number[][] = [[], []];
  const known = new Map<string, number>();
  for (const geometry of geometriesFor(spatial).filter(({ mesh }) => mesh.mode === 'Triangles')) {
    const placeOf = placesOfVertices(geometry, spatial, rest);
    const welded = new Map<number, number>();
    const weld = (vertex: number): number => {
      const local = [...geometry.mesh.positions.subarray(vertex * 3, vertex * 3 + 3)] as Vec3;
      const point = transformPoint(stretch, transformPoint(placeOf(vertex), local));
      return cached(known, point.join(), () => points.push(...point) / 3 - 1);
    };
    for (const vertex of indicesAt(geometry.mesh)) indices.push(cached(welded, vertex, () => weld(vertex)));
  }
  return { points: new Float32Array(points), indices: new Uint32Array(indices) };
}
