import type { UvMapping } from '@common/scene/material';

/** Texture coordinates are scaled, turned, shifted and swapped, in this order and with v running up the image. */
export interface UvPlacement {
  scale?: number[];
  scalePivot?: number[];
  degrees?: number;
  rotationPivot?: number[];
  offset?: number[];
  isSwapped?: boolean;
}

function place(uv: number[], placement: UvPlacement): number[] {
  const { scale = [], scalePivot = [], degrees = 0, rotationPivot = [], offset = [], isSwapped } = placement;
  const [x, y] = uv.map((value, axis) => {
    const pivot = scalePivot.at(axis) ?? 0;
    return (value - pivot) * (scale.at(axis) ?? 1) + pivot - (rotationPivot.at(axis) ?? 0);
  });
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const placed = [x * cos - y * sin, x * sin + y * cos].map(
    (value, axis) => value + (rotationPivot.at(axis) ?? 0) + (offset.at(axis) ?? 0),
  );
  return isSwapped ? placed.reverse() : placed;
}

/** The same with v running down the image, as in the engine. */
export function matrixOf(placement: UvPlacement): UvMapping['matrix'] {
  const [origin, right, down] = [
    [0, 1],
    [1, 1],
    [0, 0],
  ].map((uv) => place(uv, placement));
  const [u, v] = origin;
  return [right[0] - u, v - right[1], down[0] - u, v - down[1], u, 1 - v];
}
