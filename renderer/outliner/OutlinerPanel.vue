<script setup lang="ts">
import {
  Axis3d,
  Bone,
  Camera,
  ChevronRight,
  Lightbulb,
  PersonStanding,
  SlidersHorizontal,
  Triangle,
  EyeOff,
} from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import { SPATIAL_TYPES } from '@common/scene/query';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import { useShortcuts } from '../input/shortcuts';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import SearchInput from '../ui/SearchInput.vue';
import SelectInput from '../ui/SelectInput.vue';
import { indexAfterKey, useVirtualRows } from '../ui/virtualRows';
import { useOutline } from './outline';

const ROW_HEIGHT = 22;
const ICONS = {
  node: Axis3d,
  geometry: Triangle,
  bone: Bone,
  armature: PersonStanding,
  light: Lightbulb,
  camera: Camera,
};
const TYPE_LABELS = {
  node: 'Nodes',
  geometry: 'Geometries',
  bone: 'Bones',
  armature: 'Armatures',
  light: 'Lights',
  camera: 'Cameras',
};

const model = useOpenModel();
const edits = useEdits();
const shortcuts = useShortcuts();
const { search, lines, isSearching, belowLabel, searchBelowSelection, clearSearch, setExpanded } = useOutline();
const showsOptions = ref(false);
const searchInput = useTemplateRef('searchInput');
const scroller = useTemplateRef<HTMLElement>('scroller');

const selectedIndex = computed(() => lines.value.findIndex(({ spatial }) => spatial === model.selected));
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
  if (index !== undefined) model.select(lines.value[index].spatial);
  else if (line && event.key === 'ArrowRight') setExpanded(line, true);
  else if (line?.isExpanded && event.key === 'ArrowLeft') setExpanded(line, false);
  else if (line && event.key === 'ArrowLeft') model.select(line.parent ?? line.spatial);
  else if (event.key === 'Enter') shortcuts.perform('frameSelected');
  else return;
  event.preventDefault();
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
    <EmptyState
      v-if="!model.preview"
      :text="model.isLoading ? undefined : 'The objects of an imported model are listed here.'"
    />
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
      @keydown="navigate"
    >
      <div :style="listStyle">
        <div
          v-for="{ item, index, style } in rows"
          :id="`object-${index}`"
          :key="index"
          class="row choice line"
          role="treeitem"
          :class="{ chosen: index === selectedIndex }"
          :style="[style, { paddingLeft: `${Math.min(item.depth, 12) * 12}px` }]"
          :aria-level="item.depth + 1"
          :aria-selected="index === selectedIndex"
          :aria-expanded="item.isExpanded"
          :aria-label="item.spatial.name"
          @click="model.select(item.spatial)"
          @dblclick="shortcuts.perform('frameSelected')"
        >
          <span class="twist muted" @click.stop="setExpanded(item, !item.isExpanded)" @dblclick.stop>
            <ChevronRight
              v-if="item.isExpanded !== undefined"
              :style="{ rotate: item.isExpanded ? '90deg' : '0deg' }"
            />
          </span>
          <component :is="ICONS[item.type]" :class="item.type" />
          <span class="clipped" :class="{ edited: edits.has(['objects', item.id]) }">{{ item.spatial.name }}</span>
          <span
            v-if="item.spatial.isHidden"
            class="row muted"
            role="img"
            aria-label="Hidden"
            title="Hidden in Blender, so the game does not draw it"
            ><EyeOff
          /></span>
          <span v-if="isSearching" class="clipped muted grow">in {{ item.parent?.name }}</span>
        </div>
      </div>
    </div>
  </section>
</template>

<style scoped>
.tree {
  margin: 4px;
  border-radius: 4px;
}

.line {
  gap: 5px;
  padding-right: 6px;
}

.twist {
  display: flex;
  flex: 0 0 14px;
  align-items: center;
  height: 100%;
}

.below {
  flex: 1;
  padding: 0 6px;
}

.geometry,
.edited {
  color: var(--accent-text);
}

.bone,
.armature {
  color: var(--good);
}

.light,
.camera {
  color: var(--new);
}

.node {
  color: var(--muted);
}
</style>
