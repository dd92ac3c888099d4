<script setup lang="ts">
import { onBeforeUnmount, ref, watch } from 'vue';
import type { Preview } from '@common/preview';
import type { Material } from '@common/scene/material';
import { usePictures } from '../assets/pictures';
import { useSurroundings } from '../viewport/surroundings';

const SIZE = 112;

const props = defineProps<{ preview: Preview; material?: Material }>();
const [pictures, surroundings] = [usePictures(), useSurroundings()];
const url = ref<string>();
let [isPainting, isOutdated] = [false, false];

/** While a slider is dragged, only the latest value is drawn after each picture. */
async function paint(): Promise<void> {
  isOutdated = true;
  if (isPainting) return;
  isPainting = true;
  try {
    while (isOutdated && props.material && pictures.swatchPainter) {
      isOutdated = false;
      const png = await pictures.swatchPainter(props.preview, props.material, SIZE);
      URL.revokeObjectURL(url.value ?? '');
      url.value = URL.createObjectURL(png);
    }
  } finally {
    isPainting = false;
  }
}

watch([() => props.material, () => pictures.swatchPainter, () => surroundings.swatchLights], paint, {
  immediate: true,
});
onBeforeUnmount(() => URL.revokeObjectURL(url.value ?? ''));
</script>

<template>
  <img class="swatch" :class="{ hidden: !url }" :src="url" alt="The material on a ball" draggable="false" />
</template>

<style scoped>
.swatch {
  flex: none;
  width: 56px;
  height: 56px;
}

.hidden {
  visibility: hidden;
}
</style>
