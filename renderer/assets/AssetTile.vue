<script setup lang="ts">
import { computed } from 'vue';
import type { AssetState } from '@common/assets';
import AssetMarks from './AssetMarks.vue';
import AssetPicture from './AssetPicture.vue';
import { describeStatus, nameOf } from './status';

const props = defineProps<{ asset: AssetState; figure?: string }>();
/** A long name breaks after its separators, rather than within a word. */
const parts = computed(() => nameOf(props.asset).split(/(?<=_)|(?=\.)/));
</script>

<template>
  <div class="choice tile" :title="[asset.source, describeStatus(asset), figure ?? []].flat().join('\n')">
    <AssetPicture class="large" :asset="asset" />
    <template v-if="figure">
      <div class="clipped">{{ nameOf(asset) }}</div>
      <div class="clipped muted">{{ figure }}</div>
    </template>
    <div v-else class="name">
      <template v-for="(part, i) in parts" :key="i">{{ part }}<wbr /></template>
    </div>
    <div class="marks row"><AssetMarks :asset="asset" hides-current /></div>
  </div>
</template>

<style scoped>
.tile {
  padding: 3px;
  font-size: 11px;
  line-height: 14px;
  text-align: center;
}

.large {
  height: 70px;
  margin-bottom: 3px;
}

.name {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.marks {
  position: absolute;
  top: 5px;
  right: 5px;
  gap: 2px;
}

.marks:has(svg) {
  padding: 1px;
  border-radius: 8px;
  background: var(--panel);
}
</style>
