import { required } from '../collections';
import { copyTransform, identityMatrix, multiply, toMatrix, type Matrix, type Transform } from '../math/transform';
import { parentsIn, subtree } from '../scene/tree';
import type { Clip, Scene, Spatial } from '../scene/types';
import { sampleKeys } from './keys';
import { momentsOf } from './tracks';

interface Placed {
  spatial: Spatial;
  parent?: Placed;
  local: Transform;
  world: Matrix;
  morphWeights: number[];
}

/** Where everything in a tree is at one moment, in the space of the tree's top. Starts at rest, and is reused. */
export class Pose {
  private readonly placed = new Map<Spatial, Placed>();

  constructor(top: Spatial) {
    const parents = parentsIn(top);
    for (const spatial of subtree(top)) {
      const parent = parents.get(spatial);
      this.placed.set(spatial, {
        spatial,
        parent: parent && this.placed.get(parent),
        local: copyTransform(spatial.transform),
        world: identityMatrix(),
        morphWeights: spatial.kind === 'geometry' ? spatial.mesh.morphTargets.map(() => 0) : [],
      });
    }
    this.update();
  }

  local(spatial: Spatial): Transform {
    return required(this.placed.get(spatial)).local;
  }

  /** Overwritten when the pose changes. */
  world(spatial: Spatial): Matrix {
    return required(this.placed.get(spatial)).world;
  }

  morphWeights(spatial: Spatial): number[] {
    return required(this.placed.get(spatial)).morphWeights;
  }

  /** Shows one clip alone: whatever it does not animate is at rest. */
  show(clip: Clip | undefined, time = 0): this {
    this.reset();
    for (const track of clip?.tracks ?? []) {
      const placed = this.placed.get(track.target);
      if (!placed) continue;
      if (track.kind === 'morph') {
        sampleKeys('weights', track.times, track.weights, time, placed.morphWeights);
        continue;
      }
      const { times, translation, rotation, scale } = track;
      if (translation) sampleKeys('translation', times, translation, time, placed.local.translation);
      if (rotation) sampleKeys('rotation', times, rotation, time, placed.local.rotation);
      if (scale) sampleKeys('scale', times, scale, time, placed.local.scale);
    }
    this.update();
    return this;
  }

  reset(): void {
    for (const { spatial, local, morphWeights } of this.placed.values()) {
      const { translation, rotation, scale } = spatial.transform;
      for (let i = 0; i < 3; i++) local.translation[i] = translation[i];
      for (let i = 0; i < 4; i++) local.rotation[i] = rotation[i];
      for (let i = 0; i < 3; i++) local.scale[i] = scale[i];
      if (morphWeights.length) morphWeights.fill(0);
    }
  }

  /** Works out the world matrices, after the local transforms were changed. */
  update(): void {
    for (const { parent, local, world } of this.placed.values()) {
      if (parent) multiply(parent.world, toMatrix(local, world), world);
    }
  }
}

/** The rest pose, then moments of each clip. Yields the same object again and again. */
export function* posesOf(scene: Scene, mostPerClip: number, top: Spatial = scene.root): Generator<Pose> {
  const pose = new Pose(top);
  yield pose;
  const below = new Set(subtree(top));
  for (const { name, tracks } of scene.clips) {
    const clip = { name, tracks: tracks.filter((track) => below.has(track.target)) };
    for (const time of momentsOf(clip, mostPerClip)) yield pose.show(clip, time);
  }
}
