<script setup lang="ts">
import { LoaderCircle, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import type { AssetState } from '@common/assets';
import { counted } from '@common/text';
import { useStudio } from '../project/studio';
import { STATUSES } from './status';

const props = defineProps<{ asset: AssetState; hidesCurrent?: boolean }>();
const studio = useStudio();
const status = computed(() => STATUSES[props.asset.status]);
</script>

<template>
  <TriangleAlert
    v-if="asset.warnings.length"
    :style="{ color: 'var(--accent-text)' }"
    role="img"
    :aria-label="counted(asset.warnings.length, 'warning')"
  />
  <LoaderCircle
    v-if="studio.progress?.active.includes(asset.source) || studio.bake?.source === asset.source"
    class="spinning muted"
    role="img"
    aria-label="Converting"
  />
  <component
    :is="status.icon"
    v-else-if="!hidesCurrent || asset.status !== 'current'"
    :style="{ color: status.color }"
    role="img"
    :aria-label="status.label"
  />
</template>
