import { Euler, MathUtils, PerspectiveCamera, Vector3, type OrthographicCamera } from 'three';
import { boxCenter, boxDiagonal, distanceToBox, emptyBox, isEmptyBox, type Box } from '@common/bounds/box';
import { clamp } from '@common/collections';
import type { Vec3 } from '@common/math/transform';

const FIELD_OF_VIEW = 35;

export type ViewCamera = PerspectiveCamera | OrthographicCamera;

/** Circles a point or flies, with Y always up. In flight, the point stays ahead of it. */
export class OrbitCamera {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly target = new Vector3();
  /** Of what is shown, which sets how far the camera sees and may go. */
  sceneBox = emptyBox();
  private yaw = 0.5;
  private pitch = 0.26;
  private distance = 5;

  get reach(): number {
    return this.distance;
  }

  get sceneSize(): number {
    return (!isEmptyBox(this.sceneBox) && boxDiagonal(this.sceneBox)) || 1;
  }

  get eye(): Vector3 {
    return this.turned(0, 0, this.distance).add(this.target);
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
    const height = 2 * this.distance * this.slope;
    this.target.add(this.turned(right * height, up * height, 0));
  }

  zoom(factor: number): void {
    this.distance = clamp(this.distance * factor, this.sceneSize / 5000, this.sceneSize * 200);
  }

  /** Turns where it stands. */
  look(right: number, down: number): void {
    const { eye } = this;
    this.orbit(-right, down);
    this.standAt(eye);
  }

  /** In metres. Up is the world's, wherever it looks. */
  fly([right, up, forward]: Vec3): void {
    this.target.add(this.turned(right, 0, -forward)).y += up;
  }

  /** Stays as it is, but circles a point this far ahead from now on. Without one, the middle of the scene gives it. */
  circleAhead(depth = this.depthOfScene()): void {
    const { eye } = this;
    this.distance = Math.max(depth, this.sceneSize / 100);
    this.standAt(eye);
  }

  /** Takes the place of another camera, and shows what is `depth` ahead of that at the same size. */
  takeOver(other: ViewCamera, depth?: number): void {
    const { x, y } = new Euler().setFromQuaternion(other.quaternion, 'YXZ');
    this.lookFrom(y, -x);
    this.standAt(other.position);
    this.circleAhead(depth);
    if (other instanceof PerspectiveCamera) this.camera.fov = other.fov;
    else this.distance = other.top / this.slope;
  }

  frame(box: Box, aspect: number): void {
    if (isEmptyBox(box)) return;
    this.camera.fov = FIELD_OF_VIEW;
    this.target.set(...boxCenter(box));
    const halfAngle = Math.atan(this.slope * Math.min(1, aspect));
    this.distance = (boxDiagonal(box) || this.sceneSize / 10) / 2 / Math.sin(halfAngle);
  }

  update(aspect: number): PerspectiveCamera {
    const { camera, distance, sceneSize } = this;
    camera.rotation.set(-this.pitch, this.yaw, 0, 'YXZ');
    camera.position.copy(this.eye);
    // Inside a level, a wall may be much nearer than the point that is circled.
    const gap = isEmptyBox(this.sceneBox) ? Infinity : distanceToBox(this.sceneBox, camera.position.toArray());
    const near = Math.min(distance / 100, Math.max(gap / 2, sceneSize / 2000));
    Object.assign(camera, { aspect, near, far: distance * 20 + sceneSize * 2 });
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    return camera;
  }

  /** Half the height of the view, one metre ahead. */
  private get slope(): number {
    return Math.tan(MathUtils.degToRad(this.camera.fov / 2));
  }

  private turned(x: number, y: number, z: number): Vector3 {
    return new Vector3(x, y, z).applyEuler(new Euler(-this.pitch, this.yaw, 0, 'YXZ'));
  }

  private standAt(eye: Vector3): void {
    this.target.copy(eye).add(this.turned(0, 0, -this.distance));
  }

  private depthOfScene(): number {
    if (isEmptyBox(this.sceneBox)) return this.distance;
    return Math.max(this.eye.distanceTo(new Vector3(...boxCenter(this.sceneBox))), this.sceneSize / 10);
  }
}
