<script setup lang="ts">
import { SplitterResizeHandle } from 'reka-ui';

defineProps<{ label: string }>();
</script>

<template>
  <SplitterResizeHandle class="handle" :aria-label="label" />
</template>

<style scoped>
.handle {
  flex: 0 0 4px;
  border-radius: 2px;
}

.handle[data-state='drag'],
.handle:focus-visible {
  background: var(--accent);
}
</style>
