<script setup lang="ts">
import NumberInput from './NumberInput.vue';

const props = defineProps<{
  value: number[];
  label: string;
  min?: number;
  max?: number;
  step?: number;
  parts?: string[];
}>();
const emit = defineEmits<{ update: [value: number[], isFinal: boolean] }>();

function setPart(index: number, part: number, isFinal: boolean): void {
  emit(
    'update',
    props.value.map((old, i) => (i === index ? part : old)),
    isFinal,
  );
}
</script>

<template>
  <NumberInput
    v-for="(part, i) in value"
    :key="i"
    :value="part"
    :label="`${label} ${(parts ?? 'XYZW')[i]}`"
    :step="step"
    @update="(changed, isFinal) => setPart(i, Math.min(max ?? Infinity, Math.max(min ?? -Infinity, changed)), isFinal)"
  />
</template>
