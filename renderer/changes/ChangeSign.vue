<script setup lang="ts">
import { Dot, Plus, TriangleAlert } from '@lucide/vue';
import type { Difference } from '@common/changes/difference';

defineProps<{ difference: Difference }>();
</script>

<template>
  <span v-if="difference.breaks" class="sign breaks" role="img" aria-label="May break game code"
    ><TriangleAlert
  /></span>
  <span v-else-if="difference.change === 'added'" class="sign added"><Plus /></span>
  <span v-else class="sign muted"><Dot :stroke-width="5" /></span>
</template>

<style scoped>
.sign {
  display: flex;
  flex: none;
  align-items: center;
  height: 1.4em;
}

.breaks {
  color: var(--bad);
}

.added {
  color: var(--good);
}
</style>
