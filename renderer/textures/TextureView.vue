<script setup lang="ts">
import { CircleAlert, Diff, X, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed, ref } from 'vue';
import { clamp } from '@common/collections';
import type { TextureDetails } from '@common/edits/details';
import { byteSize } from '@common/text';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useComing } from '../changes/coming';
import EmptyState from '../ui/EmptyState.vue';
import IconButton from '../ui/IconButton.vue';
import { useLatest } from '../ui/latest';
import SelectInput from '../ui/SelectInput.vue';
import { CHANNEL_VIEWS, ERROR_GAIN, pictureOf, type ChannelView } from './channels';
import { FORMAT_LABELS } from './formats';
import TexturePane from './TexturePane.vue';

const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const props = defineProps<{ source: string; texture: TextureDetails }>();
defineEmits<{ close: [] }>();

const model = useOpenModel();
const list = useAssetList();
const level = ref(0);
const view = ref<ChannelView>(
  props.texture.role === 'occlusion' ? 'R' : props.texture.role === 'color' ? 'RGBA' : 'RGB',
);
const showsError = ref(false);
const zoom = ref(1);
const center = ref<[number, number]>([0.5, 0.5]);

const {
  value: comparison,
  error,
  isLoading,
} = useLatest(
  () => ({
    source: props.source,
    texture: props.texture.path,
    level: level.value,
    android: model.android,
    coming: model.showsComing,
    revision: model.showsComing ? useComing().revision : list.active?.revision,
  }),
  (request) => ask('compareTexture', request),
);

const panes = computed(() => {
  if (!comparison.value) return [];
  const { source, written, format, fileBytes, psnr, largestError } = comparison.value;
  const loss = psnr === undefined ? 'nothing lost' : `${psnr.toFixed(1)} dB, off by ${largestError} at most`;
  return [
    { picture: pictureOf(source, view.value), caption: `Source · ${source.width} × ${source.height}` },
    {
      picture: pictureOf(written, view.value, showsError.value ? source : undefined),
      caption: `${FORMAT_LABELS[format]} · ${byteSize(fileBytes)} · ${loss}`,
    },
  ];
});

function pan(right: number, down: number): void {
  center.value = [clamp(center.value[0] - right / zoom.value, 0, 1), clamp(center.value[1] - down / zoom.value, 0, 1)];
}

function zoomBy(factor: number): void {
  zoom.value = clamp(zoom.value * factor, 1, 128);
  if (zoom.value === 1) center.value = [0.5, 0.5];
}

function drag({ buttons, movementX, movementY, currentTarget }: PointerEvent): void {
  const { clientWidth, clientHeight } = currentTarget as Element;
  if (buttons) pan((2 * movementX) / clientWidth, movementY / clientHeight);
}

function nudge(event: KeyboardEvent): void {
  const way = ARROWS[event.key];
  if (!way) return;
  event.preventDefault();
  pan(way[0] / 10, way[1] / 10);
}
</script>

<template>
  <section class="panel" aria-label="Texture view" :aria-busy="isLoading" @keydown.escape="$emit('close')">
    <div class="toolbar">
      <strong class="clipped grow name">{{ texture.image }}</strong>
      <button
        v-for="each in CHANNEL_VIEWS"
        :key="each"
        class="quiet channel"
        :aria-pressed="view === each"
        @click="view = each"
      >
        {{ each }}
      </button>
      <SelectInput
        label="Mip level"
        :value="Math.min(level, (comparison?.levelCount ?? 1) - 1)"
        :options="[...Array(comparison?.levelCount ?? 1).keys()]"
        :label-of="(each) => `Mip ${each}`"
        @update="level = $event"
      />
      <IconButton
        :icon="Diff"
        :label="`Show the error, times ${ERROR_GAIN}`"
        :pressed="showsError"
        @click="showsError = !showsError"
      />
      <IconButton :icon="ZoomOut" label="Zoom out of the texture" :disabled="zoom === 1" @click="zoomBy(0.5)" />
      <IconButton :icon="ZoomIn" label="Zoom into the texture" @click="zoomBy(2)" />
      <IconButton :icon="X" label="Back to the model" @click="$emit('close')" />
    </div>
    <EmptyState v-if="error" :icon="CircleAlert" :text="error" />
    <EmptyState v-else-if="!comparison" busy text="Reading the source image…" />
    <div
      v-else
      class="panes grow"
      tabindex="0"
      :class="{ waiting: isLoading }"
      @pointermove="drag"
      @keydown="nudge"
      @wheel.prevent="zoomBy(Math.exp(-$event.deltaY / 400))"
    >
      <TexturePane v-for="(pane, i) in panes" :key="i" v-bind="pane" :zoom="zoom" :center="center" />
    </div>
  </section>
</template>

<style scoped>
.name {
  padding-left: 4px;
  font-weight: 600;
}

.channel {
  padding: 0 6px;
}

.panes {
  display: flex;
  gap: 4px;
  min-height: 0;
}

.waiting {
  opacity: 0.6;
}
</style>
