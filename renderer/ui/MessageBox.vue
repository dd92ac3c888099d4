<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

const ICONS = { good: CircleCheck, info: Info, warning: TriangleAlert, bad: CircleAlert };

defineProps<{ tone: keyof typeof ICONS; text: string }>();
</script>

<template>
  <div class="message" :class="tone">
    <component :is="ICONS[tone]" class="sign" />
    <p class="grow selectable">{{ text }}</p>
    <slot />
  </div>
</template>

<style scoped>
.message {
  --tone: var(--new);
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 6px 8px;
  border-radius: 5px;
  background: color-mix(in srgb, var(--tone) 13%, transparent);
}

.good {
  --tone: var(--good);
}

.warning {
  --tone: var(--accent-text);
}

.bad {
  --tone: var(--bad);
}

.sign {
  color: var(--tone);
}
</style>
