<script lang="ts">
/** One image is decoded at a time, so that those which have scrolled out of sight are skipped. */
let queue = Promise.resolve();
</script>

<script setup lang="ts">
import { Ban, ImageOff, TextCursorInput } from '@lucide/vue';
import { ref, watch } from 'vue';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import type { TextureChoice } from './textureChoices';

const props = defineProps<{ choice: TextureChoice }>();
const [list, model] = [useAssetList(), useOpenModel()];
const url = ref<string>();
const isMissing = ref(false);

function show(png: Uint8Array | undefined): void {
  url.value = png && URL.createObjectURL(new Blob([new Uint8Array(png)], { type: 'image/png' }));
}

watch(
  [() => props.choice.kind, () => props.choice.path, () => list.active?.revision],
  ([kind, path], [, earlierPath], onCleanup) => {
    let isWanted = kind !== 'none' && kind !== 'typed';
    onCleanup(() => (isWanted = false));
    if (path !== earlierPath) show(undefined);
    isMissing.value = false;
    queue = queue.then(async () => {
      const request = { path, isInGame: kind !== 'export', android: kind === 'own' && model.android };
      const png = isWanted ? await ask('loadImageThumbnail', request).catch(() => undefined) : undefined;
      if (!isWanted) return;
      show(png);
      isMissing.value = !png;
    });
  },
  { immediate: true },
);
watch(url, (shown, _, onCleanup) => onCleanup(() => URL.revokeObjectURL(shown ?? '')));
</script>

<template>
  <span class="thumbnail muted">
    <img v-if="url" class="checkered" :src="url" alt="" draggable="false" />
    <Ban v-else-if="choice.kind === 'none'" />
    <TextCursorInput v-else-if="choice.kind === 'typed'" />
    <ImageOff v-else-if="isMissing" />
  </span>
</template>

<style scoped>
.thumbnail {
  position: relative;
  display: grid;
  flex: none;
  place-items: center;
  aspect-ratio: 1;
  overflow: hidden;
  border-radius: 3px;
  background: var(--well);
}

img {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: contain;
}
</style>
