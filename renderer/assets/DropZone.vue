<script setup lang="ts">
import { computed } from 'vue';
import { useShortcuts } from '../input/shortcuts';
import { useStudio } from '../project/studio';
import { useAddingFiles } from './addingFiles';
import { useAssetList } from './assetList';
import ConflictDialog from './ConflictDialog.vue';

const [studio, list, adding] = [useStudio(), useAssetList(), useAddingFiles()];

useShortcuts().handle({ addFiles: () => adding.choose('files'), addFolder: () => adding.choose('folder') });

const offer = computed(() =>
  adding.canAdd ? `Drop to copy into ${adding.dropTarget || studio.project?.name}` : 'Drop to open this folder',
);

const folderUnder = ({ target }: DragEvent): string =>
  (target instanceof Element ? target.closest<HTMLElement>('[data-folder]') : null)?.dataset.folder ?? list.folder;

function offerDrop(event: DragEvent): void {
  adding.dropTarget = event.dataTransfer?.types.includes('Files') ? folderUnder(event) : undefined;
}

function withdraw(): void {
  adding.dropTarget = undefined;
}

function takeDrop(event: DragEvent): Promise<void> {
  const paths = [...(event.dataTransfer?.files ?? [])].map((file) => window.studio.pathOf(file));
  // A picture that is dragged out of a browser is no file on disk.
  return adding.takeDrop(paths.filter(Boolean), folderUnder(event));
}
</script>

<template>
  <div
    @dragover.capture="withdraw"
    @dragover.prevent="offerDrop"
    @dragleave.capture="withdraw"
    @pointermove="withdraw"
    @drop.capture="withdraw"
    @drop.prevent="takeDrop"
  >
    <slot />
    <div v-if="adding.dropTarget !== undefined" class="drop" :class="{ covering: !adding.canAdd }">
      <span class="clipped">{{ offer }}</span>
    </div>
    <ConflictDialog v-if="adding.conflicts" :conflicts="adding.conflicts" @answer="adding.answer" />
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 2px;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 8px;
  pointer-events: none;
}

.covering {
  background: color-mix(in srgb, var(--frame) 85%, transparent);
}

span {
  max-width: 45%;
  padding: 8px 18px;
  border-radius: 6px;
  background: var(--accent);
  color: var(--on-accent);
  font-size: 15px;
  font-weight: 600;
}
</style>
