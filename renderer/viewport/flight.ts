import { clamp } from '@common/collections';
import type { ActionName } from '@common/input/actions';
import type { Vec3 } from '@common/math/transform';
import type { OrbitCamera } from './render/orbitCamera';

/** At the usual pace, crossing the whole model takes this long. */
const CROSSING_SECONDS = 5;
const HURRY = 4;
const RADIANS_PER_SECOND = 1.5;

/** The keys that are held in flight, and what they do to the camera over time. */
export class Flight {
  /** By `KeyboardEvent.code`, since several keys may have one action. */
  readonly held = new Map<string, ActionName>();
  isHurried = false;
  pace = 1;

  changePace(factor: number): void {
    this.pace = clamp(this.pace * factor, 1 / 100, 10);
  }

  /** In metres a second. */
  speedOf({ sceneSize }: OrbitCamera): number {
    return (this.pace * sceneSize) / CROSSING_SECONDS;
  }

  advance(camera: OrbitCamera, seconds: number): void {
    const actions = new Set(this.held.values());
    const axis = (plus: ActionName, minus: ActionName): number => +actions.has(plus) - +actions.has(minus);
    const turn = seconds * RADIANS_PER_SECOND;
    camera.look(turn * axis('lookRight', 'lookLeft'), turn * axis('lookDown', 'lookUp'));
    const way = [axis('flyRight', 'flyLeft'), axis('flyUp', 'flyDown'), axis('flyForward', 'flyBack')];
    const metres = (seconds * this.speedOf(camera) * (this.isHurried ? HURRY : 1)) / (Math.hypot(...way) || 1);
    camera.fly(way.map((share) => share * metres) as Vec3);
  }
}
