import type { Ref, ShallowRef } from 'vue';
import type { ActionName } from '@common/input/actions';
import { useOpenModel } from '../assets/openModel';
import { useShortcuts } from '../input/shortcuts';
import type { OrbitCamera } from './render/orbitCamera';
import type { Stage } from './render/stage';
import { useFlight } from './useFlight';
import { useViewpoint } from './viewpoint';

const QUARTER = Math.PI / 2;
const ORBIT_STEP = Math.PI / 12;
const PAN_STEP = 0.08;
const ZOOM_STEP = 1.2;
/** In radians for each height of the view. */
const LOOK_RATE = 2.2;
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
export function useCameraInput(stage: ShallowRef<Stage | undefined>, canvas: Readonly<Ref<HTMLElement | null>>) {
  const [shortcuts, model, viewpoint] = [useShortcuts(), useOpenModel(), useViewpoint()];
  const flight = useFlight(stage, move);
  let press: { action?: ActionName; x: number; y: number; isDrag: boolean } | undefined;

  function move(change: (camera: OrbitCamera) => void): void {
    stage.value?.leaveCamera();
    viewpoint.lookThrough(undefined);
    if (stage.value) change(stage.value.orbit);
    stage.value?.invalidate();
  }

  /** The focus is on the canvas throughout, and the flight ends when it leaves. */
  function takeOff(): void {
    if (!model.preview) return;
    canvas.value?.focus();
    flight.begin();
  }

  function click({ offsetX, offsetY, target, ctrlKey, metaKey, shiftKey }: PointerEvent): void {
    const { clientWidth, clientHeight } = target as Element;
    const picked = stage.value?.pick((2 * offsetX) / clientWidth - 1, 1 - (2 * offsetY) / clientHeight);
    if (!ctrlKey && !metaKey && !shiftKey) model.select(picked);
    else if (picked) model.toggle(picked);
  }

  function endPress(): void {
    if (press?.action === 'fly') flight.end();
    press = undefined;
  }

  shortcuts.handle({
    ...Object.fromEntries(Object.entries(KEY_MOVES).map(([action, change]) => [action, () => move(change)])),
    frameAll: () => move(() => stage.value?.frame()),
    frameSelected: () => move(() => stage.value?.frame(model.selection.length ? model.selection : undefined)),
    viewCamera: viewpoint.lookThroughNext,
    toggleFlight: takeOff,
  });

  const listeners = {
    pointerdown(event: PointerEvent): void {
      (event.target as Element).setPointerCapture(event.pointerId);
      press = { action: shortcuts.actionFor(event), x: event.clientX, y: event.clientY, isDrag: false };
      if (press.action === 'fly') takeOff();
      else flight.end();
    },
    pointermove({ clientX: x, clientY: y, target }: PointerEvent): void {
      if (!press || (!press.isDrag && Math.hypot(x - press.x, y - press.y) < CLICK_SLACK)) return;
      const [right, down] = [x - press.x, y - press.y].map((pixels) => pixels / (target as Element).clientHeight);
      press = { ...press, x, y, isDrag: true };
      const drag = press.action && DRAG_MOVES[press.action];
      if (drag) move((camera) => drag(camera, right, down));
      else if (press.action === 'fly') flight.look(right * LOOK_RATE, down * LOOK_RATE);
    },
    pointerup(event: PointerEvent): void {
      if (press && event.button === 0 && !press.isDrag) click(event);
      endPress();
    },
    pointercancel: endPress,
    blur: flight.end,
    wheel(event: WheelEvent): void {
      event.preventDefault();
      // Shift turns the wheel sideways.
      if (flight.speed.value !== undefined) flight.changePace(Math.exp(-(event.deltaY || event.deltaX) / 450));
      else move((camera) => camera.zoom(Math.exp(event.deltaY / 700)));
    },
  };
  return { listeners, flightSpeed: flight.speed };
}
