import { onScopeDispose, ref, watch, type ShallowRef } from 'vue';
import { flightActionOf } from '@common/input/actions';
import { useAssetList } from '../assets/assetList';
import { useShortcuts } from '../input/shortcuts';
import { Flight } from './flight';
import type { OrbitCamera } from './render/orbitCamera';
import type { Stage } from './render/stage';

const PACE_STEP = 1.3;
/** A longer gap between two frames is a hiccup, and not time that passed. */
const LONGEST_STEP = 0.25;

/** While the camera flies, its keys go to it and to no shortcut. */
export function useFlight(stage: ShallowRef<Stage | undefined>, move: (change: (camera: OrbitCamera) => void) => void) {
  const [shortcuts, list] = [useShortcuts(), useAssetList()];
  const flight = new Flight();
  /** In metres a second, and undefined unless it flies. */
  const speed = ref<number>();
  const pressedInFlight = new Set<string>();
  let [lastTime, pendingStep, hasMoved] = [0, 0, false];

  function fly(change: (camera: OrbitCamera) => void): void {
    hasMoved = true;
    move(change);
  }

  /** Also runs when a key goes down or up, so that a tap between two frames counts. */
  function step(): void {
    const seconds = Math.min(LONGEST_STEP, (performance.now() - lastTime) / 1000);
    lastTime = performance.now();
    if (flight.held.size) fly((camera) => flight.advance(camera, seconds));
    cancelAnimationFrame(pendingStep);
    if (speed.value !== undefined) pendingStep = requestAnimationFrame(step);
  }

  function changePace(factor: number): void {
    flight.changePace(factor);
    speed.value = stage.value && flight.speedOf(stage.value.orbit);
  }

  function end(): void {
    speed.value = undefined;
    step();
    flight.held.clear();
    if (hasMoved) stage.value?.circleWhatIsAhead();
    hasMoved = false;
  }

  function press(event: KeyboardEvent): void {
    const { code, repeat } = event;
    if (!repeat) pressedInFlight.delete(code);
    if (speed.value !== undefined) {
      step();
      flight.isHurried = event.shiftKey;
      const action = flightActionOf(shortcuts.bindings, code);
      const isToggle = !action && shortcuts.actionFor(event) === 'toggleFlight';
      if (code === 'Escape' || (isToggle && !repeat)) end();
      else if (action === 'flyFaster' || action === 'flySlower')
        changePace(action === 'flyFaster' ? PACE_STEP : 1 / PACE_STEP);
      else if (action) flight.held.set(code, action);
      else if (!isToggle) return;
      pressedInFlight.add(code);
    }
    // A key that is still down after the landing repeats, which must not be taken for its shortcut.
    if (!pressedInFlight.has(code)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  function release({ code, shiftKey }: KeyboardEvent): void {
    if (flight.held.size) step();
    flight.isHurried = shiftKey;
    flight.held.delete(code);
  }

  const listening = new AbortController();
  window.addEventListener('keydown', press, { capture: true, signal: listening.signal });
  window.addEventListener('keyup', release, { capture: true, signal: listening.signal });
  onScopeDispose(() => (listening.abort(), end()));
  watch(
    () => list.active?.source,
    () => (end(), (flight.pace = 1)),
  );

  return {
    speed,
    begin: (): void => changePace(1),
    end,
    changePace,
    look: (right: number, down: number): void => fly((camera) => camera.look(right, down)),
  };
}
