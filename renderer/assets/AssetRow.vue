<script setup lang="ts">
import { computed } from 'vue';
import type { AssetState } from '@common/assets';
import AssetMarks from './AssetMarks.vue';
import AssetPicture from './AssetPicture.vue';
import { describeStatus, nameOf } from './status';

const props = defineProps<{ asset: AssetState; figure?: string }>();
const detail = computed(() => props.figure ?? describeStatus(props.asset));
</script>

<template>
  <div class="row choice asset" :title="`${asset.source}\n${detail}`">
    <AssetPicture class="small" :asset="asset" />
    <div class="grow">
      <div class="clipped">{{ nameOf(asset) }}</div>
      <div class="clipped muted detail">{{ detail }}</div>
    </div>
    <AssetMarks :asset="asset" />
  </div>
</template>

<style scoped>
.asset {
  padding: 0 8px 0 4px;
}

.small {
  flex: 0 0 36px;
  height: 36px;
  margin-right: 2px;
}

.detail {
  font-size: 11px;
}
</style>
