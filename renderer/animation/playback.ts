import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { Mixer, type Swap } from '@common/animation/mixer';
import type { Pose } from '@common/animation/pose';
import {
  createChannel,
  defaultGroups,
  POSE,
  type AnimationSetup,
  type Channel,
  type Group,
} from '@common/animation/setup';
import { passingsOf } from '@common/animation/timing';
import type { ClipDetails } from '@common/edits/details';
import { ROOT_ID } from '@common/scene/ids';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';

export const FRAMES_PER_SECOND = 30;
/** A longer gap between two frames is a hiccup, and not time that passed. */
const LONGEST_STEP = 0.25;

/** The clock, and everything about playing that is not saved. */
export const usePlayback = defineStore('playback', () => {
  const [list, model, edits] = [useAssetList(), useOpenModel(), useEdits()];
  const time = ref(0);
  const isPlaying = ref(false);
  /** A clip that is being tried out alone, in place of the channels. */
  const audition = ref<string>();
  const solo = shallowRef<{ group: number; channel: number }>();
  /** By group and channel name. */
  const swaps = shallowRef(new Map<string, Swap>());

  const clips = computed((): ClipDetails[] => {
    const { details, scene } = model.preview ?? {};
    if (!model.sceneIndex) return details?.clips ?? [];
    return scene?.clips.map(({ name }) => ({ name, sourceName: name, loop: true, sourceLength: 0 })) ?? [];
  });
  const mixer = computed(() => {
    const scene = model.preview?.scene;
    const sourceNameOf = (name: string): string => clips.value.find((clip) => clip.name === name)?.sourceName ?? name;
    return scene && new Mixer(scene, new Map(scene.clips.map((clip) => [sourceNameOf(clip.name), clip])));
  });
  const defaults = computed(() => defaultGroups(clips.value, model.preview?.details.nlaOrder));
  const groups = computed(() => edits.current.animation?.groups ?? defaults.value);

  const setup = computed((): AnimationSetup => {
    const tried = audition.value;
    const alone: Group[] = [{ node: ROOT_ID, channels: [createChannel(POSE, POSE), createChannel('', tried ?? null)] }];
    return { shapeKeys: edits.current.animation?.shapeKeys, groups: tried === undefined ? groups.value : alone };
  });
  const duration = computed(() => mixer.value?.duration(setup.value) ?? 0);
  /** Where the clock is on the timeline, which shows one pass. */
  const position = computed(() => (time.value > duration.value ? time.value % duration.value || 0 : time.value));

  /** The events of the clips that play, where they come on the timeline. */
  const events = computed(() =>
    (setup.value.groups ?? [])
      .flatMap(({ channels }) => channels)
      .flatMap(({ clip, time, muted }) => {
        const own = muted
          ? []
          : (model.preview?.details.clips.find(({ sourceName }) => sourceName === clip)?.events ?? []);
        const length = mixer.value?.lengthOf(clip) ?? 0;
        return own.flatMap(({ name, time: moment }) =>
          passingsOf(time, moment, length, duration.value).map((at) => ({ name, at })),
        );
      }),
  );

  const swapKey = (channel: Channel): string =>
    `${groups.value.findIndex(({ channels }) => channels.includes(channel))} ${channel.name}`;

  function applyTo(pose: Pose): void {
    const soloed =
      audition.value === undefined && solo.value && groups.value.at(solo.value.group)?.channels.at(solo.value.channel);
    mixer.value?.pose(pose, setup.value, {
      time: time.value,
      swapOf: (channel) => swaps.value.get(swapKey(channel)),
      isHeard: soloed ? (channel) => channel === soloed : undefined,
    });
  }

  /** Call before giving the channel another clip, so that the old one fades out. */
  function noteSwap(channel: Channel): void {
    if (!isPlaying.value) return;
    const swap = {
      at: time.value,
      previousClip: channel.clip,
      previousStart: swaps.value.get(swapKey(channel))?.at ?? 0,
    };
    swaps.value = new Map(swaps.value).set(swapKey(channel), swap);
  }

  function seek(seconds: number): void {
    time.value = seconds;
    swaps.value = new Map();
  }

  function step(frames: number): void {
    isPlaying.value = false;
    const count = Math.round(duration.value * FRAMES_PER_SECOND) || 1;
    seek(((Math.round(position.value * FRAMES_PER_SECOND) + frames + count) % count) / FRAMES_PER_SECOND);
  }

  function tryOut(clip: string | undefined): void {
    if (clip === audition.value) return;
    audition.value = clip;
    seek(0);
  }

  watch(
    () => isPlaying.value && duration.value > 0,
    (isRunning, _, onCleanup) => {
      let last = performance.now();
      const tick = (): void => {
        time.value += Math.min(LONGEST_STEP, (performance.now() - last) / 1000);
        last = performance.now();
        frame = requestAnimationFrame(tick);
      };
      let frame = isRunning ? requestAnimationFrame(tick) : 0;
      onCleanup(() => cancelAnimationFrame(frame));
    },
  );
  watch(
    () => list.active?.source,
    () => {
      audition.value = solo.value = undefined;
      seek(0);
    },
  );

  return {
    isPlaying,
    audition,
    solo,
    clips,
    mixer,
    defaults,
    groups,
    duration,
    position,
    events,
    applyTo,
    noteSwap,
    seek,
    step,
    tryOut,
  };
});
