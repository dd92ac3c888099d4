<script setup lang="ts">
import { Layers, Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import SearchInput from '../ui/SearchInput.vue';
import { useClipMenu } from './clipMenu';
import { useClipSources } from './clipSources';
import { usePlayback } from './playback';

const MANY_CLIPS = 12;

const [playback, sources, openMenu] = [usePlayback(), useClipSources(), useClipMenu()];
const search = ref('');
const shown = computed(() =>
  playback.clips.filter(({ name }) => name.toLowerCase().includes(search.value.toLowerCase())),
);

function play(clip: string | undefined): void {
  playback.tryOut(clip);
  playback.isPlaying = true;
}
</script>

<template>
  <div class="scroll padded">
    <div class="clips">
      <SearchInput v-if="playback.clips.length > MANY_CLIPS || search" v-model="search" label="Find a clip" />
      <button
        :aria-pressed="playback.audition === undefined"
        title="Play the set-up of the Channels tab"
        @click="play(undefined)"
      >
        <Layers /> All channels
      </button>
      <button
        v-for="({ name, sourceName, file }, i) in shown"
        :key="sourceName"
        :title="file ? `${name}, from ${file}` : name"
        :aria-pressed="playback.audition === sourceName"
        @click="play(sourceName)"
        @contextmenu="openMenu($event, shown[i])"
      >
        <span class="clipped">{{ name }}</span>
      </button>
      <button
        v-if="sources.canBorrow"
        class="muted"
        title="Or drop files here, such as Mixamo’s"
        @click="sources.choose"
      >
        <Plus /> Add clips…
      </button>
    </div>
  </div>
</template>

<style scoped>
.clips {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: 4px;
}

button {
  justify-content: start;
}
</style>
