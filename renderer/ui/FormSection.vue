<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { nextTick, ref, useTemplateRef } from 'vue';
import HelpButton from '../help/HelpButton.vue';

const props = defineProps<{
  title: string;
  closed?: boolean;
  marked?: boolean;
  /** Its place in the manual, such as `editing#materials`. */
  help?: string;
}>();
const isOpen = ref(!props.closed);
const element = useTemplateRef('element');

async function reveal(): Promise<void> {
  isOpen.value = true;
  await nextTick();
  element.value?.scrollIntoView({ block: 'nearest' });
  element.value?.querySelector<HTMLElement>('input, select')?.focus();
}

defineExpose({ reveal });
</script>

<template>
  <section ref="element" :aria-label="title">
    <button type="button" class="heading" :aria-expanded="isOpen" @click="isOpen = !isOpen">
      <ChevronRight class="muted" :style="{ rotate: isOpen ? '90deg' : '0deg' }" />
      {{ title }}
      <span v-if="marked && !isOpen" class="mark" title="Holds edits" />
    </button>
    <HelpButton v-if="help && isOpen" class="help" :topic="title" :help="help" />
    <div v-if="isOpen" class="body"><slot /></div>
  </section>
</template>

<style scoped>
section {
  position: relative;
  border-top: 1px solid var(--frame);
}

.heading {
  justify-content: start;
  gap: 4px;
  width: 100%;
  height: 28px;
  padding: 0 6px;
  border-radius: 0;
  background-color: transparent;
  font-weight: 600;
}

.help {
  position: absolute;
  top: 2px;
  right: 6px;
}

.mark {
  width: 6px;
  height: 6px;
  border-radius: 50%;
  background: var(--accent);
}

.body {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 0 10px 10px;
}
</style>
