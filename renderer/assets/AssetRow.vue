<script setup lang="ts">
import { Box, LoaderCircle, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { AssetState } from '@common/assets';
import { summarizeCost } from '@common/cost/cost';
import { baseName, counted } from '@common/text';
import { useStudio } from '../project/studio';
import { usePictures } from './pictures';
import { nameOf, STATUSES } from './status';

const props = defineProps<{ asset: AssetState; showsCost?: boolean }>();
const studio = useStudio();
const pictures = usePictures();

const thumbnail = computed(() => pictures.thumbnails.get(props.asset.source)?.url);
const status = computed(() => STATUSES[props.asset.status]);
const detail = computed(() => {
  const { source, status: kind, reason, error, cost } = props.asset;
  if (props.showsCost && cost) return summarizeCost(cost);
  if (kind === 'failed') return error?.replace(`${source}: `, '');
  const folder = source.slice(0, -baseName(source).length - 1);
  return kind === 'changed' || kind === 'removed' ? reason : [status.value.label, folder].filter(Boolean).join(' · ');
});
</script>

<template>
  <div
    class="row choice asset"
    :title="`${asset.source}\n${detail}`"
    :data-source="asset.source"
    :data-status="asset.status"
  >
    <div class="picture">
      <img v-if="thumbnail" :src="thumbnail" alt="" draggable="false" />
      <Box v-else class="muted" />
    </div>
    <div class="grow">
      <div class="clipped">{{ nameOf(asset) }}</div>
      <div class="clipped muted detail">{{ detail }}</div>
    </div>
    <TriangleAlert
      v-if="asset.warnings.length"
      class="warning"
      role="img"
      :aria-label="counted(asset.warnings.length, 'warning')"
    />
    <LoaderCircle
      v-if="studio.progress?.active.includes(asset.source) || studio.bake?.source === asset.source"
      class="spinning muted"
      role="img"
      aria-label="Converting"
    />
    <component :is="status.icon" v-else :style="{ color: status.color }" role="img" :aria-label="status.label" />
  </div>
</template>

<style scoped>
.asset {
  padding: 0 8px 0 4px;
}

.picture {
  display: grid;
  flex: 0 0 36px;
  place-items: center;
  height: 36px;
  margin-right: 2px;
  border-radius: 4px;
  background: var(--raised);
}

img {
  width: 36px;
  height: 36px;
}

.detail {
  font-size: 11px;
}

.warning {
  color: var(--accent-text);
}
</style>
