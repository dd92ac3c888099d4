<script setup lang="ts">
import { FolderOpen } from '@lucide/vue';
import { computed, ref, useId, useTemplateRef, watch } from 'vue';
import { clamp } from '@common/collections';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useCatalog } from '../project/catalog';
import { useStudio } from '../project/studio';
import IconButton from '../ui/IconButton.vue';
import { useLatest } from '../ui/latest';
import SearchInput from '../ui/SearchInput.vue';
import { useVirtualRows } from '../ui/virtualRows';
import { choicesFor, describeChoice, searchChoices, type TextureChoice } from './textureChoices';
import TextureThumbnail from './TextureThumbnail.vue';

const GAME_IMAGES = ['png', 'jpg', 'jpeg', 'dds', 'tga', 'bmp', 'gif', 'hdr'];
const COLUMNS = 4;
const ROW_HEIGHT = 100;
const PAGE = 3 * COLUMNS;

const props = defineProps<{ label: string; current: TextureChoice }>();
const emit = defineEmits<{ choose: [choice: TextureChoice]; browse: [] }>();
const [studio, model, catalog] = [useStudio(), useOpenModel(), useCatalog()];
const id = useId();
const search = ref('');
const index = ref(0);

const { value: exported } = useLatest(
  () => true,
  () => ask('listSlotImages'),
);
const all = computed(() => {
  // A loose image is on offer as its source, which is converted to suit the slot.
  const loose = new Set(studio.assets?.flatMap(({ kind, outputs }) => (kind === 'image' ? outputs : [])));
  const games = catalog.filesOfKind(GAME_IMAGES).filter((path) => !loose.has(path));
  return choicesFor(props.label, model.preview?.details, exported.value ?? [], games, studio.project?.targetPath);
});
const found = computed(() => searchChoices(all.value, search.value));
const active = computed(() => found.value.at(index.value));
const isCurrent = ({ kind, path }: TextureChoice): boolean =>
  kind === props.current.kind && path === props.current.path;
const lines = computed(() =>
  Array.from({ length: Math.ceil(found.value.length / COLUMNS) }, (_, line) =>
    found.value.slice(line * COLUMNS, (line + 1) * COLUMNS),
  ),
);
const { rows, listStyle } = useVirtualRows(
  useTemplateRef('scroller'),
  () => lines.value,
  ROW_HEIGHT,
  () => Math.floor(index.value / COLUMNS),
);
watch(
  [search, () => all.value.length],
  () => (index.value = search.value ? 0 : Math.max(0, found.value.findIndex(isCurrent))),
  { immediate: true },
);

/** The focus stays in the search field, whose caret keeps Left and Right wherever the grid has no use for them. */
function navigate(event: KeyboardEvent): void {
  const { selectionStart, value } = event.target as HTMLInputElement;
  const steps: Record<string, number | false | undefined> = {
    ...{ ArrowDown: COLUMNS, ArrowUp: -COLUMNS, PageDown: PAGE, PageUp: -PAGE },
    ArrowLeft: index.value > 0 && -1,
    ArrowRight: selectionStart === value.length && 1,
  };
  const step = steps[event.key];
  if (step) index.value = clamp(index.value + step, 0, Math.max(0, found.value.length - 1));
  else if (event.key === 'Enter' && active.value) emit('choose', active.value);
  else return;
  event.preventDefault();
}
</script>

<template>
  <div class="toolbar">
    <SearchInput
      v-model="search"
      label="Find a texture, or type a path"
      :listbox="{ id, active: active && `${id}-${index}` }"
      @keydown="navigate"
    />
    <IconButton :icon="FolderOpen" label="Choose an image file" @click="emit('browse')" />
  </div>
  <div :id="id" ref="scroller" class="scroll tiles" role="listbox" aria-label="Textures" tabindex="-1">
    <div :style="listStyle" role="presentation">
      <div v-for="{ index: line, item, style } in rows" :key="line" class="line" :style="style" role="presentation">
        <div
          v-for="(choice, column) in item"
          :id="`${id}-${line * COLUMNS + column}`"
          :key="choice.kind + choice.path"
          class="choice column tile"
          :class="{ chosen: isCurrent(choice), active: choice === active }"
          role="option"
          :aria-label="choice.name"
          :aria-description="describeChoice(choice)"
          :aria-selected="isCurrent(choice)"
          :aria-posinset="line * COLUMNS + column + 1"
          :aria-setsize="found.length"
          :title="describeChoice(choice)"
          @click="emit('choose', choice)"
        >
          <TextureThumbnail :choice="choice" />
          <span class="clipped">{{ choice.name }}</span>
        </div>
      </div>
    </div>
  </div>
  <p class="clipped muted place">{{ active ? describeChoice(active) : 'No texture has that name.' }}</p>
</template>

<style scoped>
.tiles {
  padding: 4px;
}

.line {
  display: grid;
  grid-template-columns: repeat(4, 82px);
}

.tile {
  gap: 2px;
  padding: 4px;
  font-size: 11px;
  text-align: center;
}

.active {
  outline: 1.5px solid var(--accent-text);
  outline-offset: -1.5px;
}

.place {
  flex: none;
  padding: 4px 8px;
  border-top: 1px solid var(--frame);
  font-size: 11px;
}
</style>
