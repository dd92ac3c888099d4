<script setup lang="ts">
import { Folder } from '@lucide/vue';
import { baseName } from '@common/text';

defineProps<{ path: string }>();
</script>

<template>
  <button type="button" class="quiet folder" :title="path">
    <Folder />
    <strong>{{ baseName(path) }}</strong>
    <span class="clipped path"
      ><bdi>{{ path }}</bdi></span
    >
  </button>
</template>

<style scoped>
.folder {
  justify-content: start;
  gap: 8px;
  height: 30px;
  padding: 0 8px;
}

strong {
  flex: none;
  color: var(--text);
  font-weight: 500;
}

/* The end of a long path says more than its start. */
.path {
  direction: rtl;
}
</style>
