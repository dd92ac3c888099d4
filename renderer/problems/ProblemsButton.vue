<script setup lang="ts">
import { CircleAlert, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '@common/text';
import { useShortcuts } from '../input/shortcuts';
import { useProblems } from './problems';

const [problems, shortcuts] = [useProblems(), useShortcuts()];
const warningCount = computed(() => problems.all.length - problems.errorCount);
const label = computed(
  () => `Problems: ${counted(problems.errorCount, 'error')}, ${counted(warningCount.value, 'warning')}`,
);

shortcuts.handle({ toggleProblems: () => (problems.isShown = !problems.isShown) });
</script>

<template>
  <button
    v-if="problems.all.length"
    class="quiet"
    :aria-label="label"
    :aria-pressed="problems.isShown"
    :title="`${label} (${shortcuts.keysOf('toggleProblems') ?? 'no key'})`"
    @click="shortcuts.perform('toggleProblems')"
  >
    <template v-if="problems.errorCount"><CircleAlert class="error" /> {{ problems.errorCount }}</template>
    <template v-if="warningCount"><TriangleAlert class="warning" /> {{ warningCount }}</template>
  </button>
</template>

<style scoped>
.error {
  color: var(--bad);
}

.warning {
  color: var(--accent-text);
}
</style>
