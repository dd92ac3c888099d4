import { Pose } from '@common/animation/pose';
import { sameJson } from '@common/edits/patch';
import { ParticleGroup } from '@common/effects/group';
import { surfaceBelow } from '@common/effects/inScene';
import { OVERFLOWS } from '@common/effects/overflow';
import type { Effect } from '@common/effects/schema';
import { VOLUMES, type Volume } from '@common/effects/volumes';
import type { Matrix } from '@common/math/transform';
import { idsIn } from '@common/scene/ids';
import type { Lighting } from '../render/lighting';
import type { ModelView } from '../render/modelView';
import type { Drawing, DrawingContext } from './drawing';
import { drawMeshes } from './meshes';
import { drawSprites } from './sprites';

const DRAWINGS: Record<Effect['geometry']['kind'], (context: DrawingContext) => Drawing> = {
  points: drawSprites,
  quads: drawSprites,
  trails: drawSprites,
  meshes: drawMeshes,
};

/** A longer gap between two frames is a hiccup, and not time that passed. */
const LONGEST_STEP = 0.1;

interface Running {
  name: string;
  effect: Effect;
  world: Matrix;
  volume: Volume;
  group: ParticleGroup;
  drawing: Drawing;
}

/** The effects on the stage. Particles outlive edits and reimports, so that a change never restarts the flame. */
export class EffectsView {
  isPaused = false;
  private running: Running[] = [];
  private groups = new Map<string, ParticleGroup>();
  private view?: ModelView;
  private lastTime = 0;

  constructor(private readonly lighting: Lighting) {}

  get particleCount(): number {
    return this.running.reduce((sum, { group }) => sum + group.count, 0);
  }

  show(view: ModelView | undefined, effects: Record<string, Effect> = {}): void {
    const before = this.running;
    if (view?.scene.root.name !== this.view?.scene.root.name) this.groups.clear();
    const kept = view === this.view ? before : [];
    this.running = view
      ? Object.entries(effects).flatMap(([name, effect]) =>
          this.run(
            view,
            name,
            effect,
            kept.find((old) => old.name === name),
          ),
        )
      : [];
    this.groups = new Map(this.running.map(({ name, group }) => [name, group]));
    this.view = view;
    for (const { drawing } of before.filter((old) => this.running.every((now) => now.drawing !== old.drawing))) {
      drawing.object.removeFromParent();
      drawing.dispose();
    }
  }

  /** Says whether it wants another frame. */
  advance(): boolean {
    const seconds = Math.min(LONGEST_STEP, (performance.now() - this.lastTime) / 1000);
    this.lastTime = performance.now();
    for (const { group, world, drawing } of this.running) {
      if (!this.isPaused && seconds > 0) group.step(seconds, world);
      drawing.update();
    }
    return !this.isPaused && this.running.length > 0;
  }

  private run(view: ModelView, name: string, effect: Effect, old: Running | undefined): Running[] {
    const node = [...idsIn(view.scene)].find(([, id]) => id === effect.node)?.[0];
    if (!node) return [];
    const around = {
      surface: () => surfaceBelow(node, new Pose(view.scene.root)),
      groupNamed: (other: string) => this.groups.get(other),
    };
    const volume =
      old?.effect.node === effect.node && sameJson(old.effect.volume, effect.volume)
        ? old.volume
        : VOLUMES[effect.volume.kind](effect.volume, around);
    const parts = { effect, volume, overflow: OVERFLOWS[effect.overflow] };
    const group = this.groups.get(name) ?? new ParticleGroup(parts);
    group.change(parts);

    const fits = old?.effect.capacity === effect.capacity && old.effect.geometry.kind === effect.geometry.kind;
    const context = { group, effect, view, lighting: this.lighting, written: view.resources.preview.effects.get(name) };
    const drawing = fits ? old.drawing : DRAWINGS[effect.geometry.kind](context);
    drawing.configure(effect);
    view.group.add(Object.assign(drawing.object, { frustumCulled: false }));
    return [{ name, effect, world: view.pose.world(node), volume, group, drawing }];
  }
}
