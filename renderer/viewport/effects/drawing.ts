import type { Object3D } from 'three';
import type { ParticleGroup } from '@common/effects/group';
import type { Effect } from '@common/effects/schema';
import type { Geometry } from '@common/scene/types';
import type { Lighting } from '../render/lighting';
import type { ModelView } from '../render/modelView';

/** One way to draw a group. It never changes the particles, and is made anew when their capacity changes. */
export interface Drawing {
  readonly object: Object3D;
  configure(effect: Effect): void;
  /** Called for each frame, so it allocates nothing. */
  update(): void;
  dispose(): void;
}

export interface DrawingContext {
  group: ParticleGroup;
  effect: Effect;
  /** What the last reimport wrote for the effect, which has its mesh and its sprite. */
  written?: Geometry;
  view: ModelView;
  lighting: Lighting;
}
