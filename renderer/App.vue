<script setup lang="ts">
import { defineAsyncComponent, ref, watchEffect } from 'vue';
import { ask } from './bridge';
import { useHelp } from './help/help';
import { useShortcuts } from './input/shortcuts';
import MainWorkbench from './project/MainWorkbench.vue';
import SetupScreen from './project/SetupScreen.vue';
import { useStudio } from './project/studio';
import WelcomeScreen from './project/WelcomeScreen.vue';
import SettingsDialog from './settings/SettingsDialog.vue';
import ContextMenu from './ui/ContextMenu.vue';
import NoticeList from './ui/NoticeList.vue';
import { useNotices } from './ui/notices';

const HelpDialog = defineAsyncComponent(() => import('./help/HelpDialog.vue'));

const [studio, help] = [useStudio(), useHelp()];
const settingsTab = ref<string>();
const isDragging = ref(false);

useShortcuts().handle({
  openFolder: studio.chooseAndOpen,
  openSettings: () => (settingsTab.value = 'Project'),
  openBackups: () => (settingsTab.value = 'Backups'),
  openHelp: () => help.open(),
  openJava: () => (settingsTab.value = 'Game'),
});

if (studio.preferencesProblem) useNotices().warn(studio.preferencesProblem);

const systemTheme = matchMedia('(prefers-color-scheme: light)');
const isSystemLight = ref(systemTheme.matches);
systemTheme.addEventListener('change', ({ matches }) => (isSystemLight.value = matches));
watchEffect(() => {
  const { theme } = studio.preferences;
  document.documentElement.dataset.theme = theme === 'system' ? (isSystemLight.value ? 'light' : 'dark') : theme;
});

async function openDropped({ dataTransfer }: DragEvent): Promise<void> {
  isDragging.value = false;
  const file = dataTransfer?.files.item(0);
  if (file) await ask('openFolder', window.studio.pathOf(file));
}
</script>

<template>
  <div
    class="app column"
    @dragover.prevent="isDragging = $event.dataTransfer?.types.includes('Files') ?? false"
    @dragleave="isDragging = false"
    @drop.prevent="openDropped"
  >
    <WelcomeScreen v-if="!studio.project" />
    <SetupScreen v-else-if="studio.project.assetsRoot === undefined" :project="studio.project" />
    <MainWorkbench v-else :key="studio.project.folder" />
    <div v-if="isDragging" class="drop">Drop to open this folder</div>
    <SettingsDialog v-model="settingsTab" />
    <HelpDialog v-if="help.address" :address="help.address" />
    <ContextMenu />
    <NoticeList />
  </div>
</template>

<style scoped>
.app {
  height: 100%;
}

.drop {
  position: fixed;
  inset: 10px;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 10px;
  background: color-mix(in srgb, var(--frame) 85%, transparent);
  font-size: 18px;
  pointer-events: none;
}
</style>
