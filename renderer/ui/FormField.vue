<script setup lang="ts">
import { RotateCcw } from '@lucide/vue';
import IconButton from './IconButton.vue';

defineProps<{
  label: string;
  hint?: string;
  /** Shows the mark, and the button that takes the override back. */
  overridden?: boolean;
  /** What a reset goes back to, such as "Blender's". */
  resetsTo?: string;
  /** The control goes under the label, for those that need the width. */
  wide?: boolean;
}>();
defineEmits<{ reset: [] }>();
</script>

<template>
  <div class="field" :class="{ overridden, wide }" role="group" :aria-label="label">
    <div class="label row">
      <span class="clipped grow" :title="hint ? `${label}: ${hint}` : label">{{ label }}</span>
      <IconButton
        v-if="overridden"
        class="reset"
        :icon="RotateCcw"
        :label="`Reset ${label} to ${resetsTo ?? 'Blender’s'}`"
        @click="$emit('reset')"
      />
      <slot name="actions" />
    </div>
    <div class="control row"><slot /></div>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 46fr) minmax(0, 54fr);
  align-items: start;
  gap: 0 4px;
}

.wide {
  grid-template-columns: minmax(0, 1fr);
}

.label,
.control {
  gap: 4px;
  min-height: 24px;
}

.label {
  gap: 0;
  color: var(--muted);
}

.overridden > .label,
button.reset {
  color: var(--accent-text);
}

.overridden::before {
  position: absolute;
  inset: 3px auto 3px -7px;
  width: 2px;
  border-radius: 1px;
  background: var(--accent);
  content: '';
}
</style>
