import { required } from '../collections';
import { copyTransform, identityMatrix, placeBelow, type Matrix, type Transform } from '../math/transform';
import { ancestorsOf, parentsIn, subtree } from '../scene/tree';
import type { Clip, Scene, Spatial } from '../scene/types';
import { blendKeys, keyBefore, sampleKeys, shareAt } from './keys';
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

  /** `only` narrows it down to some spatials, and has to hold their ancestors too. */
  constructor(top: Spatial, only?: Set<Spatial>) {
    const parents = parentsIn(top);
    for (const spatial of subtree(top)) {
      if (only && !only.has(spatial)) continue;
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
      const from = keyBefore(times, time);
      const to = Math.min(from + 1, times.length - 1);
      const share = shareAt(times, from, time);
      if (translation) blendKeys('translation', translation, from, to, share, placed.local.translation);
      if (rotation) blendKeys('rotation', rotation, from, to, share, placed.local.rotation);
      if (scale) blendKeys('scale', scale, from, to, share, placed.local.scale);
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
      if (parent) placeBelow(parent.world, local, world);
    }
  }
}

/** The rest pose, then moments of each clip. Places only what is `wanted`, and yields the same object again and again. */
export function* posesOf(
  scene: Scene,
  mostPerClip: number,
  top: Spatial = scene.root,
  wanted = subtree(top),
): Generator<Pose> {
  const parents = parentsIn(top);
  const below = new Set([top, ...wanted.flatMap((spatial) => [spatial, ...ancestorsOf(spatial, parents)])]);
  const pose = new Pose(top, below);
  yield pose;
  for (const { name, tracks } of scene.clips) {
    const clip = { name, tracks: tracks.filter((track) => below.has(track.target)) };
    for (const time of momentsOf(clip, mostPerClip)) yield pose.show(clip, time);
  }
}
