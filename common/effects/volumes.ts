import { STRIDE, type Particles } from './particles';
import type { Effect } from './schema';

export interface Surface {
  points: Float32Array;
  triangles: Uint32Array;
}

export interface Surroundings {
  /** The meshes of the effect's node, in its space. */
  surface(): Surface;
  groupNamed(name: string): Particles | undefined;
}

/** Where particles start. */
export interface Volume {
  /** Turns three numbers from 0 to 1 into a place, where they stand. False if it has none to give. */
  pick(numbers: Float64Array): boolean;
  /** Its places are in the world, and not in the space of the effect's node. */
  isInWorld?: boolean;
}

function oneOf(numbers: Float64Array, places: Float32Array, count: number, stride: number): boolean {
  const at = Math.floor(numbers[0] * count) * stride;
  for (let axis = 0; axis < 3; axis++) numbers[axis] = count ? places[at + axis] : 0;
  return count > 0;
}

/** Evenly by area. */
function onFaces({ points, triangles }: Surface): Volume {
  const corner = (face: number, which: number, axis: number): number =>
    points[triangles[face * 3 + which] * 3 + (axis % 3)];
  const edge = (face: number, to: number, axis: number): number => corner(face, to, axis) - corner(face, 0, axis);
  let total = 0;
  const areasUpTo = Float64Array.from({ length: triangles.length / 3 }, (_, face) => {
    const cross = (axis: number): number =>
      edge(face, 1, axis) * edge(face, 2, axis + 1) - edge(face, 1, axis + 1) * edge(face, 2, axis);
    return (total += Math.hypot(cross(0), cross(1), cross(2)));
  });
  return {
    pick(numbers) {
      let face = 0;
      for (let last = areasUpTo.length - 1; face < last;) {
        const middle = (face + last) >> 1;
        if (areasUpTo[middle] > numbers[0] * total) last = middle;
        else face = middle + 1;
      }
      const isBeyond = numbers[1] + numbers[2] > 1;
      const u = isBeyond ? 1 - numbers[1] : numbers[1];
      const v = isBeyond ? 1 - numbers[2] : numbers[2];
      for (let axis = 0; axis < 3; axis++)
        numbers[axis] = corner(face, 0, axis) + u * edge(face, 1, axis) + v * edge(face, 2, axis);
      return total > 0;
    },
  };
}

export const VOLUMES: Record<Effect['volume']['kind'], (settings: Effect['volume'], around: Surroundings) => Volume> = {
  point: () => ({ pick: (numbers) => Boolean(numbers.fill(0)) }),
  box: ({ size }) => ({
    pick(numbers) {
      for (let axis = 0; axis < 3; axis++) numbers[axis] = (numbers[axis] - 0.5) * size[axis];
      return true;
    },
  }),
  sphere: ({ radius }) => ({
    pick(numbers) {
      const reach = radius * Math.cbrt(numbers[0]);
      const height = 2 * numbers[1] - 1;
      const ring = reach * Math.sqrt(1 - height * height);
      numbers[0] = ring * Math.cos(2 * Math.PI * numbers[2]);
      numbers[1] = reach * height;
      numbers[2] = ring * Math.sin(2 * Math.PI * numbers[2]);
      return true;
    },
  }),
  vertices(_, around) {
    const { points } = around.surface();
    return { pick: (numbers) => oneOf(numbers, points, points.length / 3, 3) };
  },
  faces: (_, around) => onFaces(around.surface()),
  particles: ({ source = '' }, around) => ({
    isInWorld: true,
    pick(numbers) {
      const group = around.groupNamed(source);
      return group !== undefined && oneOf(numbers, group.data, group.count, STRIDE);
    },
  }),
};
