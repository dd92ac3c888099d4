<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, useTemplateRef, watch } from 'vue';
import { useVirtualRows } from '../ui/virtualRows';
import { useAssetList } from './assetList';
import AssetRow from './AssetRow.vue';
import AssetTile from './AssetTile.vue';
import { indexInGrid } from './gridKeys';
import { openAssetMenu, openFolderMenu } from './menus';
import { ORDERS } from './orders';
import { usePictures } from './pictures';

const [ROW_HEIGHT, TILE_HEIGHT, TILE_WIDTH] = [44, 108, 72];

/** The height of the rows depends on the view, so the parent makes a new component for another view. */
const props = defineProps<{ isGrid: boolean }>();
const [list, pictures] = [useAssetList(), usePictures()];
const scroller = useTemplateRef<HTMLElement>('scroller');
const width = ref(0);
/** The row to scroll to. It does not follow the active asset when the order changes, since the top is wanted then. */
const wantedRow = ref(-1);

const columns = computed(() => (props.isGrid ? Math.max(1, Math.floor(width.value / TILE_WIDTH)) : 1));
const starts = computed(() =>
  Array.from({ length: Math.ceil(list.visible.length / columns.value) }, (_, row) => row * columns.value),
);
const activeIndex = computed(() => list.visible.findIndex(({ source }) => source === list.active?.source));
const { rows, listStyle } = useVirtualRows(
  scroller,
  () => starts.value,
  props.isGrid ? TILE_HEIGHT : ROW_HEIGHT,
  () => wantedRow.value,
);
const cells = computed(() =>
  rows.value.flatMap(({ item: start, style }) =>
    list.visible.slice(start, start + columns.value).map((asset, column) => ({
      asset,
      index: start + column,
      style: { ...style, inset: `0 auto auto ${(column * 100) / columns.value}%`, width: `${100 / columns.value}%` },
    })),
  ),
);

watch(cells, () => pictures.lookAt(cells.value.map(({ asset }) => asset)), { immediate: true });
watch(
  [
    () => list.active?.source,
    () => list.search,
    columns,
    () => list.folder,
    () => JSON.stringify([list.order, list.filter]),
  ],
  ([source, , , ...arrangement], [sourceBefore, , , ...arrangementBefore]) => {
    const isRearranged = source === sourceBefore && String(arrangement) !== String(arrangementBefore);
    wantedRow.value = isRearranged ? -1 : Math.floor(activeIndex.value / columns.value);
    if (wantedRow.value < 0) scroller.value?.scrollTo({ top: 0 });
  },
);

const sizes = new ResizeObserver(([{ contentRect }]) => (width.value = contentRect.width || width.value));
onMounted(() => {
  if (scroller.value) sizes.observe(scroller.value);
  if (!props.isGrid) wantedRow.value = activeIndex.value;
});
onUnmounted(() => sizes.disconnect());

function navigate(event: KeyboardEvent): void {
  const index = indexInGrid(event, activeIndex.value, list.visible.length, columns.value);
  if (index !== undefined) list.select(list.visible[index].source, event.shiftKey ? 'range' : 'only');
  else if (event.code === 'KeyA' && (event.ctrlKey || event.metaKey)) list.selectAll();
  else if (event.key === 'Enter') list.inspectAsset();
  else return;
  event.preventDefault();
}

function openMenuOf(event: MouseEvent, source: string): void {
  const inSight = new Set(list.visible.map((asset) => asset.source));
  if (!list.marked.has(source)) list.select(source);
  else list.selectSeveral([...list.marked].filter((each) => inSight.has(each)));
  openAssetMenu(event, list.selected);
}

/** The menu key means the selection, and a click beside the assets means their folder. */
function openMenu(event: MouseEvent): void {
  if (event.button !== 2 && list.active && activeIndex.value >= 0) openMenuOf(event, list.active.source);
  else openFolderMenu(event, list.folder);
}

defineExpose({
  enter(): void {
    if (activeIndex.value < 0 && list.visible.length) list.select(list.visible[0].source);
    scroller.value?.focus();
  },
});
</script>

<template>
  <div
    ref="scroller"
    class="scroll items"
    :class="{ grid: isGrid }"
    role="listbox"
    aria-label="Assets"
    aria-multiselectable="true"
    tabindex="0"
    :aria-activedescendant="activeIndex < 0 ? undefined : `asset-${activeIndex}`"
    @keydown="navigate"
    @contextmenu="openMenu"
  >
    <div :style="listStyle">
      <component
        :is="isGrid ? AssetTile : AssetRow"
        v-for="{ asset, index, style } in cells"
        :id="`asset-${index}`"
        :key="asset.source"
        role="option"
        :asset="asset"
        :figure="ORDERS[list.order].figure?.(asset)"
        :style="style"
        :class="{ chosen: list.marked.has(asset.source) }"
        :data-source="asset.source"
        :data-status="asset.status"
        :aria-selected="list.marked.has(asset.source)"
        :aria-posinset="index + 1"
        :aria-setsize="list.visible.length"
        @click="
          list.select(asset.source, $event.shiftKey ? 'range' : $event.ctrlKey || $event.metaKey ? 'toggle' : 'only')
        "
        @contextmenu="openMenuOf($event, asset.source)"
      />
    </div>
  </div>
</template>

<style scoped>
.items {
  margin: 4px;
  border-radius: 4px;
}

/* The scroll bar must not change the number of columns, which could make it go again. */
.grid {
  margin-right: 0;
  scrollbar-gutter: stable;
}
</style>
