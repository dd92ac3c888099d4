import { MathUtils, OrthographicCamera, PerspectiveCamera } from 'three';
import { splitStretch, type Matrix } from '@common/math/transform';
import type { Camera, SceneNode } from '@common/scene/types';
import type { ViewCamera } from './orbitCamera';

export type CameraNode = SceneNode & { camera: Camera };

/** The share of the viewport that a camera's frame fills, on the side where it fits more tightly. */
const FILL = 0.94;

/** The shares of the viewport's width and height that the camera's own picture takes. */
export function frameOf({ halfWidth, halfHeight }: Camera, aspect: number): [width: number, height: number] {
  const widthPerHeight = halfWidth / halfHeight / aspect;
  return [FILL * Math.min(1, widthPerHeight), FILL * Math.min(1, 1 / widthPerHeight)];
}

/** Sees what a camera of the model sees, in the middle of a viewport of any shape. */
export function viewThrough({ camera: lens, userData }: CameraNode, world: Matrix, aspect: number): ViewCamera {
  const top = lens.halfHeight / frameOf(lens, aspect)[1];
  const camera = userData.parallelProjection?.value
    ? new OrthographicCamera(-top * aspect, top * aspect, top, -top, lens.near, lens.far)
    : new PerspectiveCamera(MathUtils.radToDeg(2 * Math.atan(top / lens.near)), aspect, lens.near, lens.far);
  const { translation, rotation } = splitStretch(world).rigid;
  camera.position.fromArray(translation);
  camera.quaternion.fromArray(rotation);
  // The engine's cameras look along +Z.
  camera.rotateY(Math.PI).updateMatrixWorld();
  return camera;
}
