import { quat, vec3 } from 'gl-matrix';
import type { Vec3 } from '@common/math/transform';

export interface Vertex {
  position: Vec3;
  normal: Vec3;
  uv: [number, number];
  /** Bone names and their weights. */
  weights?: Record<string, number>;
}

export interface Shape {
  vertices: Vertex[];
  indices: number[];
}

const { cos, sin, PI } = Math;
const fresh = (): Vec3 => [0, 0, 0];

/** A grid over the unit square, whose front is the side from which u runs right and v runs down. */
export function surface(pointAt: (u: number, v: number) => Vec3, columns: number, rows: number): Shape {
  const shape: Shape = { vertices: [], indices: [] };
  const step = 1e-4;
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [u, v] = [column / columns, row / rows];
      // Slightly inside, because a pole has no direction along u.
      const inner = Math.min(1 - 2 * step, Math.max(2 * step, v));
      const across = vec3.subtract(fresh(), pointAt(u + step, inner), pointAt(u - step, inner));
      const down = vec3.subtract(fresh(), pointAt(u, inner + step), pointAt(u, inner - step));
      const normal = fresh();
      vec3.normalize(normal, vec3.cross(normal, down, across));
      const at = shape.vertices.push({ position: pointAt(u, v), normal, uv: [u, v] }) - 1;
      if (row && column) shape.indices.push(at - columns - 2, at - 1, at, at - columns - 2, at, at - columns - 1);
    }
  }
  return shape;
}

/** Turns a profile of radius and height, given from the top down, about the Y axis. */
export function lathe(profile: (v: number) => [radius: number, y: number], rows = 12, columns = 28): Shape {
  const pointAt = (u: number, v: number): Vec3 => {
    const [radius, y] = profile(v);
    return [-radius * sin(2 * PI * u), y, -radius * cos(2 * PI * u)];
  };
  return surface(pointAt, columns, rows);
}

/** A lathed profile of straight pieces with sharp edges. */
export function turned(points: [radius: number, y: number][]): Shape {
  const piece = ([r0, y0]: number[], [r1, y1]: number[]): Shape =>
    lathe((v) => [r0 + (r1 - r0) * v, y0 + (y1 - y0) * v], 1);
  return joined(...points.slice(1).map((point, i) => piece(points[i], point)));
}

export function ring(radius: number, thickness: number, y: number): Shape {
  return lathe((v) => [radius + thickness * sin(2 * PI * v), y + thickness * cos(2 * PI * v)], 10);
}

export function placed(shape: Shape, offset: Vec3, degrees: Vec3 = [0, 0, 0], scale: Vec3 = [1, 1, 1]): Shape {
  const turn = quat.fromEuler([0, 0, 0, 1], ...degrees);
  const vertices = shape.vertices.map((vertex) => {
    const [position, normal] = [fresh(), fresh()];
    vec3.add(position, vec3.transformQuat(position, vec3.multiply(position, vertex.position, scale), turn), offset);
    vec3.normalize(normal, vec3.transformQuat(normal, vec3.divide(normal, vertex.normal, scale), turn));
    return { ...vertex, position, normal };
  });
  return { ...shape, vertices };
}

export function ellipsoid(center: Vec3, radii: Vec3, degrees?: Vec3): Shape {
  const isLarge = Math.max(...radii) > 0.15;
  const ball = lathe((v) => [sin(PI * v), cos(PI * v)], isLarge ? 24 : 12, isLarge ? 36 : 20);
  return placed(ball, center, degrees, radii);
}

/** Follows the Bézier curve of the given points, which must not run along Z unless `side` says otherwise. */
export function tube(points: Vec3[], radiusAt: (v: number) => number, side: Vec3 = [0, 0, 1], columns = 14): Shape {
  const curve = (control: Vec3[], v: number): Vec3 =>
    control.length === 1
      ? control[0]
      : curve(
          control.slice(1).map((next, i) => vec3.lerp(fresh(), control[i], next, v) as Vec3),
          v,
        );
  const pointAt = (u: number, v: number): Vec3 => {
    const point = curve(points, v);
    const along = vec3.normalize(fresh(), vec3.subtract(fresh(), curve(points, v + 1e-3), point));
    const first = vec3.normalize(fresh(), vec3.cross(fresh(), along, side));
    vec3.scaleAndAdd(point, point, first, radiusAt(v) * cos(2 * PI * u));
    vec3.scaleAndAdd(point, point, vec3.cross(fresh(), first, along), radiusAt(v) * sin(2 * PI * u));
    return point;
  };
  return surface(pointAt, columns, 24);
}

export function box(center: Vec3, size: Vec3, degrees?: Vec3): Shape {
  const face = surface((u, v) => [u - 0.5, 0.5 - v, 0.5], 1, 1);
  const turns: Vec3[] = [0, 90, 180, 270].map((angle) => [0, angle, 0]);
  const cube = joined(
    ...[...turns, [90, 0, 0] as Vec3, [-90, 0, 0] as Vec3].map((turn) => placed(face, fresh(), turn)),
  );
  return placed(cube, center, degrees, size);
}

export function withUvs(shape: Shape, change: (u: number, v: number) => [number, number]): Shape {
  return { ...shape, vertices: shape.vertices.map((vertex) => ({ ...vertex, uv: change(...vertex.uv) })) };
}

export function joined(...shapes: Shape[]): Shape {
  const all: Shape = { vertices: [], indices: [] };
  for (const { vertices, indices } of shapes) {
    all.indices.push(...indices.map((index) => index + all.vertices.length));
    all.vertices.push(...vertices);
  }
  return all;
}
