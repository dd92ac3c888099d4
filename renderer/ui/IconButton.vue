<script setup lang="ts">
import type { Component } from 'vue';

withDefaults(defineProps<{ icon: Component; label: string; pressed?: boolean; keys?: string }>(), {
  pressed: undefined,
  keys: undefined,
});
</script>

<template>
  <button
    type="button"
    class="quiet icon"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="keys ? `${label} (${keys})` : label"
  >
    <component :is="icon" />
  </button>
</template>

<style scoped>
.icon {
  width: 24px;
  padding: 0;
}
</style>
