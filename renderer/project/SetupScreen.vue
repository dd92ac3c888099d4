<script setup lang="ts">
import { FolderOpen, Gamepad2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { STARTER_ASSETS_ROOT, type ProjectInfo } from '@common/ipc/state';
import { ask } from '../bridge';
import FolderChoice from './FolderChoice.vue';
import StartCard from './StartCard.vue';
import { writeStarterGame } from './starterGame';

const props = defineProps<{ project: ProjectInfo }>();
const browsed = ref<string[]>([]);
const choices = computed(() => [...new Set([...props.project.proposals, ...browsed.value])]);
const assetsRoot = ref(props.project.proposals.at(0));
const targetPath = ref(props.project.targetPath);

async function browse(): Promise<void> {
  const folder = await ask('choosePath', 'assetsRoot');
  if (!folder) return;
  browsed.value.push(folder);
  assetsRoot.value = folder;
}

async function confirm(): Promise<void> {
  if (assetsRoot.value)
    await ask('setAssetsRoot', { assetsRoot: assetsRoot.value, targetPath: targetPath.value.trim() });
}

async function startAGame(): Promise<void> {
  await ask('setAssetsRoot', { assetsRoot: STARTER_ASSETS_ROOT, targetPath: targetPath.value.trim() });
  await writeStarterGame();
}
</script>

<template>
  <StartCard
    title="Where does the game keep its assets?"
    :text="`Models from “${project.name}” go into the game’s assets root: the folder that it loads files from, usually assets or src/main/resources. ${
      project.proposals.length ? 'This was found nearby.' : 'None was found nearby. Point it out, or start a new game.'
    }`"
  >
    <form class="stack form" @submit.prevent="confirm">
      <div v-if="choices.length" class="column card" role="group" aria-label="Assets root">
        <FolderChoice
          v-for="path in choices"
          :key="path"
          :path="path"
          :aria-pressed="path === assetsRoot"
          @click="assetsRoot = path"
        />
      </div>
      <label class="row"
        ><span class="muted">Put models in its folder</span><input v-model="targetPath" type="text" class="grow"
      /></label>
      <div class="row">
        <button v-if="assetsRoot" class="primary large">Use this folder</button>
        <button type="button" class="large" :class="{ primary: !assetsRoot }" @click="browse">
          <FolderOpen /> Choose a folder…
        </button>
        <button
          v-if="!assetsRoot"
          type="button"
          class="large"
          title="Writes a small game that shows your models, into the folder “game” beside this one"
          @click="startAGame"
        >
          <Gamepad2 /> Start a new game
        </button>
        <span class="grow" />
        <button type="button" class="large quiet" @click="ask('closeProject')">Back</button>
      </div>
    </form>
  </StartCard>
</template>

<style scoped>
.form {
  gap: 14px;
}
</style>
