import { PerspectiveCamera, Vector3 } from 'three';
import { boxCenter, boxDiagonal, isEmptyBox, type Box } from '@common/bounds/box';
import { clamp } from '@common/collections';

const FIELD_OF_VIEW = 35;
const HALF_VIEW = (FIELD_OF_VIEW * Math.PI) / 360;

/** Circles a point, with Y always up. */
export class OrbitCamera {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly target = new Vector3();
  private yaw = 0.5;
  private pitch = 0.26;
  private distance = 5;
  /** Of what is shown, which sets how far the camera sees and may go. */
  sceneSize = 1;

  get reach(): number {
    return this.distance;
  }

  orbit(yaw: number, pitch: number): void {
    this.lookFrom(this.yaw + yaw, this.pitch + pitch);
  }

  lookFrom(yaw: number, pitch: number): void {
    this.yaw = yaw;
    this.pitch = clamp(pitch, -Math.PI / 2, Math.PI / 2);
  }

  /** In heights of the view. */
  pan(right: number, up: number): void {
    const height = 2 * this.distance * Math.tan(HALF_VIEW);
    this.target.add(new Vector3(right * height, up * height, 0).applyQuaternion(this.camera.quaternion));
  }

  zoom(factor: number): void {
    this.distance = clamp(this.distance * factor, this.sceneSize / 5000, this.sceneSize * 200);
  }

  frame(box: Box, aspect: number): void {
    if (isEmptyBox(box)) return;
    this.target.set(...boxCenter(box));
    const halfAngle = Math.atan(Math.tan(HALF_VIEW) * Math.min(1, aspect));
    this.distance = (boxDiagonal(box) || this.sceneSize / 10) / 2 / Math.sin(halfAngle);
  }

  update(aspect: number): PerspectiveCamera {
    const { camera, distance } = this;
    camera.rotation.set(-this.pitch, this.yaw, 0, 'YXZ');
    camera.position.set(0, 0, distance).applyQuaternion(camera.quaternion).add(this.target);
    Object.assign(camera, { aspect, near: distance / 100, far: distance * 20 + this.sceneSize * 2 });
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    return camera;
  }
}
