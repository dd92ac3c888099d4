<script setup lang="ts">
import { ArrowRight, CircleHelp, FolderOpen, Gamepad2, Redo2, Settings, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import { useEdits } from '../edits/edits';
import ActionButton from '../input/ActionButton.vue';
import { useShortcuts } from '../input/shortcuts';
import ProblemsButton from '../problems/ProblemsButton.vue';
import AppLogo from './AppLogo.vue';
import ReimportControl from './ReimportControl.vue';
import { useStudio } from './studio';

const studio = useStudio();
const edits = useEdits();
const shortcuts = useShortcuts();
shortcuts.handle({ undo: edits.undo, redo: edits.redo });

/** From where the two paths part, which is what tells them apart. */
const destination = computed(() => {
  const { folder = '', assetsRoot = '', targetPath = '' } = studio.project ?? {};
  const [from, to] = [folder, assetsRoot].map((path) => path.split(/[/\\]/));
  const parting = to.findIndex((part, i) => part !== from[i]);
  return [...to.slice(parting), targetPath].filter(Boolean).join('/');
});
</script>

<template>
  <header class="row bar">
    <AppLogo class="logo" />
    <h1 class="clipped" :title="studio.project?.folder">{{ studio.project?.name }}</h1>
    <ArrowRight class="muted" />
    <span class="muted clipped grow" :title="studio.project?.assetsRoot">{{ destination }}</span>
    <button v-if="studio.link" class="quiet" title="The live link" @click="shortcuts.perform('openJava')">
      <Gamepad2 :style="{ color: studio.link.games ? 'var(--good)' : undefined }" />
      {{ studio.link.problem ? 'Link blocked' : studio.link.games ? 'Game linked' : 'No game' }}
    </button>
    <ProblemsButton />
    <ActionButton action="undo" :icon="Undo2" :disabled="!edits.canUndo" />
    <ActionButton action="redo" :icon="Redo2" :disabled="!edits.canRedo" />
    <ActionButton action="openFolder" :icon="FolderOpen" />
    <ActionButton action="openSettings" :icon="Settings" />
    <ActionButton action="openHelp" :icon="CircleHelp" />
    <ReimportControl />
  </header>
</template>

<style scoped>
.bar {
  flex: 0 0 44px;
  padding: 0 4px 0 12px;
}

.logo {
  flex: 0 0 20px;
}

h1 {
  font-size: 13px;
  font-weight: 600;
}
</style>
