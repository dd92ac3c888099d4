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

function scrub(event: Event): void {
  playback.isPlaying = false;
  playback.seek((event.target as HTMLInputElement).valueAsNumber);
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
    <input
      class="grow"
      type="range"
      aria-label="Time"
      min="0"
      step="any"
      :max="playback.duration"
      :value="playback.position"
      :style="{ '--filled': `${(100 * playback.position) / (playback.duration || 1)}%` }"
      @input="scrub"
    />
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

input {
  margin: 0 10px;
}

output {
  flex: none;
}
</style>
