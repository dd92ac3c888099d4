<script setup lang="ts">
import { FolderSearch, SearchX } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import { describePassedOver } from '@common/assets';
import { counted } from '@common/text';
import { useShortcuts } from '../input/shortcuts';
import { useStudio } from '../project/studio';
import EmptyState from '../ui/EmptyState.vue';
import SearchInput from '../ui/SearchInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import { indexAfterKey, useVirtualRows } from '../ui/virtualRows';
import { FILTERS, useAssetList } from './assetList';
import AssetRow from './AssetRow.vue';
import OrphanedFiles from './OrphanedFiles.vue';
import { usePictures } from './pictures';

const ROW_HEIGHT = 44;
const FILTER_NAMES = Object.keys(FILTERS) as (keyof typeof FILTERS)[];

const studio = useStudio();
const list = useAssetList();
const pictures = usePictures();
const searchInput = useTemplateRef('searchInput');
const scroller = useTemplateRef<HTMLElement>('scroller');

const activeIndex = computed(() => list.visible.findIndex(({ source }) => source === list.active?.source));
const { rows, listStyle } = useVirtualRows(
  scroller,
  () => list.visible,
  ROW_HEIGHT,
  () => activeIndex.value,
);
watch(rows, () => pictures.lookAt(rows.value.map(({ item }) => item)), { immediate: true });
useShortcuts().handle({ findAsset: () => searchInput.value?.focus() });

const summary = computed(() => {
  const failed = list.all.filter(FILTERS.Failed).length;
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

function navigate(event: KeyboardEvent): void {
  const index = indexAfterKey(event, activeIndex.value, list.visible.length);
  if (index !== undefined) list.select(list.visible[index].source, event.shiftKey ? 'range' : 'only');
  else if (event.code === 'KeyA' && (event.ctrlKey || event.metaKey)) list.selectAll();
  else return;
  event.preventDefault();
}

function enterList(): void {
  if (activeIndex.value < 0 && list.visible.length) list.select(list.visible[0].source);
  scroller.value?.focus();
}
</script>

<template>
  <section class="panel" aria-label="Assets">
    <div class="toolbar">
      <SearchInput
        ref="searchInput"
        v-model="list.search"
        label="Search assets"
        @keydown.down.prevent="enterList"
        @keydown.enter="enterList"
      />
      <SelectInput
        class="filter"
        label="Filter by status"
        :value="list.filter"
        :options="FILTER_NAMES"
        @update="list.filter = $event"
      />
    </div>
    <EmptyState
      v-if="!studio.assets"
      :busy="!studio.problem"
      :text="studio.problem ? 'Assets appear once the problem above is solved.' : 'Looking through the folder…'"
    />
    <EmptyState
      v-else-if="list.all.every(({ kind }) => kind === 'lighting')"
      :icon="FolderSearch"
      title="No models yet"
      text="Save a .blend file into this folder, or export glTF to it. The model appears here by itself."
    />
    <EmptyState v-else-if="!list.visible.length" :icon="SearchX" title="Nothing matches">
      <button @click="list.showAll">Show all assets</button>
    </EmptyState>
    <div
      v-show="list.visible.length"
      ref="scroller"
      class="scroll list"
      role="listbox"
      aria-label="Assets"
      aria-multiselectable="true"
      tabindex="0"
      :aria-activedescendant="`asset-${activeIndex}`"
      @keydown="navigate"
    >
      <div :style="listStyle">
        <AssetRow
          v-for="{ item, index, style } in rows"
          :id="`asset-${index}`"
          :key="item.source"
          role="option"
          :asset="item"
          :shows-cost="list.filter === 'Heaviest'"
          :style="style"
          :class="{ chosen: list.marked.has(item.source) }"
          :aria-selected="list.marked.has(item.source)"
          :aria-posinset="index + 1"
          :aria-setsize="list.visible.length"
          @click="
            list.select(item.source, $event.shiftKey ? 'range' : $event.ctrlKey || $event.metaKey ? 'toggle' : 'only')
          "
        />
      </div>
    </div>
    <OrphanedFiles />
    <footer class="muted clipped" :title="studio.passedOver ? describePassedOver(studio.passedOver) : undefined">
      {{ summary }}
    </footer>
  </section>
</template>

<style scoped>
.filter {
  flex: 0 0 88px;
}

.list {
  margin: 4px;
  border-radius: 4px;
}

footer {
  flex: none;
  padding: 5px 10px;
  border-top: 1px solid var(--frame);
  font-size: 11px;
}
</style>
