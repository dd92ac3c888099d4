<script setup lang="ts">
import { Box, CircleAlert, MonitorX, Weight } from '@lucide/vue';
import { computed } from 'vue';
import { baseName, byteSize } from '@common/text';
import { useAssetList } from '../assets/assetList';
import { useOpenModel } from '../assets/openModel';
import { ask } from '../bridge';
import { useComing } from '../changes/coming';
import { useStudio } from '../project/studio';
import EmptyState from '../ui/EmptyState.vue';

/** Says why there is no model to see, and what to do about it. */
defineProps<{ graphicsFailure?: string }>();
const studio = useStudio();
const list = useAssetList();
const model = useOpenModel();
const coming = useComing();

const name = computed(() => baseName(list.active?.source ?? ''));
const reimport = (): Promise<undefined> => ask('reimport', { sources: list.active ? [list.active.source] : [] });
</script>

<template>
  <EmptyState
    v-if="graphicsFailure"
    :icon="MonitorX"
    title="The preview cannot be drawn"
    :text="`${graphicsFailure} Converting works all the same.`"
  />
  <EmptyState
    v-else-if="!list.active"
    :icon="Box"
    text="Models that you export into the folder are shown here, as the game gets them."
  />
  <EmptyState v-else-if="model.isLoading" class="late" busy />
  <EmptyState v-else-if="studio.progress" busy :text="`${studio.progress.step ?? `Converting ${name}`}…`" />
  <EmptyState
    v-else-if="model.heavyBytes"
    :icon="Weight"
    :title="`${name} is heavy`"
    :text="`One of its files has ${byteSize(model.heavyBytes)}, so the window may pause while it is drawn.`"
  >
    <button @click="model.showHeavy">Show it</button>
  </EmptyState>
  <EmptyState
    v-else-if="list.active.status === 'failed' || model.error"
    :icon="CircleAlert"
    :title="`${name} cannot be shown`"
    :text="model.error ?? list.active.error"
  >
    <button @click="reimport">Try again</button>
  </EmptyState>
  <EmptyState
    v-else-if="coming.forecast?.error"
    :icon="CircleAlert"
    :title="`${name} ${coming.forecast.needsTrust ? 'cannot be shown yet' : 'would fail to import'}`"
    :text="coming.forecast.error"
  >
    <button v-if="coming.forecast.needsTrust" @click="reimport">Import this one</button>
  </EmptyState>
  <EmptyState v-else-if="list.active.status === 'removed'" :icon="Box" :title="`${name} is gone`" />
  <EmptyState
    v-else-if="coming.forecast?.isWorking"
    class="late"
    busy
    :text="`${coming.forecast.step ?? `Converting ${name}`}…`"
  />
  <EmptyState v-else class="late" :icon="Box" :title="`${name} is not in the game yet`">
    <button @click="reimport">Import this one</button>
  </EmptyState>
</template>

<style scoped>
/* Most models are there before anyone could read a spinner. */
.late {
  animation: appear 0.2s 0.3s backwards;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
