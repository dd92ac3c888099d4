<script setup lang="ts">
import { FolderSearch, LayoutGrid, SearchX } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { describePassedOver } from '@common/assets';
import { counted } from '@common/text';
import { useShortcuts } from '../input/shortcuts';
import { useStudio } from '../project/studio';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import SearchInput from '../ui/SearchInput.vue';
import { useAddingFiles } from './addingFiles';
import ArrangeMenu from './ArrangeMenu.vue';
import AssetItems from './AssetItems.vue';
import { useAssetList } from './assetList';
import { useExclusion } from './exclusion';
import FolderTree from './FolderTree.vue';
import OrphanedFiles from './OrphanedFiles.vue';

const [studio, list, adding, exclusion] = [useStudio(), useAssetList(), useAddingFiles(), useExclusion()];
const searchInput = useTemplateRef('searchInput');
const items = useTemplateRef('items');

useShortcuts().handle({ findAsset: () => searchInput.value?.focus() });

const isGrid = computed(() => studio.preferences.assetView === 'grid');
const summary = computed(() => {
  if (adding.isBusy) return studio.progress ? 'The files are added after this reimport…' : 'Adding files…';
  const failed = list.folders.get('')?.failed;
  const total = counted(list.all.length, 'asset');
  const shown = list.visible.length < list.all.length ? `${list.visible.length} of ${total}` : total;
  const passedOver = Object.values<number>({ ...studio.passedOver }).reduce((sum, count) => sum + count, 0);
  return [
    shown,
    list.selected.length > 1 && `${list.selected.length} selected`,
    failed && `${failed} failed`,
    passedOver && `${passedOver} passed over`,
  ]
    .filter(Boolean)
    .join(' · ');
});
</script>

<template>
  <section class="panel" aria-label="Assets">
    <div class="toolbar">
      <SearchInput
        ref="searchInput"
        v-model="list.search"
        label="Search assets"
        @keydown.down.prevent="items?.enter()"
        @keydown.enter="items?.enter()"
      />
      <ArrangeMenu />
      <IconButton
        :icon="LayoutGrid"
        label="Show as a grid"
        :pressed="isGrid"
        @click="studio.prefer({ assetView: isGrid ? 'list' : 'grid' })"
      />
    </div>
    <FolderTree v-if="list.folders.size > 1" />
    <EmptyState
      v-if="!studio.assets"
      :busy="!studio.problem"
      :text="studio.problem ? 'Assets appear once the problem above is solved.' : 'Looking through the folder…'"
    />
    <EmptyState
      v-else-if="list.folder && !list.folders.get(list.folder)?.assets"
      :text="exclusion.isExcluded(list.folder) ? 'This folder is excluded.' : 'This folder has no assets.'"
    >
      <button v-if="!exclusion.isExcluded(list.folder)" @click="adding.choose('files')">Add files…</button>
    </EmptyState>
    <EmptyState
      v-else-if="list.all.every(({ kind }) => kind === 'lighting')"
      :icon="FolderSearch"
      title="No models yet"
      text="Save a .blend file into this folder, or drop models here. They appear by themselves."
    >
      <button @click="adding.choose('files')">Add files…</button>
    </EmptyState>
    <EmptyState v-else-if="!list.visible.length" :icon="SearchX" title="Nothing matches">
      <button @click="list.showAll">Show all assets</button>
    </EmptyState>
    <AssetItems v-show="list.visible.length" ref="items" :key="studio.preferences.assetView" :is-grid="isGrid" />
    <OrphanedFiles />
    <footer class="muted clipped" :title="studio.passedOver ? describePassedOver(studio.passedOver) : undefined">
      {{ summary }}
    </footer>
  </section>
</template>

<style scoped>
footer {
  flex: none;
  padding: 5px 10px;
  border-top: 1px solid var(--frame);
  font-size: 11px;
}
</style>
