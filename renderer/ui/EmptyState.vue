<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue';
import type { Component } from 'vue';

defineProps<{ icon?: Component; busy?: boolean; title?: string; text?: string }>();
</script>

<template>
  <div class="empty stack">
    <LoaderCircle v-if="busy" class="sign spinning muted" />
    <component :is="icon" v-else-if="icon" class="sign muted" :stroke-width="1.5" />
    <h3 v-if="title">{{ title }}</h3>
    <p v-if="text" class="muted selectable">{{ text }}</p>
    <div v-if="$slots.default" class="row actions"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  flex: 1;
  align-items: center;
  justify-content: center;
  padding: 16px;
  text-align: center;
}

svg.sign {
  width: 28px;
  height: 28px;
}

h3 {
  font-size: 13px;
  font-weight: 600;
}

p {
  max-width: 380px;
}

.actions {
  margin-top: 4px;
}
</style>
