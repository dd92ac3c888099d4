<script setup lang="ts">
import { FolderOpen, Sparkles } from '@lucide/vue';
import { usePlayback } from '../animation/playback';
import { ask } from '../bridge';
import FolderChoice from './FolderChoice.vue';
import StartCard from './StartCard.vue';
import { useStudio } from './studio';

const studio = useStudio();

async function openSample(): Promise<void> {
  usePlayback().isPlaying = true;
  await ask('openSample');
}
</script>

<template>
  <StartCard
    title="jME Asset Studio"
    text="Open the folder that Blender exports to, or drop it on this window. One click turns what changed there into jMonkeyEngine’s own models, materials and textures."
  >
    <div class="row">
      <button class="primary large" @click="studio.chooseAndOpen"><FolderOpen /> Open an export folder…</button>
      <button class="large" @click="openSample"><Sparkles /> Open the sample</button>
    </div>
    <nav v-if="studio.preferences.recentFolders.length" class="column recent" aria-label="Recent folders">
      <h2 class="muted">Recent</h2>
      <FolderChoice
        v-for="path in studio.preferences.recentFolders"
        :key="path"
        :path="path"
        @click="ask('openFolder', path)"
      />
    </nav>
  </StartCard>
</template>

<style scoped>
.recent {
  margin: 10px -8px 0;
}

h2 {
  padding: 0 8px 4px;
  font-weight: 600;
}
</style>
