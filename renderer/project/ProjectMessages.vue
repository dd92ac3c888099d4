<script setup lang="ts">
import { computed } from 'vue';
import { NO_LIGHTING } from '@common/lighting/presetNames';
import { counted, listed } from '@common/text';
import { ask } from '../bridge';
import MessageBox from '../ui/MessageBox.vue';
import { useStudio } from './studio';

const studio = useStudio();

const trustQuestion = computed(() => {
  const waiting = studio.isTrusted ? 0 : studio.assets?.filter(({ needsTrust }) => needsTrust).length;
  const scripts = listed(
    studio.project?.scripts.map((script) => (typeof script === 'string' ? script : script.path)) ?? [],
  );
  return (
    waiting &&
    scripts &&
    `This folder wants to run ${scripts} on ${counted(waiting, 'asset')}. A script can do whatever you can on this computer.`
  );
});

async function trust(): Promise<void> {
  await studio.trust(true);
  await ask('reimport', {});
}
</script>

<template>
  <MessageBox v-if="studio.problem" class="banner" role="alert" tone="bad" :text="studio.problem" />
  <MessageBox v-if="trustQuestion" class="banner" tone="warning" :text="trustQuestion">
    <button @click="trust">Trust the folder and run</button>
  </MessageBox>
  <MessageBox v-if="studio.bakeProblem" class="banner" role="alert" tone="bad" :text="studio.bakeProblem" />
  <MessageBox
    v-if="studio.project && studio.project.lighting === undefined && !studio.problem"
    class="banner"
    tone="info"
    text="Without a light probe, the game draws these models dark and their metals black. The studio can write one."
  >
    <button @click="studio.setLighting('studio')">Add studio lighting</button>
    <button @click="studio.setLighting(NO_LIGHTING)">The game has its own</button>
  </MessageBox>
</template>

<style scoped>
.banner {
  margin: 0 4px 4px;
}
</style>
