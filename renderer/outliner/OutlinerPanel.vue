<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { SPATIAL_TYPES } from '@common/scene/query';
import { useOpenModel } from '../assets/openModel';
import { useShortcuts } from '../input/shortcuts';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import SearchInput from '../ui/SearchInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import { indexAfterKey, useVirtualRows } from '../ui/virtualRows';
import { useObjectEdits } from './objectEdits';
import { useObjectMenu } from './objectMenu';
import { useOutline } from './outline';
import OutlinerRow from './OutlinerRow.vue';

const ROW_HEIGHT = 22;
const TYPE_LABELS = {
  node: 'Nodes',
  geometry: 'Geometries',
  bone: 'Bones',
  armature: 'Armatures',
  light: 'Lights',
  camera: 'Cameras',
};

const model = useOpenModel();
const [{ toggleLeftOut }, openMenu] = [useObjectEdits(), useObjectMenu()];
const shortcuts = useShortcuts();
const { search, lines, isSearching, select, selectAll, belowLabel, searchBelowSelection, clearSearch, setExpanded } =
  useOutline();
const showsOptions = ref(false);
const searchInput = useTemplateRef('searchInput');
const scroller = useTemplateRef<HTMLElement>('scroller');

const selectedIndex = computed(() => lines.value.findIndex(({ id }) => id === model.selectedId));
const { rows, listStyle } = useVirtualRows(
  scroller,
  () => lines.value,
  ROW_HEIGHT,
  () => selectedIndex.value,
);
shortcuts.handle({ findObject: () => searchInput.value?.focus() });

function navigate(event: KeyboardEvent): void {
  const index = indexAfterKey(event, selectedIndex.value, lines.value.length);
  const line = selectedIndex.value >= 0 ? lines.value[selectedIndex.value] : undefined;
  if (index !== undefined) select(lines.value[index].id, event.shiftKey ? 'range' : 'only');
  else if (line && event.key === 'ArrowRight') setExpanded(line, true);
  else if (line?.isExpanded && event.key === 'ArrowLeft') setExpanded(line, false);
  else if (line && event.key === 'ArrowLeft') model.select(line.parent ?? line.spatial);
  else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) selectAll();
  else if (event.key === 'Delete' || event.key === 'Backspace') void toggleLeftOut();
  else if (event.key === 'Enter') shortcuts.perform('frameSelected');
  else return;
  event.preventDefault();
}

function openMenuOn(id: string, event: MouseEvent): void {
  if (!model.selectedIds.has(id)) select(id);
  openMenu(event);
}
</script>

<template>
  <section class="panel" aria-label="Outliner">
    <div class="toolbar">
      <SearchInput
        ref="searchInput"
        v-model="search.text"
        label="Find objects"
        title="A part of a name, or a pattern with * and ?"
        @keydown.down.prevent="scroller?.focus()"
      />
      <SelectInput
        label="Type"
        :value="search.type"
        :options="[undefined, ...SPATIAL_TYPES]"
        :label-of="(type) => (type ? TYPE_LABELS[type] : 'Any type')"
        @update="search.type = $event"
      />
      <IconButton
        :icon="SlidersHorizontal"
        label="Search options"
        :pressed="showsOptions"
        @click="showsOptions = !showsOptions"
      />
    </div>
    <div v-if="showsOptions" class="toolbar">
      <SelectInput
        label="Among"
        :value="search.scope"
        :options="['descendants', 'children'] as const"
        :label-of="(scope) => (scope === 'children' ? 'Children' : 'Descendants')"
        @update="search.scope = $event"
      />
      <button class="below" title="Search below the selected object" @click="searchBelowSelection">
        <span class="clipped">of {{ belowLabel }}</span>
      </button>
      <SelectInput
        label="Order"
        :value="search.order"
        :options="['depthFirst', 'breadthFirst'] as const"
        :label-of="(order) => (order === 'depthFirst' ? 'Depth first' : 'Breadth first')"
        @update="search.order = $event"
      />
    </div>
    <EmptyState v-if="!model.preview" />
    <EmptyState v-else-if="!lines.length" text="No object matches."
      ><button @click="clearSearch">Show all objects</button></EmptyState
    >
    <div
      v-show="lines.length"
      ref="scroller"
      class="scroll tree"
      role="tree"
      aria-label="Objects"
      tabindex="0"
      :aria-activedescendant="`object-${selectedIndex}`"
      aria-multiselectable="true"
      @keydown="navigate"
      @contextmenu="openMenu"
    >
      <div :style="listStyle">
        <OutlinerRow
          v-for="{ item, index, style } in rows"
          :id="`object-${index}`"
          :key="index"
          :line="item"
          :shows-parent="isSearching"
          :class="{ chosen: model.selectedIds.has(item.id) }"
          :style="style"
          :aria-selected="model.selectedIds.has(item.id)"
          @click="select(item.id, $event.shiftKey ? 'range' : $event.ctrlKey || $event.metaKey ? 'toggle' : 'only')"
          @dblclick="shortcuts.perform('frameSelected')"
          @contextmenu="openMenuOn(item.id, $event)"
          @expand="setExpanded(item, $event)"
        />
      </div>
    </div>
  </section>
</template>

<style scoped>
.tree {
  margin: 4px;
  border-radius: 4px;
}

.below {
  flex: 1;
  padding: 0 6px;
}
</style>
