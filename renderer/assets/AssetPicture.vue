<script setup lang="ts">
import { Box, Image, Sun } from '@lucide/vue';
import { computed } from 'vue';
import type { AssetState } from '@common/assets';
import { usePictures } from './pictures';

const props = defineProps<{ asset: AssetState }>();
const pictures = usePictures();

const thumbnail = computed(() => pictures.thumbnails.get(props.asset.source)?.url);
const icon = computed(() => (props.asset.kind === 'model' ? Box : props.asset.kind === 'image' ? Image : Sun));
</script>

<template>
  <div class="picture">
    <img v-if="thumbnail" :src="thumbnail" alt="" draggable="false" />
    <component :is="icon" v-else class="muted" />
  </div>
</template>

<style scoped>
.picture {
  position: relative;
  display: grid;
  place-items: center;
  overflow: hidden;
  border-radius: 4px;
  background: var(--raised);
}

img {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: contain;
}
</style>
