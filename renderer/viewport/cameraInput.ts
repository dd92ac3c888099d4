import type { ShallowRef } from 'vue';
import type { ActionName } from '@common/input/actions';
import { useOpenModel } from '../assets/openModel';
import { useShortcuts } from '../input/shortcuts';
import type { OrbitCamera } from './render/orbitCamera';
import type { Stage } from './render/stage';

const QUARTER = Math.PI / 2;
const ORBIT_STEP = Math.PI / 12;
const PAN_STEP = 0.08;
const ZOOM_STEP = 1.2;
/** A press that moves less than this many pixels is a click. */
const CLICK_SLACK = 4;

const KEY_MOVES: Partial<Record<ActionName, (camera: OrbitCamera) => void>> = {
  viewFront: (camera) => camera.lookFrom(0, 0),
  viewBack: (camera) => camera.lookFrom(2 * QUARTER, 0),
  viewRight: (camera) => camera.lookFrom(QUARTER, 0),
  viewLeft: (camera) => camera.lookFrom(-QUARTER, 0),
  viewTop: (camera) => camera.lookFrom(0, QUARTER),
  viewBottom: (camera) => camera.lookFrom(0, -QUARTER),
  orbitLeft: (camera) => camera.orbit(-ORBIT_STEP, 0),
  orbitRight: (camera) => camera.orbit(ORBIT_STEP, 0),
  orbitUp: (camera) => camera.orbit(0, ORBIT_STEP),
  orbitDown: (camera) => camera.orbit(0, -ORBIT_STEP),
  panLeft: (camera) => camera.pan(-PAN_STEP, 0),
  panRight: (camera) => camera.pan(PAN_STEP, 0),
  panUp: (camera) => camera.pan(0, PAN_STEP),
  panDown: (camera) => camera.pan(0, -PAN_STEP),
  zoomIn: (camera) => camera.zoom(1 / ZOOM_STEP),
  zoomOut: (camera) => camera.zoom(ZOOM_STEP),
};

/** The pointer's way is given in heights of the view. */
const DRAG_MOVES: Partial<Record<ActionName, (camera: OrbitCamera, right: number, down: number) => void>> = {
  orbit: (camera, right, down) => camera.orbit(-right * 4, down * 4),
  pan: (camera, right, down) => camera.pan(-right, down),
  zoom: (camera, _, down) => camera.zoom(Math.exp(down * 3)),
};

/** Serves the camera's actions, and gives the listeners for the canvas. */
export function useCameraInput(stage: ShallowRef<Stage | undefined>) {
  const shortcuts = useShortcuts();
  const model = useOpenModel();
  let press: { action?: ActionName; x: number; y: number; travelled: number } | undefined;

  function move(change: (camera: OrbitCamera) => void): void {
    if (stage.value) change(stage.value.orbit);
    stage.value?.invalidate();
  }

  shortcuts.handle({
    ...Object.fromEntries(Object.entries(KEY_MOVES).map(([action, change]) => [action, () => move(change)])),
    frameAll: () => stage.value?.frame(),
    frameSelected: () => stage.value?.frame(model.selected),
  });

  return {
    pointerdown(event: PointerEvent): void {
      (event.target as Element).setPointerCapture(event.pointerId);
      press = { action: shortcuts.actionFor(event), x: event.clientX, y: event.clientY, travelled: 0 };
    },
    pointermove({ clientX: x, clientY: y, target }: PointerEvent): void {
      if (!press) return;
      const [right, down, height] = [x - press.x, y - press.y, (target as Element).clientHeight];
      press = { ...press, x, y, travelled: press.travelled + Math.hypot(right, down) };
      const drag = press.action && DRAG_MOVES[press.action];
      if (drag) move((camera) => drag(camera, right / height, down / height));
    },
    pointerup({ button, offsetX, offsetY, target }: PointerEvent): void {
      const { clientWidth, clientHeight } = target as Element;
      if (press && button === 0 && press.travelled < CLICK_SLACK) {
        model.select(stage.value?.pick((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight));
      }
      press = undefined;
    },
    pointercancel: (): void => (press = undefined),
    wheel(event: WheelEvent): void {
      event.preventDefault();
      move((camera) => camera.zoom(Math.exp(event.deltaY / 700)));
    },
  };
}
