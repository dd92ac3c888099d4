import { cached, clamp } from '../collections';
import { own } from '../edits/patch';
import { idsIn } from '../scene/ids';
import { subtree } from '../scene/tree';
import type { Clip, Scene, Spatial } from '../scene/types';
import { influenceOf, type Influence } from './influence';
import { blendKeys, sampleKeys, TRANSFORM_CHANNELS } from './keys';
import type { Pose } from './pose';
import type { AnimationSetup, Channel } from './setup';
import { setShapeKey, shapeKeysOf, type ShapeKey } from './shapeKeys';
import { blendWeight, clipTime, periodOf } from './timing';
import { clipLength } from './tracks';

/** A change of clip on a channel. The new clip's time and blending count from it. */
export interface Swap {
  at: number;
  previousClip: string | null;
  previousStart: number;
}

/** What is true of a playback only, and is not saved with the set-up. */
export interface Playback {
  time: number;
  swapOf?: (channel: Channel) => Swap | undefined;
  /** False silences a channel, as soloing another does. */
  isHeard?: (channel: Channel) => boolean;
}

interface Playing extends Influence {
  length: number;
}

/** Poses a scene from its animation set-up. The result depends on the arguments alone, so time can go anywhere. */
export class Mixer {
  private readonly ids: Map<Spatial, string>;
  private readonly shapeKeys: ShapeKey[];
  private readonly playing = new Map<string, Playing | undefined>();
  private readonly members = new Map<string, Set<Spatial>>();

  /** `clips` are by the names that channels use. */
  constructor(
    scene: Scene,
    private readonly clips = new Map<string, Clip>(scene.clips.map((clip) => [clip.name, clip])),
  ) {
    this.ids = idsIn(scene);
    this.shapeKeys = shapeKeysOf(scene);
  }

  /** The seconds that show every channel once. */
  duration({ groups = [] }: AnimationSetup): number {
    const periods = groups
      .flatMap(({ channels }) => channels)
      .flatMap(({ clip, time, blend, muted }) => {
        const playing = muted ? undefined : this.playingOf(clip);
        const blending = blend.kind === 'fixed' ? 0 : blend.seconds * (blend.kind === 'toggle' ? 2 : 1);
        return playing ? [periodOf(time, playing.length), blending] : [];
      });
    return Math.max(0, ...periods);
  }

  lengthOf(clip: string | null): number {
    return this.playingOf(clip)?.length ?? 0;
  }

  /** The bones and objects that a clip really moves. */
  targetsOf(clip: string | null): Spatial[] {
    const playing = this.playingOf(clip);
    return playing ? [...new Set([...playing.transforms.keys(), ...playing.morphs.keys()])] : [];
  }

  pose(pose: Pose, { groups = [], shapeKeys }: AnimationSetup, playback: Playback): void {
    pose.reset();
    for (const key of this.shapeKeys) setShapeKey(pose, key, own(own(shapeKeys, key.objectId), key.name) ?? key.rest);
    for (const { node, channels } of groups) {
      const members = this.membersOf(node);
      for (const channel of channels.filter((each) => playback.isHeard?.(each) ?? !each.muted)) {
        const mask = channel.mask && new Set<string | undefined>(channel.mask);
        this.blendChannel(
          pose,
          channel,
          playback,
          (target) => members.has(target) && (mask?.has(this.ids.get(target)) ?? true),
        );
      }
    }
    pose.update();
  }

  private blendChannel(
    pose: Pose,
    channel: Channel,
    { time, swapOf }: Playback,
    controls: (target: Spatial) => boolean,
  ): void {
    const swap = swapOf?.(channel);
    const elapsed = Math.max(0, time - (swap?.at ?? 0));
    const arrived = swap && channel.crossFade > 0 ? clamp(elapsed / channel.crossFade, 0, 1) : 1;
    const weight = blendWeight(channel.blend, elapsed) * arrived;
    const current = this.playingOf(channel.clip);
    const previous = swap && arrived < 1 ? this.playingOf(swap.previousClip) : undefined;

    if (swap && previous) {
      const previousElapsed = Math.max(0, time - swap.previousStart);
      const leaving = blendWeight(channel.blend, previousElapsed) * (1 - arrived);
      // Where the new clip is blended on top, the old one goes in stronger, or the lower channels would show through.
      const weightOn = (isShared: boolean): number => (isShared ? leaving / (1 - weight) : leaving);
      blendClip(pose, previous, clipTime(channel.time, previousElapsed, previous.length), (target, key) => {
        const isShared =
          key === undefined ? current?.transforms.has(target) : current?.morphs.get(target)?.keys.includes(key);
        return controls(target) ? weightOn(isShared ?? false) : 0;
      });
    }
    if (current)
      blendClip(pose, current, clipTime(channel.time, elapsed, current.length), (target) =>
        controls(target) ? weight : 0,
      );
  }

  private playingOf(name: string | null): Playing | undefined {
    if (name === null) return undefined;
    return cached(this.playing, name, () => {
      const clip = this.clips.get(name);
      return clip && { ...influenceOf(clip), length: clipLength(clip) };
    });
  }

  private membersOf(nodeId: string): Set<Spatial> {
    return cached(
      this.members,
      nodeId,
      () => new Set([...this.ids].flatMap(([node, id]) => (id === nodeId ? subtree(node) : []))),
    );
  }
}

function blendClip(
  pose: Pose,
  clip: Influence,
  time: number,
  weightOf: (target: Spatial, key?: number) => number,
): void {
  for (const [target, track] of clip.transforms) {
    const weight = weightOf(target);
    for (const channel of weight > 0 ? TRANSFORM_CHANNELS : []) {
      const [values, current] = [track[channel], pose.local(target)[channel]];
      if (!values) continue;
      const sampled = [...current];
      sampleKeys(channel, track.times, values, time, sampled);
      blendKeys(channel, [...current, ...sampled], 0, 1, weight, current);
    }
  }
  for (const [target, { track, keys }] of clip.morphs) {
    const current = pose.morphWeights(target);
    const sampled = [...current];
    sampleKeys('weights', track.times, track.weights, time, sampled);
    for (const key of keys) current[key] += (sampled[key] - current[key]) * weightOf(target, key);
  }
}
