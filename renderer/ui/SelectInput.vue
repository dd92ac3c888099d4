<script setup lang="ts" generic="Value">
import { computed } from 'vue';

const props = defineProps<{
  value: Value;
  label: string;
  options: readonly Value[];
  /** What to show for an option, where it is not its own name. */
  labelOf?: (option: Value) => string;
}>();
const emit = defineEmits<{ update: [value: Value] }>();

/** A value from a file is shown even if it is not on offer. */
const all = computed(() => (props.options.includes(props.value) ? props.options : [props.value, ...props.options]));

function take(event: Event): void {
  const select = event.target as HTMLSelectElement;
  const chosen = all.value[select.selectedIndex];
  select.selectedIndex = all.value.indexOf(props.value);
  emit('update', chosen);
}
</script>

<template>
  <select :aria-label="label" :title="label" :value="all.indexOf(value)" @change="take">
    <option v-for="(option, i) in all" :key="i" :value="i">{{ labelOf?.(option) ?? option }}</option>
  </select>
</template>
