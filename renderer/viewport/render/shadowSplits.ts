import { Box3, Vector3, type Matrix4 } from 'three';
import type { ViewCamera } from './orbitCamera';

/** The engine has no default for these two. */
export const SHADOW_MAP_SIZE = 2048;
export const SPLIT_COUNT = 3;
/** How far the splits lean from even steps to steps that grow with the distance. */
const LAMBDA = 0.65;
/** The engine rounds a map's width up to a multiple of this many metres, so that shadows do not swim. */
const WIDTH_STEP = 20;

/** The depths at which one shadow map ends and the next begins, with the near and the far plane around them. */
export function splitDepths({ near: nearPlane, far }: ViewCamera): number[] {
  const near = Math.max(nearPlane, 0.001);
  const depthAt = (share: number): number =>
    LAMBDA * near * (far / near) ** share + (1 - LAMBDA) * (near + (far - near) * share);
  return [...Array.from({ length: SPLIT_COUNT }, (_, i) => depthAt(i / (SPLIT_COUNT + 1))), far];
}

/** The box around what the camera sees between two depths, in the sun's space. */
export function sliceOfView(camera: ViewCamera, depths: number[], toSun: Matrix4): Box3 {
  const [scaleX, , , , , scaleY] = camera.projectionMatrix.elements;
  const corners = depths.flatMap((depth) => {
    const spread = 'fov' in camera ? depth : 1;
    return [-spread, spread].flatMap((x) => [-spread, spread].map((y) => new Vector3(x / scaleX, y / scaleY, -depth)));
  });
  return new Box3().setFromPoints(corners.map((corner) => corner.applyMatrix4(camera.matrixWorld).applyMatrix4(toSun)));
}

/** Whether something can throw a shadow into the slice. The sun shines along -Z. */
export function mayShade({ min, max }: Box3, slice: Box3): boolean {
  return slice.intersectsBox(new Box3(min.clone().setZ(-Infinity), max));
}

/** What one shadow map covers: where the slice has both casters and receivers. Undefined if it has no shadow. */
export function mapBoxOf(slice: Box3, casters: Box3[], receivers: Box3[]): Box3 | undefined {
  const [casting, receiving] = [casters, receivers].map((boxes) =>
    boxes.reduce((all, box) => all.union(box), new Box3()),
  );
  const covered = receiving.intersect(slice);
  if (covered.isEmpty() || !mayShade(casting, covered)) return undefined;
  for (const axis of ['x', 'y'] as const) {
    const [from, to] = [Math.max(covered.min[axis], casting.min[axis]), Math.min(covered.max[axis], casting.max[axis])];
    const width = WIDTH_STEP * Math.max(1, Math.ceil((to - from) / WIDTH_STEP));
    const texel = width / SHADOW_MAP_SIZE;
    const middle = texel * Math.floor((from + to) / 2 / texel);
    [covered.min[axis], covered.max[axis]] = [middle - width / 2, middle + width / 2];
  }
  covered.max.z = casting.max.z + 1;
  covered.min.z -= 1;
  return covered;
}
