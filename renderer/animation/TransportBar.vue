<script setup lang="ts">
import { Pause, Play, SkipBack, StepBack, StepForward } from '@lucide/vue';
import ActionButton from '../input/ActionButton.vue';
import { useShortcuts } from '../input/shortcuts';
import { usePlayback } from './playback';

const playback = usePlayback();

useShortcuts().handle({
  playPause: () => (playback.isPlaying = !playback.isPlaying),
  previousFrame: () => playback.step(-1),
  nextFrame: () => playback.step(1),
  rewind: () => playback.seek(0),
});

function holdAt(seconds: number): void {
  playback.isPlaying = false;
  playback.seek(seconds);
}
</script>

<template>
  <fieldset class="row grow transport" :disabled="!playback.duration" aria-label="Playback">
    <ActionButton action="rewind" :icon="SkipBack" />
    <ActionButton action="previousFrame" :icon="StepBack" />
    <ActionButton
      action="playPause"
      :icon="playback.isPlaying ? Pause : Play"
      :pressed="playback.isPlaying && playback.duration > 0"
    />
    <ActionButton action="nextFrame" :icon="StepForward" />
    <div class="row grow timeline">
      <input
        class="grow"
        type="range"
        aria-label="Time"
        min="0"
        step="any"
        :max="playback.duration"
        :value="playback.position"
        :style="{ '--filled': `${(100 * playback.position) / (playback.duration || 1)}%` }"
        @input="holdAt(($event.target as HTMLInputElement).valueAsNumber)"
      />
      <button
        v-for="({ name, at }, i) in playback.events"
        :key="i"
        class="event"
        :class="{ reached: Math.abs(playback.position - at) < 0.04 }"
        :style="{ '--at': at / playback.duration }"
        :title="`${name}, at ${at.toFixed(2)} s`"
        :aria-label="`Event ${name}`"
        @click="holdAt(at)"
      />
    </div>
    <output class="muted" aria-live="off"
      >{{ playback.position.toFixed(2) }} / {{ playback.duration.toFixed(2) }} s</output
    >
  </fieldset>
</template>

<style scoped>
.transport {
  gap: 0;
  margin: 0 4px 0 8px;
  padding: 0;
  border: none;
  opacity: 1;
}

.timeline {
  position: relative;
  margin: 0 10px;
}

/* The slider's knob stays half its width inside the track, so the marks do too. */
.event {
  position: absolute;
  top: calc(50% - 13px);
  left: calc(2px + (100% - 12px) * var(--at));
  width: 8px;
  height: 8px;
  min-height: 0;
  padding: 0;
  border: none;
  border-radius: 0;
  background: var(--muted);
  clip-path: polygon(0 0, 100% 0, 50% 100%);
}

.event:hover,
.event:focus-visible,
.event.reached {
  background: var(--accent);
}

output {
  flex: none;
}
</style>
