import { PerspectiveCamera, type Object3D, type WebGLRenderTarget } from 'three';
import type { Stereo } from '@common/stereo';
import type { Finish, Graphics } from './graphics';
import type { ViewCamera } from './orbitCamera';

const eye = new PerspectiveCamera();

/** Two parallel eyes side by side, where the camera is. `work` has the size of one. */
export function drawEyes(
  graphics: Graphics,
  scene: Object3D,
  camera: ViewCamera,
  work: WebGLRenderTarget,
  { eyeDistance, fieldOfView, distortion }: Stereo,
  finish: Finish,
): void {
  const { renderer } = graphics;
  renderer.setScissorTest(true);
  for (const side of [0, 1]) {
    const lens = { fov: fieldOfView, aspect: work.width / work.height, near: camera.near || 0.01, far: camera.far };
    Object.assign(eye, lens).updateProjectionMatrix();
    eye.position.copy(camera.position);
    eye.quaternion.copy(camera.quaternion);
    eye.translateX((side - 0.5) * eyeDistance).updateMatrixWorld();
    renderer.setViewport(side * work.width, 0, work.width, work.height);
    renderer.setScissor(side * work.width, 0, work.width, work.height);
    graphics.draw(scene, eye, work, null, { ...finish, withOutline: false, distortion });
  }
  renderer.setScissorTest(false);
  renderer.setViewport(0, 0, renderer.domElement.width, renderer.domElement.height);
}
