import { boxAround, boxExtents, boxFromPoints, emptyBox, includeTransformedBox, type Box } from '../bounds/box';
import type { Vec3 } from '../math/transform';
import type { Body, Shape } from './types';

function boxOfShape(shape: Shape): Box {
  switch (shape.kind) {
    case 'box':
    case 'cylinder':
      return boxAround([0, 0, 0], shape.halfExtents);
    case 'sphere':
      return boxAround([0, 0, 0], [shape.radius, shape.radius, shape.radius]);
    case 'capsule':
      return boxAround([0, 0, 0], [shape.radius, shape.height / 2 + shape.radius, shape.radius]);
    case 'cone':
      return boxAround([0, 0, 0], [shape.radius, shape.height / 2, shape.radius]);
    case 'hull':
    case 'mesh':
      return boxFromPoints(shape.points);
  }
}

/** As Bullet works it out: exactly for a sphere or a cylinder, and for all else as for the box around it. */
export function inertiaOf({ shapes, mass }: Body): Vec3 {
  const box = emptyBox();
  for (const { shape, place } of shapes) includeTransformedBox(box, boxOfShape(shape), place);
  const [x, y, z] = boxExtents(box).map((half) => Math.max(half, 1e-3) ** 2 * mass);
  const kind = shapes.length === 1 && shapes[0].shape.kind;
  if (kind === 'sphere') return [0.4 * x, 0.4 * x, 0.4 * x];
  if (kind === 'cylinder') return [x / 4 + y / 3, x / 2, x / 4 + y / 3];
  return [(y + z) / 3, (x + z) / 3, (x + y) / 3];
}
